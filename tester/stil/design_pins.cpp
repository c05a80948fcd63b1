#include "tester/stil/design_pins.hpp"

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

design_pins pins_of(const netlist& design, const scan_binding& binding) {
  design_pins all{&binding.replay};
  for (std::size_t at = 0; at < design.ports.size(); ++at) {
    all.pins.push_back({.name = design.ports[at].name,
                        .direction = design.ports[at].direction,
                        .role = binding.trace.mode[at]});
  }
  std::vector<std::vector<std::uint32_t>> cells = cells_of_inputs(binding.replay);
  for (std::uint32_t input = 0; input < cells.size(); ++input) {
    all.pins[binding.input_ports[input]].input = input;
    all.pins[binding.input_ports[input]].cells = std::move(cells[input]);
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

std::string driven_values(const design_pins& design, const replay_cycle& cycle, bool with_pulses) {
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
    if (pin.cells.size() == 2 && !shape.input_cells.empty())
      value = shape.input_cells[pin.input] == pin.cells[1] ? '1' : '0';
    if ((is_named && pulses[pin.input]) || (pulses_all && pin.role.pulses)) value = 'P';
    if (value == 'X') value = pin.direction == pin_direction::inout ? 'Z' : '0';
    values += pin.direction == pin_direction::output ? 'X' : value;
  }
  return values;
}

std::vector<pin_timing> timing_of(const design_pins& design, const cycle_shape& shape) {
  std::vector<pin_timing> inputs(design.replay->inputs.size());
  std::vector<double> strobes(design.replay->outputs.size());
  std::vector<std::pair<double, bool>> clocks_on{{0, false}};
  double slots = 1;
  for (const cycle_moment& moment : shape.moments) {
    for (const std::uint32_t output : moment.strobes) strobes[output] = slots;
    if (!moment.strobes.empty()) ++slots;
    for (const auto& [input, level] : moment.edges) {
      auto& pulse = inputs[input].pulse;
      const char off = design.replay->inputs[input].off_state;
      if (pulse.empty()) pulse.emplace_back(0, off == 'X' ? !level : off == '1');
      pulse.emplace_back(slots, level);
    }
    if (!moment.edges.empty()) ++slots;
    if (moment.all_clocks == clocking::none) continue;
    for (const bool on : {true, false}) clocks_on.emplace_back(slots++, on);
  }
  std::vector<pin_timing> timings;
  for (const design_pin& pin : design.pins) {
    pin_timing& own =
        timings.emplace_back(pin.input == no_index ? pin_timing{} : inputs[pin.input]);
    if (pin.role.pulses && clocks_on.size() > 1) {
      own.pulse = clocks_on;
      for (auto& [time, level] : own.pulse) level = level != (pin.role.value == '1');
    }
    for (auto& [time, level] : own.pulse) time /= slots;
    if (pin.output != no_index) own.strobe = strobes[pin.output] / slots;
  }
  return timings;
}

}  // namespace scanfeed
