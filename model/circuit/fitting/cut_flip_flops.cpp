#include "model/circuit/fitting/cut_flip_flops.hpp"

#include <algorithm>
#include <map>
#include <numeric>

#include "model/circuit/scan/name_index.hpp"

namespace scanfeed {
namespace {

/// When Fault adds its chain, it moves the design into an instance of this name.
constexpr std::string_view fault_wrapper = "__uuf__/";

/// Renames the cells that are flip-flops as the design does, and gives them by their old names.
std::map<std::string, std::uint32_t> find_cut_cells(const logic_design& design,
                                                    const name_index& ports, pattern_file& file) {
  name_index flip_flops;
  for (const circuit_storage& element : design.logic.storage) {
    if (element.kind == storage_kind::flip_flop)
      flip_flops.add(design.design.instances[element.instance].name, element.instance);
  }
  std::map<std::string, std::uint32_t> cells;
  for (std::uint32_t cell = 0; cell < file.structure.cell_names.size(); ++cell) {
    std::string& name = file.structure.cell_names[cell];
    const std::uint32_t found =
        std::min(flip_flops.find(name), flip_flops.find(std::string(fault_wrapper) + name));
    if (found == no_index || ports.find(name) != no_index) continue;
    cells[name] = cell;
    name = design.design.instances[found].name;
  }
  return cells;
}

/// A scan enable that is off in all vectors is left to the tracing, which needs it for the chain.
bool is_idle_enable(const shift_port& port, const test_set& cubes, std::uint32_t cell) {
  if (!port.enables_scan) return false;
  for (std::uint64_t pattern = 0; pattern < cubes.patterns(); ++pattern)
    if (cubes.pattern(pattern)[cell] == port.value) return false;
  return true;
}

}  // namespace

void restore_cut_flip_flops(const logic_design& design, pattern_file& file) {
  if (file.format != "fault" || !file.replay) return;
  name_index ports;
  for (std::uint32_t at = 0; at < design.design.ports.size(); ++at)
    ports.add(design.design.ports[at].name, at);
  const std::map<std::string, std::uint32_t> cut = find_cut_cells(design, ports, file);
  if (cut.empty()) return;
  test_replay& replay = *file.replay;
  const test_replay old = replay;
  const shift_mode mode = trace_chains(design.logic).mode;

  std::vector<std::uint32_t> input_cells;
  replay.inputs.clear();
  replay.cell_is_input.reset(old.inputs.size());
  for (std::uint32_t cell = 0; cell < old.inputs.size(); ++cell) {
    if (cut.contains(old.inputs[cell].name)) continue;
    replay.cell_is_input.set(cell);
    const std::uint32_t port = ports.find(old.inputs[cell].name);
    if (port != no_index && is_idle_enable(mode[port], file.cubes, cell)) continue;
    replay.inputs.push_back(old.inputs[cell]);
    input_cells.push_back(cell);
  }
  replay.forced.reset(replay.inputs.size());

  // Older releases of Fault call the output `NAME.q`.
  std::vector<std::uint32_t> cell_of_output;
  replay.outputs.clear();
  for (const std::string& name : old.outputs) {
    const auto found = name.ends_with(".d") || name.ends_with(".q")
                           ? cut.find(name.substr(0, name.size() - 2))
                           : cut.end();
    cell_of_output.push_back(found == cut.end() ? no_index : found->second);
    if (found == cut.end()) replay.outputs.push_back(name);
  }
  replay.expected.outputs = {};
  for (std::uint64_t place = 0; place < old.expected.outputs.size(); ++place) {
    const char value = old.expected.outputs[place];
    const std::uint32_t cell = cell_of_output[place % old.outputs.size()];
    if (cell == no_index) {
      replay.expected.outputs.push_back(value);
    } else if (value != 'X') {
      replay.expected.cells.set(place / old.outputs.size() * old.inputs.size() + cell,
                                value == '1');
    }
  }
  for (replay_cycle& cycle : replay.cycles)
    cycle.first_output =
        cycle.first_output / std::max<std::size_t>(old.outputs.size(), 1) * replay.outputs.size();
  for (cycle_shape& shape : replay.shapes) {
    if (shape.what != cycle_shape::kind::capture) continue;
    shape.input_cells = input_cells;
    std::vector<std::uint32_t>& strobes = shape.moments[0].strobes;
    strobes.resize(replay.outputs.size());
    std::iota(strobes.begin(), strobes.end(), 0);
  }
}

}  // namespace scanfeed
