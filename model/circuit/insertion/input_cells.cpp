#include "model/circuit/insertion/input_cells.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "compressor/base/errors.hpp"
#include "model/circuit/readers/source/text_place.hpp"

namespace scanfeed {
namespace {

std::vector<bool> gates_before_controls(const circuit_logic& logic) {
  std::vector<bool> reaches(logic.graph.size());
  for (const circuit_storage& element : logic.storage) {
    for (const literal control : {element.clock, element.set, element.clear})
      reaches[gate_of(control)] = true;
  }
  for (auto gate = logic.order.rbegin(); gate != logic.order.rend(); ++gate) {
    if (!reaches[*gate]) continue;
    for (const literal operand : logic.graph.operands_of(*gate)) reaches[gate_of(operand)] = true;
  }
  return reaches;
}

// What set-up does to the scan cells is shifted out again, so only other flip-flops can need it.
void mark_set_up_inputs(const circuit_logic& logic, const scan_binding& binding,
                        std::vector<bool>& stays_on_pin) {
  const auto is_scanned = [](const scan_cell& cell) { return cell.storage != no_index; };
  if (std::ranges::count(logic.storage, storage_kind::flip_flop, &circuit_storage::kind) <=
      std::ranges::count_if(binding.cells, is_scanned))
    return;
  const test_replay& replay = binding.replay;
  for (const replay_cycle& cycle : replay.pause(0)) {
    const cycle_shape& shape = replay.shape_of(cycle);
    if (shape.what != cycle_shape::kind::setup || shape.moments.empty()) continue;
    for (std::uint32_t input = 0; input < stays_on_pin.size(); ++input)
      if (replay.forced_value(cycle, input) != 'X') stays_on_pin[input] = true;
  }
}

std::vector<std::vector<std::uint32_t>> cells_unless(const test_replay& replay,
                                                     const std::vector<bool>& stays_on_pin) {
  std::vector<std::vector<std::uint32_t>> cells(replay.inputs.size());
  std::vector<bool> is_forced(cells.size());
  for (const cycle_shape& shape : replay.shapes) {
    for (std::size_t input = 0; input < cells.size(); ++input) {
      const std::uint32_t cell = shape.input_cells.empty() ? no_index : shape.input_cells[input];
      if (cell == no_index) {
        if (shape.what == cycle_shape::kind::capture && !shape.moments.empty())
          is_forced[input] = true;
      } else if (std::ranges::count(cells[input], cell) == 0) {
        cells[input].push_back(cell);
      }
    }
  }
  const std::set<std::string_view> outputs(replay.outputs.begin(), replay.outputs.end());
  for (std::size_t input = 0; input < cells.size(); ++input) {
    if (stays_on_pin[input] || outputs.contains(replay.inputs[input].name)) cells[input].clear();
    std::ranges::sort(cells[input]);
    if (cells[input].empty() || (cells[input].size() <= 2 && !is_forced[input])) continue;
    throw input_error(fmt::format(
        "the input {} takes more values in a pattern than the chains hold for it; leave the "
        "primary inputs on their pins",
        quoted_name(replay.inputs[input].name)));
  }
  return cells;
}

}  // namespace

std::vector<std::vector<std::uint32_t>> cells_of_inputs(const test_replay& replay) {
  return cells_unless(replay, std::vector<bool>(replay.inputs.size()));
}

std::vector<std::vector<std::uint32_t>> cells_of_inputs(const circuit_logic& logic,
                                                        const scan_binding& binding) {
  const std::vector<bool> controls = gates_before_controls(logic);
  std::vector<bool> stays_on_pin;
  for (const std::uint32_t port : binding.input_ports) {
    const port_gates& gates = logic.ports[port];
    stays_on_pin.push_back(gates.driven != no_gate || controls[gates.forced]);
  }
  mark_set_up_inputs(logic, binding, stays_on_pin);
  // Without scan, storage may take an input before the time at which a vector changes it.
  for (const cycle_shape& shape : binding.replay.shapes) {
    if (logic.storage.empty() || !binding.trace.chains.empty()) break;
    for (std::size_t input = 0; input < shape.times.inputs_fs.size(); ++input) {
      if (shape.times.inputs_fs[input] != 0) stays_on_pin[input] = true;
    }
  }
  return cells_unless(binding.replay, stays_on_pin);
}

}  // namespace scanfeed
