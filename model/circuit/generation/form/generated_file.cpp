#include "model/circuit/generation/form/generated_file.hpp"

#include <algorithm>
#include <utility>

namespace scanfeed {

generated_file::generated_file(const test_form& form, std::string name)
    : form_(form),
      file_{.name = std::move(name),
            .format = "applied",
            .cubes = test_set(form.cells()),
            .structure = form.structure(),
            .conditions = {.clock_hz = form.conditions().clock_hz,
                           .primary_pins = form.conditions().primary_pins}} {
  const test_replay& sample = form.binding().replay;
  replay_ = {.inputs = sample.inputs,
             .outputs = sample.outputs,
             .chains = sample.chains,
             .cell_is_input = sample.cell_is_input};
  for (const replay_cycle& cycle : sample.pause(0)) {
    if (sample.shape_of(cycle).what != cycle_shape::kind::setup) continue;
    add_sample_cycle(cycle, cycle_shape::kind::setup);
    pause_.setup_cycles += cycle.repeats;
  }
}

void generated_file::add_sample_cycle(const replay_cycle& cycle, cycle_shape::kind what) {
  const test_replay& sample = form_.binding().replay;
  cycle_shape shape = sample.shape_of(cycle);
  shape.what = what;
  for (cycle_moment& moment : shape.moments) moment.strobes.clear();
  replay_.cycles.push_back({.shape = shapes_.of(shape, replay_),
                            .repeats = cycle.repeats,
                            .first_input = replay_.forced.size()});
  replay_.forced.append(sample.forced, cycle.first_input, sample.inputs.size());
}

void generated_file::add_capture(const generated_load& load, std::size_t cycle,
                                 const trit_string& outputs) {
  const capture_procedure& procedure = form_.procedures()[load.procedure];
  const scan_binding& binding = form_.binding();
  cycle_shape shape{cycle_shape::kind::capture, form_.moments_of(procedure, cycle)};
  const replay_cycle added{.first_input = replay_.forced.size(),
                           .first_output = replay_.expected.outputs.size()};
  const std::size_t vector = procedure.launches ? cycle : 0;
  std::vector<bool> is_driven(binding.trace.mode.size());
  for (std::uint32_t input = 0; input < replay_.inputs.size(); ++input) {
    const test_form::input_use& use = form_.inputs()[input];
    const std::uint32_t variable = use.variable[vector];
    char value = use.level;
    if (variable < form_.cells()) {
      shape.input_cells.resize(replay_.inputs.size(), no_index);
      shape.input_cells[input] = variable;
    } else if (variable != no_index) {
      const bool drives = use.drives[vector] == no_index || load.values[use.drives[vector]] == '1';
      value = drives ? load.values[variable] : 'X';
    }
    replay_.forced.push_back(value);
    is_driven[binding.input_ports[input]] = value != 'X' || variable < form_.cells();
  }
  for (const input_edge& edge : shape.moments[1].edges)
    replay_.inputs[edge.input].off_state = edge.level ? '1' : '0';
  std::erase_if(shape.moments[0].strobes,
                [&](std::uint32_t output) { return is_driven[binding.output_ports[output]]; });
  std::erase(shape.moments, cycle_moment{});
  if (shape.strobes()) replay_.expected.outputs.append(outputs, 0, outputs.size());
  replay_.cycles.push_back(added);
  replay_.cycles.back().shape = shapes_.of(shape, replay_);
  ++pause_.capture_cycles;
}

void generated_file::add(const generated_load& load, const response& expected) {
  add_sample_cycle(form_.binding().replay.load(0), cycle_shape::kind::load);
  replay_.pause_ends.push_back(replay_.cycles.size());
  file_.conditions.protocol.add(std::exchange(pause_, {}));
  trit_string cells;
  cells.append(load.values, 0, form_.cells());
  file_.cubes.add(cells);
  replay_.expected.cells.append(expected.cells, 0, form_.cells());
  if (load.procedure != no_index) {
    for (std::size_t cycle = 0; cycle < form_.procedures()[load.procedure].pulses.size(); ++cycle)
      add_capture(load, cycle, expected.outputs);
  }
  check_replay_size(replay_.bytes());
}

pattern_file generated_file::finish() {
  add_sample_cycle(form_.binding().replay.load(0), cycle_shape::kind::unload);
  replay_.pause_ends.push_back(replay_.cycles.size());
  pause_.unloads = 1;
  test_conditions& conditions = file_.conditions;
  conditions.protocol.add(pause_);
  conditions.response_bits =
      file_.cubes.patterns() * (form_.cells() - replay_.cell_is_input.count_ones());
  conditions.unknown_response_bits =
      conditions.response_bits - replay_.expected.cells.care.count_ones();
  file_.replay = std::move(replay_);
  return std::move(file_);
}

}  // namespace scanfeed
