#include "tester/stil/stil_signals.hpp"

#include <fmt/format.h>

#include <map>
#include <numeric>
#include <set>

#include "compressor/base/errors.hpp"
#include "compressor/readers/stil/names.hpp"

namespace scanfeed {
namespace {

constexpr std::uint64_t most_shift_edges_per_cycle = 64;

constexpr std::string_view preamble_form = R"(STIL 1.0;

Header {{
  Title {title};
  Source "scanfeed export";
}}

// One vector is one tester cycle. Release the decompressor's reset before the first.
// The chip must be the one that this program was padded for:
//   decoder kind {kind}, chains {chains}, decoders {decoders}, buffer {buffer} bits, decoder width {width}
//   tester clock {tester} Hz, decoder clock {decoder} Hz, shift clock {shift} Hz
// All clocks start together, one period before the first rise of "tester_clock".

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
  C {{ "tester_clock" = P; }}
)";

constexpr std::string_view table_form = R"(  WaveformTable "{}" {{
    Period '{:.15g}ns';
    Waveforms {{
      "data" {{ 01 {{ '0ns' D/U; }} }}
      "control" {{ 01 {{ '0ns' D/U; }} }}
{}    }}
  }}
)";

using signal_names = std::vector<std::string>;

signal_names numbered(std::string_view stem, unsigned count) {
  signal_names all;
  for (unsigned pin = 0; pin < count; ++pin) all.push_back(fmt::format("\"{}_{}\"", stem, pin));
  return all;
}

std::string sum_of(const signal_names& signals, std::string_view indent) {
  constexpr std::size_t on_a_line = 6;
  std::string text = "'";
  for (std::size_t i = 0; i < signals.size(); ++i) {
    if (i > 0) text += i % on_a_line == 0 ? fmt::format(" +\n{}", indent) : " + ";
    text += signals[i];
  }
  return text + "'";
}

// A vector's control values are for the shift edges up to its tester edge, so the vector must end
// after that edge and before any later shift edge can fall. Those lie on a grid of `phases` places
// in a period, and the vector ends halfway to the next. Responses are strobed in between.
std::string clock_and_strobe(const chip_config& chip, double period_ns, bool strobes) {
  const std::uint64_t phases = chip.shift_hz / std::gcd(chip.shift_hz, chip.tester_hz);
  const double rise = period_ns * (1 - 0.5 / static_cast<double>(phases));
  const std::string pulse =
      phases > 1 ? fmt::format("'{:.15g}ns' D; '{:.15g}ns' U;", rise - period_ns / 2, rise)
                 : fmt::format("'0ns' D; '{:.12g}ns' U; '{:.12g}ns' D;", rise, period_ns * 3 / 4);
  std::string text = fmt::format("      \"tester_clock\" {{ P {{ {} }} }}\n", pulse);
  if (!strobes) return text;
  return text + fmt::format("      \"responses\" {{ LHX {{ '0ns' X; '{:.15g}ns' L/H/X; }} }}\n",
                            (rise + 4 * period_ns) / 5);
}

std::string waveforms_of(const design_pin& pin, const pin_timing& timing, double period_ns) {
  std::string text = pin.direction == pin_direction::output  ? "X { '0ns' X; } "
                     : pin.direction == pin_direction::input ? "01 { '0ns' D/U; } "
                                                             : "01Z { '0ns' D/U/Z; } ";
  if (timing.strobe > 0) {
    text +=
        fmt::format("LH {{ '0ns' {}; '{:.12g}ns' L/H; }} ",
                    pin.direction == pin_direction::inout ? 'Z' : 'X', timing.strobe * period_ns);
  }
  if (timing.pulse.empty()) return text;
  text += "P { ";
  for (const auto& [time, level] : timing.pulse)
    text += fmt::format("'{:.12g}ns' {}; ", time * period_ns, level ? 'U' : 'D');
  return text + "} ";
}

std::string design_waveforms(const design_pins& design, const signal_names& names,
                             const cycle_shape& shape, double period_ns) {
  std::map<std::string, signal_names> alike;
  const std::vector<pin_timing> timings = timing_of(design, shape);
  for (std::size_t pin = 0; pin < names.size(); ++pin)
    alike[waveforms_of(design.pins[pin], timings[pin], period_ns)].push_back(names[pin]);
  std::string text;
  for (const auto& [waveforms, pins] : alike)
    text += fmt::format("      {} {{ {}}}\n", sum_of(pins, "        "), waveforms);
  return text;
}

std::string tables_for(const chip_config& chip, const stil_signals& signals,
                       const design_pins* design, std::vector<std::string>& table_of_shape) {
  const double period_ns = 1e9 / static_cast<double>(chip.tester_hz);
  const std::string common = clock_and_strobe(chip, period_ns, !signals.responses.empty());
  if (design == nullptr) return fmt::format(table_form, plain_table, period_ns, common);
  std::string text;
  std::map<std::string, std::string> names;
  const auto table_for = [&](const cycle_shape& shape) {
    const auto [entry, is_new] = names.try_emplace(
        design_waveforms(*design, signals.design, shape, period_ns),
        names.empty() ? std::string(plain_table) : fmt::format("capture_{}", names.size()));
    if (is_new) text += fmt::format(table_form, entry->second, period_ns, common + entry->first);
    return entry->second;
  };
  const std::string plain = table_for({});
  for (const cycle_shape& shape : design->replay->shapes) {
    const bool is_pass =
        shape.what == cycle_shape::kind::load || shape.what == cycle_shape::kind::unload;
    table_of_shape.push_back(is_pass ? plain : table_for(shape));
  }
  return text;
}

}  // namespace

unsigned shift_edges_per_cycle(const chip_config& chip) {
  const std::uint64_t edges = ceil_div(chip.shift_hz, chip.tester_hz);
  if (edges > most_shift_edges_per_cycle) {
    throw input_error(fmt::format(
        "an exported program drives scan enable for up to {} shift edges in a tester cycle, and "
        "these clocks give {}; lower --shift-mhz",
        most_shift_edges_per_cycle, edges));
  }
  return static_cast<unsigned>(edges);
}

stil_signals::stil_signals(const chip_config& chip, const control_pins& controls,
                           bool expects_responses, const design_pins* design_side)
    : data(numbered("data", chip.pins)),
      responses(numbered("response", expects_responses ? chip.out_pins : 0)) {
  const unsigned edges = shift_edges_per_cycle(chip);
  for (unsigned index = 0; index < edges; ++index) {
    const std::string end = edges > 1 ? fmt::format("_{}\"", index) : "\"";
    control.push_back("\"scan_enable" + end);
    if (controls.unload) control.push_back("\"unload" + end);
    if (controls.hold) control.push_back("\"hold" + end);
  }
  if (design_side == nullptr) return;
  std::set<std::string> taken{std::string(clock), "\"data\"", "\"control\"", "\"responses\"",
                              "\"design\""};
  for (const signal_names* own : {&data, &control, &responses})
    taken.insert(own->begin(), own->end());
  for (const design_pin& pin : design_side->pins) {
    std::string name = stil::quoted_name(pin.name);
    if (taken.contains(name)) name = stil::quoted_name("design_" + pin.name);
    for (std::size_t number = design.size(); !taken.insert(name).second; ++number)
      name = stil::quoted_name(fmt::format("design_{}_{}", number, pin.name));
    design.push_back(std::move(name));
  }
}

stil_preamble preamble_for(std::string_view title, std::string_view decoder_kind,
                           const chip_config& chip, const stil_signals& signals,
                           const design_pins* design) {
  std::string declarations;
  const auto declare = [&](std::string_view name, std::string_view type) {
    declarations += fmt::format("  {} {};\n", name, type);
  };
  for (const std::string& name : signals.data) declare(name, "In");
  for (const std::string& name : signals.control) declare(name, "In");
  declare(stil_signals::clock, "In");
  for (const std::string& name : signals.responses) declare(name, "Out");
  for (std::size_t pin = 0; pin < signals.design.size(); ++pin) {
    constexpr std::array<std::string_view, 3> types{"In", "Out", "InOut"};
    declare(signals.design[pin], types[static_cast<int>(design->pins[pin].direction)]);
  }
  std::string groups;
  const auto add_group = [&](std::string_view name, const signal_names& members) {
    if (!members.empty()) groups += fmt::format("  \"{}\" = {};\n", name, sum_of(members, "    "));
  };
  add_group("data", signals.data);
  add_group("control", signals.control);
  add_group("responses", signals.responses);
  add_group("design", signals.design);

  using fmt::arg;
  stil_preamble made;
  const std::string tables = tables_for(chip, signals, design, made.tables);
  made.text = fmt::format(
      preamble_form, arg("title", stil::quoted_name(title)), arg("kind", decoder_kind),
      arg("chains", chip.chains), arg("decoders", chip.decoders), arg("buffer", chip.buffer_bits),
      arg("width", chip.decoder_width), arg("tester", chip.tester_hz),
      arg("decoder", chip.decoder_hz), arg("shift", chip.shift_hz), arg("signals", declarations),
      arg("groups", groups), arg("tables", tables));
  return made;
}

}  // namespace scanfeed
