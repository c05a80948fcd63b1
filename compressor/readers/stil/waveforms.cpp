#include "compressor/readers/stil/waveforms.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "compressor/base/limits.hpp"
#include "compressor/readers/stil/quantities.hpp"

namespace scanfeed::stil {
namespace {

/// From a line such as `'10ns' D/U`, the event of the waveform with this index.
std::string event_of(const statement& line, std::size_t index, std::size_t waveforms) {
  std::string events;
  for (const std::string& word : line.words) {
    if (word[0] != '\'') events += word;
  }
  const std::size_t listed = std::count(events.begin(), events.end(), '/') + 1;
  if (listed > 1 && listed != waveforms) {
    line.where.fail(
        fmt::format("{} events are listed for {} waveform characters", listed, waveforms));
  }
  std::size_t start = 0;
  for (; index > 0 && listed > 1; --index) {
    start = events.find('/', start) + 1;
  }
  return events.substr(start, events.find_first_of("/[", start) - start);
}

bool expects_a_value(std::string_view event) {
  if (event.size() == 1) return std::string_view("LHTVlhtv").find(event) != event.npos;
  return event.starts_with("Compare") && event != "CompareUnknown";
}

waveform shape_of(const statement& definition, std::string_view symbols, std::size_t index) {
  const char symbol = symbols[index];
  std::string levels;
  waveform without_level = waveform::undefined;
  for (const statement& line : definition.body) {
    const std::string event = line.is_remark || line.keyword() == "InheritWaveform"
                                  ? ""
                                  : event_of(line, index, symbols.size());
    if (expects_a_value(event)) return waveform::expects;
    if (event == "D" || event == "ForceDown") levels += '0';
    if (event == "U" || event == "ForceUp") levels += '1';
    if (event == "N" || event == "X" || event == "x" || event.ends_with("Unknown")) {
      without_level = waveform::unknown;
    } else if ((event == "Z" || event == "ForceOff") && without_level == waveform::undefined) {
      without_level = waveform::off;
    }
  }
  if (levels.find('0') != levels.npos && levels.find('1') != levels.npos) {
    const bool high = symbol == '1' || (symbol != '0' && levels.back() == '0');
    return high ? waveform::high_pulse : waveform::low_pulse;
  }
  // A tester must drive something, so some tables give don't-care a level.
  if (symbol == 'N' || symbol == 'X') return waveform::unknown;
  if (levels.empty()) return without_level;
  return levels[0] == '1' ? waveform::high : waveform::low;
}

/// Where a time cannot be worked out, strobes come first and edges in the order of their lines.
waveform_events events_of(const statement& definition, std::string_view symbols, std::size_t index,
                          const signal_scope& scope) {
  waveform_events made;
  std::vector<std::pair<double, bool>> levels;
  for (const statement& line : definition.body) {
    if (line.is_remark || line.keyword() == "InheritWaveform") continue;
    const std::string event = event_of(line, index, symbols.size());
    const std::optional<double> time = line.keyword().starts_with('\'')
                                           ? evaluate_quantity(line.name(0), scope, line.where)
                                           : std::nullopt;
    const bool high = event == "U" || event == "ForceUp";
    if (high || event == "D" || event == "ForceDown") {
      levels.emplace_back(time && std::isfinite(*time) ? *time : 1.0 + levels.size(), high);
    } else if (expects_a_value(event)) {
      made.strobe_s = time && std::isfinite(*time) ? *time : 0;
      if (event == "L" || event == "l" || event.starts_with("CompareLow")) made.expected = '0';
      if (event == "H" || event == "h" || event.starts_with("CompareHigh")) made.expected = '1';
    }
  }
  if (levels.empty()) return made;
  bool level = levels.back().second;
  made.rest = level ? '1' : '0';
  made.force_s = levels.front().first;
  for (const auto& each : levels) {
    if (std::exchange(level, each.second) != each.second) made.edges.push_back(each);
  }
  return made;
}

std::uint64_t text_size(const statement& source) {
  std::uint64_t size = 1;
  for (const std::string& word : source.words) size += word.size();
  for (const statement& inner : source.body) size += text_size(inner);
  return size;
}

}  // namespace

waveform_set::waveform_set() {
  const auto usual = [&](std::string_view symbols, waveform shape) {
    for (const unsigned char symbol : symbols) shapes_[symbol] = shape;
  };
  usual("0D", waveform::low);
  usual("1U", waveform::high);
  usual("P", waveform::high_pulse);
  usual("NXx", waveform::unknown);
  usual("Z", waveform::off);
  usual("LHTlht", waveform::expects);
  build_tables();
}

const waveform_events& waveform_set::events(char symbol) const {
  static const waveform_events nothing;
  static const waveform_events low{.expected = '0'};
  static const waveform_events high{.expected = '1'};
  static const waveform_events pulse{.rest = '0', .edges = {{1, true}, {2, false}}};
  if (const auto found = events_.find(symbol); found != events_.end()) return found->second;
  if (symbol == 'L' || symbol == 'l') return low;
  if (symbol == 'H' || symbol == 'h') return high;
  return symbol == 'P' ? pulse : nothing;
}

/// The usual characters are preferred wherever the table defines them.
void waveform_set::note_symbol(char symbol, waveform shape) {
  const char expected = events(symbol).expected;
  if (expected != 'X') {
    char& chosen = expected_symbols_[expected - '0'];
    if (!events_.contains(chosen) || events(chosen).expected != expected) chosen = symbol;
  } else if (shape == waveform::unknown || shape == waveform::off) {
    if (symbol == 'N' || !events_.contains(dont_care_symbol_)) dont_care_symbol_ = symbol;
    if (shape == waveform::unknown && (symbol == 'X' || !events_.contains(expected_symbols_[2]))) {
      expected_symbols_[2] = symbol;
    }
  }
}

void waveform_set::define(const statement& entry, const signal_scope& scope) {
  for (const statement& definition : entry.body) {
    const std::string symbols = definition.is_remark ? "" : definition.name(0);
    definition.where.check_limit(symbols.size(), 62, "characters in a waveform list");
    for (std::size_t i = 0; i < symbols.size(); ++i) {
      const waveform shape = shape_of(definition, symbols, i);
      if (shape == waveform::undefined) continue;
      shapes_[static_cast<unsigned char>(symbols[i])] = shape;
      events_[symbols[i]] = events_of(definition, symbols, i, scope);
      note_symbol(symbols[i], shape);
      const char level = level_of(shape);
      if (level == 'X' || digit_defined_[level - '0']) continue;
      if (symbols[i] == level || !is_pulse(shape)) bit_symbols_[level - '0'] = symbols[i];
      digit_defined_[level - '0'] = symbols[i] == level;
    }
  }
  build_tables();
}

void waveform_set::build_tables() {
  const auto symbols_of = [&](std::initializer_list<waveform> wanted) {
    std::string symbols;
    for (char symbol = '0'; symbol <= 'z'; ++symbol) {
      if (std::count(wanted.begin(), wanted.end(), (*this)[symbol]) > 0) symbols += symbol;
    }
    return symbols;
  };
  loads_ = {symbols_of({waveform::low, waveform::low_pulse}),
            symbols_of({waveform::high, waveform::high_pulse}),
            symbols_of({waveform::unknown, waveform::off})};
  responses_ = {symbols_of({waveform::expects, waveform::low, waveform::high}), "",
                symbols_of({waveform::unknown, waveform::off})};
}

waveform_table::waveform_table(const std::string& name, signal_scope& scope, const place& where) {
  const statement* table = scope.find("Timing", name, where);
  if (table == nullptr) where.fail_undefined("WaveformTable", name);
  scope.budget().spend(sizeof(waveform_set) + 4 * scope.defined().signals().size(), where);
  set_of_signal_.resize(scope.defined().signals().size());
  read(*table, scope, 0);
}

void waveform_table::read(const statement& table, signal_scope& scope, unsigned depth) {
  table.where.check_limit(depth, limits::stil_nesting,
                          "inherited tables; does one inherit itself?");
  scope.budget().spend(work_budget::name_steps + text_size(table), table.where);
  for (const statement& each : table.body) {
    if (each.keyword() != "InheritWaveformTable") continue;
    const std::string name = each.name(1);
    const statement* parent = nullptr;
    if (const std::size_t dot = name.find('.'); dot != name.npos) {
      const selection domain = {{"Timing", name.substr(0, dot)}};
      parent = scope.defined().find("Timing", name.substr(dot + 1), domain, each.where);
    }
    if (parent == nullptr) parent = scope.find("Timing", name, each.where);
    if (parent == nullptr) each.where.fail_undefined("WaveformTable", name);
    read(*parent, scope, depth + 1);
  }
  if (const statement* period = table.find("Period")) {
    const double seconds = evaluate_quantity(period->name(1), scope, period->where).value_or(0);
    const double hz = seconds > 0 ? std::round(1 / seconds) : 0;
    period_s_ = seconds > 0 && std::isfinite(seconds) ? seconds : 0;
    clock_hz_.reset();
    if (hz >= limits::slowest_clock_hz && hz <= limits::fastest_clock_hz) {
      clock_hz_ = static_cast<std::uint64_t>(hz);
    }
  }
  for (const statement& block : table.body) {
    if (block.keyword() != "Waveforms") continue;
    for (const statement& entry : block.body) {
      if (!entry.is_remark) define(entry, scope);
    }
  }
}

void waveform_table::define(const statement& entry, signal_scope& scope) {
  const signal_group& group = scope.group(entry.keyword(), entry.where);
  scope.budget().spend(4 * group.signals.size(), entry.where);
  std::map<std::uint32_t, std::uint32_t> successors;
  for (const std::uint32_t signal : group.signals) {
    std::uint32_t& set = set_of_signal_[signal];
    const auto [successor, is_new] = successors.emplace(set, sets_.size());
    if (is_new) {
      scope.budget().spend(4 * sizeof(waveform_set) + 64 * text_size(entry), entry.where);
      waveform_set changed = sets_[set];
      changed.define(entry, scope);
      sets_.push_back(changed);
    }
    set = successor->second;
  }
}

}  // namespace scanfeed::stil
