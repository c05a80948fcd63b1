#include "tester/stil/stil_preamble.hpp"

#include <fmt/format.h>

#include <array>
#include <map>

#include "compressor/readers/stil/names.hpp"

namespace scanfeed {
namespace {

constexpr std::string_view preamble_form = R"(STIL 1.0;

Header {{
  Title {title};
  Source "scanfeed export";
}}

// The first vectors reset the chip's test logic. Each later one is one tester cycle.
// The chip must be the one that this program was padded for:
//   decoder kind {kind}, chains {chains}, decoders {decoders}, buffer {buffer} bits, decoder width {width}
//   tester clock {tester} Hz, decoder clock {decoder} Hz, shift clock {shift} Hz
// All clocks start together, one period before the first rise of the tester's clock.

Signals {{
{signals}}}

SignalGroups {{
{groups}}}

Timing {{
{tables}}}

PatternBurst "all" {{
  PatList {{ "compressed_test"; }}
}}

PatternExec {{
  PatternBurst "all";
}}

Pattern "compressed_test" {{
  W "cycle";
)";

constexpr std::string_view table_form = R"(  WaveformTable "{}" {{
{}    }}
  }}
)";

std::string group_definition(const stil_group& group) {
  constexpr std::size_t on_a_line = 6;
  if (group.members.empty()) return {};
  std::string text = fmt::format("  {} = '", group.name);
  for (std::size_t i = 0; i < group.members.size(); ++i) {
    if (i > 0) text += i % on_a_line == 0 ? " +\n    " : " + ";
    text += group.members[i];
  }
  return text + "';\n";
}

// Writes the waveforms of a vector of one length.
struct vector_period {
  double nanoseconds = 0;

  std::string at(double share) const { return fmt::format("'{:.15g}ns'", share * nanoseconds); }

  std::string pulse(char symbol, const timed_levels& levels) const {
    std::string text = fmt::format("{} {{ ", symbol);
    for (const auto& [time, level] : levels) text += at(time) + (level ? " U; " : " D; ");
    return text + "} ";
  }

  std::string design_pin_waveforms(pin_direction direction, const pin_timing& timing) const {
    const bool is_two_way = direction == pin_direction::inout;
    std::string text = direction == pin_direction::output
                           ? "X { '0ns' X; } "
                           : fmt::format("01{} {{ {} D/U{}; }} ", is_two_way ? "Z" : "",
                                         at(timing.force), is_two_way ? "/Z" : "");
    if (timing.strobe > 0)
      text += fmt::format("LH {{ '0ns' {}; {} L/H; }} ", is_two_way ? 'Z' : 'X', at(timing.strobe));
    return timing.pulse.empty() ? text : text + pulse('P', timing.pulse);
  }
};

// Gives equal waveform tables one name, and pins with equal waveforms one group. Not every reader
// of STIL takes a sum of signals in a Waveforms block.
class timing_writer {
 public:
  timing_writer(const chip_config& chip, stil_signals& signals, const design_pins* design)
      : chip_(chip), signals_(signals), design_(design) {}

  std::string table_for(const cycle_shape& shape) {
    const vector_period period{shape.times.period_fs > 0
                                   ? static_cast<double>(shape.times.period_fs) / 1e6
                                   : 1e9 / static_cast<double>(chip_.tester_hz)};
    std::string body =
        fmt::format("    Period {};\n    Waveforms {{\n{}", period.at(1), own_waveforms(period));
    if (design_ != nullptr) body += design_waveforms(shape, period);
    const auto [entry, is_new] = table_names_.try_emplace(
        std::move(body), table_names_.empty() ? std::string(plain_table)
                                              : fmt::format("capture_{}", table_names_.size()));
    if (is_new) tables += fmt::format(table_form, entry->second, entry->first);
    return entry->second;
  }

  std::string tables;
  std::string groups;

 private:
  static std::string line(std::string_view name, std::string_view waveforms) {
    return fmt::format("      {} {{ {}}}\n", name, waveforms);
  }

  std::string own_waveforms(const vector_period& period) const {
    std::string text;
    for (const std::string& name :
         {signals_.reset, signals_.test_mode, signals_.data.name, signals_.control.name}) {
      if (!name.empty()) text += line(name, "01 { '0ns' D/U; } ");
    }
    text += line(signals_.clock, "0 { '0ns' D; } " + period.pulse('P', tester_pulse(chip_)));
    for (const auto& [name, clock] : signals_.chip_clocks) {
      std::string waveforms;
      for (const auto& [symbol, levels] : clock.waveforms())
        waveforms += period.pulse(symbol, levels);
      text += line(name, waveforms);
    }
    if (signals_.responses.members.empty()) return text;
    return text + line(signals_.responses.name, fmt::format("LHX {{ '0ns' X; {} L/H/X; }} ",
                                                            period.at(response_strobe(chip_))));
  }

  std::string design_waveforms(const cycle_shape& shape, const vector_period& period) {
    std::map<std::string, std::vector<std::string>> alike;
    const std::vector<pin_timing> timings = timing_of(*design_, shape);
    for (std::size_t pin = 0; pin < timings.size(); ++pin) {
      alike[period.design_pin_waveforms(design_->pins[pin].direction, timings[pin])].push_back(
          signals_.design.members[pin]);
    }
    std::string text;
    for (const auto& [waveforms, pins] : alike) text += line(name_for(pins), waveforms);
    return text;
  }

  std::string name_for(const std::vector<std::string>& pins) {
    if (pins.size() == 1) return pins[0];
    const auto [entry, is_new] = group_names_.try_emplace(pins);
    if (is_new) {
      entry->second = signals_.take_name(fmt::format("timing_{}", group_names_.size()));
      groups += group_definition({entry->second, pins});
    }
    return entry->second;
  }

  const chip_config& chip_;
  stil_signals& signals_;
  const design_pins* design_;
  std::map<std::string, std::string> table_names_;
  std::map<std::vector<std::string>, std::string> group_names_;
};

std::string signal_declarations(const stil_signals& signals, const design_pins* design) {
  constexpr std::array<std::string_view, 3> types{"In", "Out", "InOut"};
  const std::vector<std::string> names = signals.all();
  const std::size_t first_design = names.size() - signals.design.members.size();
  const std::size_t first_response = first_design - signals.responses.members.size();
  std::string text;
  for (std::size_t at = 0; at < names.size(); ++at) {
    const pin_direction direction = at >= first_design ? design->pins[at - first_design].direction
                                    : at >= first_response ? pin_direction::output
                                                           : pin_direction::input;
    text += fmt::format("  {} {};\n", names[at], types[static_cast<int>(direction)]);
  }
  return text;
}

}  // namespace

stil_preamble preamble_for(std::string_view title, std::string_view decoder_kind,
                           const chip_config& chip, stil_signals signals,
                           const design_pins* design) {
  stil_preamble made;
  timing_writer timing(chip, signals, design);
  const std::string plain = timing.table_for({});
  if (design != nullptr) {
    for (const cycle_shape& shape : design->replay->shapes)
      made.tables.push_back(has_own_timing(shape) ? timing.table_for(shape) : plain);
  }
  std::string groups;
  for (const stil_group* group :
       {&signals.data, &signals.control, &signals.responses, &signals.design})
    groups += group_definition(*group);
  for (const stil_group& alias : signals.aliases) groups += group_definition(alias);

  using fmt::arg;
  made.text =
      fmt::format(preamble_form, arg("title", stil::quoted_name(title)), arg("kind", decoder_kind),
                  arg("chains", chip.chains), arg("decoders", chip.decoders),
                  arg("buffer", chip.buffer_bits), arg("width", chip.decoder_width),
                  arg("tester", chip.tester_hz), arg("decoder", chip.decoder_hz),
                  arg("shift", chip.shift_hz), arg("signals", signal_declarations(signals, design)),
                  arg("groups", groups + timing.groups), arg("tables", timing.tables));
  return made;
}

}  // namespace scanfeed
