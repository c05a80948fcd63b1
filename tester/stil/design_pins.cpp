#include "tester/stil/design_pins.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "model/circuit/insertion/input_cells.hpp"

namespace scanfeed {
namespace {

using clocking = cycle_moment::clocking;

bool clocks_all(const cycle_shape& shape, clocking how) {
  return std::ranges::count(shape.moments, how, &cycle_moment::all_clocks) > 0;
}

bool clocks_all(const cycle_shape& shape) {
  return clocks_all(shape, clocking::capture) || clocks_all(shape, clocking::shift);
}

char unnamed_value(const design_pin& pin, const replay_cycle& cycle, const cycle_shape& shape) {
  if (pin.is_scan_in) return cycle.scan_in;
  if (!pin.role.enables_scan || clocks_all(shape, clocking::shift)) return pin.role.value;
  return pin.role.value == '1' ? '0' : '1';
}

}  // namespace

design_pins pins_of(const netlist& design, const circuit_logic& logic,
                    const scan_binding& binding) {
  design_pins all{.replay = &binding.replay, .are_ports = true};
  for (std::size_t at = 0; at < design.ports.size(); ++at) {
    all.pins.push_back({.name = design.ports[at].name,
                        .direction = design.ports[at].direction,
                        .role = binding.trace.mode[at]});
  }
  std::vector<std::vector<std::uint32_t>> cells = cells_of_inputs(logic, binding);
  for (std::uint32_t input = 0; input < cells.size(); ++input) {
    all.pins[binding.input_ports[input]].input = input;
    all.pins[binding.input_ports[input]].cells = std::move(cells[input]);
    all.pins[binding.input_ports[input]].holds_in_loads =
        !logic.storage.empty() && binding.trace.chains.empty() &&
        binding.replay.inputs[input].off_state == 'X';
  }
  for (std::uint32_t output = 0; output < binding.output_ports.size(); ++output)
    all.pins[binding.output_ports[output]].output = output;
  for (const traced_chain& chain : binding.trace.chains) all.pins[chain.scan_in].is_scan_in = true;
  return all;
}

design_pins pins_of(const test_replay& replay) {
  design_pins all{&replay};
  std::map<std::string_view, std::size_t> places;
  std::vector<std::vector<std::uint32_t>> cells = cells_of_inputs(replay);
  for (std::uint32_t input = 0; input < cells.size(); ++input) {
    const std::string& name = replay.inputs[input].name;
    if (name.empty()) continue;
    places[name] = all.pins.size();
    all.pins.push_back({.name = name, .input = input, .cells = std::move(cells[input])});
  }
  for (std::uint32_t output = 0; output < replay.outputs.size(); ++output) {
    if (const auto both = places.find(replay.outputs[output]); both != places.end()) {
      all.pins[both->second].direction = pin_direction::inout;
      all.pins[both->second].output = output;
    } else {
      all.pins.push_back({replay.outputs[output], pin_direction::output, no_index, output});
    }
  }
  if (std::ranges::any_of(replay.shapes, [](const auto& shape) { return clocks_all(shape); }))
    all.pins.push_back({.name = "capture_clock", .role = {'0', true}});
  return all;
}

std::string driven_values(const design_pins& design, const replay_cycle& cycle, bool with_pulses,
                          const bit_string& cells) {
  const cycle_shape& shape = design.replay->shape_of(cycle);
  std::vector<bool> pulses(design.replay->inputs.size());
  for (const cycle_moment& moment : shape.moments)
    for (const input_edge& each : moment.edges) pulses[each.input] = with_pulses;
  const bool pulses_all = with_pulses && clocks_all(shape);
  std::string values;
  for (const design_pin& pin : design.pins) {
    const bool is_named = pin.input != no_index;
    char value =
        is_named ? design.replay->forced_value(cycle, pin.input) : unnamed_value(pin, cycle, shape);
    const std::uint32_t cell =
        is_named && !shape.input_cells.empty() ? shape.input_cells[pin.input] : no_index;
    if (cell != no_index && pin.cells.size() == 2) value = cell == pin.cells[1] ? '1' : '0';
    if (cell != no_index && pin.cells.empty() && !cells.empty()) value = cells[cell] ? '1' : '0';
    if ((is_named && pulses[pin.input]) || (pulses_all && pin.role.pulses)) value = 'P';
    if (value == 'X') value = pin.direction == pin_direction::inout ? 'Z' : '0';
    values += pin.direction == pin_direction::output ? 'X' : value;
  }
  return values;
}

bool has_own_timing(const cycle_shape& shape) {
  return shape.what == cycle_shape::kind::capture ||
         (shape.what == cycle_shape::kind::setup && !shape.moments.empty());
}

std::vector<pin_timing> timing_of(const design_pins& design, const cycle_shape& shape) {
  std::vector<pin_timing> inputs(design.replay->inputs.size());
  std::vector<double> strobes(design.replay->outputs.size());
  std::vector<std::pair<double, bool>> clocks_on{{0, false}};
  const cycle_times& times = shape.times;
  double slots = 1;
  for (std::size_t index = 0; index < shape.moments.size(); ++index) {
    const cycle_moment& moment = shape.moments[index];
    const auto now = [&] {
      return times.period_fs > 0 ? static_cast<double>(times.moments_fs[index]) : slots;
    };
    for (const std::uint32_t output : moment.strobes) strobes[output] = now();
    if (!moment.strobes.empty()) ++slots;
    for (const auto& [input, level] : moment.edges) {
      auto& pulse = inputs[input].pulse;
      const char off = design.replay->inputs[input].off_state;
      if (pulse.empty()) pulse.emplace_back(0, off == 'X' ? !level : off == '1');
      pulse.emplace_back(now(), level);
    }
    if (!moment.edges.empty()) ++slots;
    if (moment.all_clocks == clocking::none) continue;
    for (const bool on : {true, false}) clocks_on.emplace_back(slots++, on);
  }
  const double period = times.period_fs > 0 ? static_cast<double>(times.period_fs) : slots;
  for (std::size_t input = 0; input < times.inputs_fs.size(); ++input)
    inputs[input].force = static_cast<double>(times.inputs_fs[input]) / period;
  std::vector<pin_timing> timings;
  for (const design_pin& pin : design.pins) {
    pin_timing& own =
        timings.emplace_back(pin.input == no_index ? pin_timing{} : inputs[pin.input]);
    if (pin.role.pulses && clocks_on.size() > 1) {
      own.pulse = clocks_on;
      for (auto& [time, level] : own.pulse) level = level != (pin.role.value == '1');
    }
    for (auto& [time, level] : own.pulse) time /= period;
    if (pin.output != no_index) own.strobe = strobes[pin.output] / period;
  }
  return timings;
}

std::vector<std::string> timing_warnings(const design_pins& design, std::uint64_t tester_hz) {
  const double tester_ns = 1e9 / static_cast<double>(tester_hz);
  double shortest_ns = tester_ns;
  bool lacks_times = false;
  for (const cycle_shape& shape : design.replay->shapes) {
    if (!has_own_timing(shape)) continue;
    if (shape.times.period_fs > 0) {
      shortest_ns = std::min(shortest_ns, static_cast<double>(shape.times.period_fs) / 1e6);
    } else {
      for (const cycle_moment& moment : shape.moments) lacks_times |= !moment.edges.empty();
    }
  }
  std::vector<std::string> warnings;
  if (lacks_times) {
    warnings.emplace_back(
        "some captures have no period in the source, or an edge or a strobe that does not lie "
        "within it; the program keeps their order and spreads them over the tester's period, so "
        "enter the real times in its `capture_N` waveform tables");
  }
  if (constexpr double rounding = 1e-6; shortest_ns < tester_ns * (1 - rounding)) {
    warnings.push_back(fmt::format(
        "the source has capture cycles of {:g} ns, which the program keeps; the tester and the "
        "decoder must run that fast there, though their period is {:g} ns elsewhere",
        shortest_ns, tester_ns));
  }
  return warnings;
}

}  // namespace scanfeed
