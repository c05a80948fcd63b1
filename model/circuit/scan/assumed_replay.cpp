#include "model/circuit/scan/assumed_replay.hpp"

#include <numeric>

namespace scanfeed {

test_replay assumed_replay(std::uint64_t patterns, std::uint32_t cells,
                           const std::vector<std::string>& inputs, std::vector<std::string> outputs,
                           bool two_pattern) {
  enum shape_number : std::uint32_t { load, capture, unload };
  test_replay replay{.outputs = std::move(outputs), .cell_is_input = bit_string(cells)};
  cycle_moment pulse{.strobes = std::vector<std::uint32_t>(replay.outputs.size()),
                     .all_clocks = cycle_moment::clocking::capture};
  std::iota(pulse.strobes.begin(), pulse.strobes.end(), 0);
  const cycle_moment shift{.all_clocks = cycle_moment::clocking::shift};
  replay.shapes = {{cycle_shape::kind::load, {shift}},
                   {cycle_shape::kind::capture, {pulse}},
                   {cycle_shape::kind::unload, {shift}}};
  for (std::uint32_t input = 0; input < inputs.size(); ++input) {
    replay.inputs.push_back({inputs[input]});
    replay.cell_is_input.set(input);
    replay.shapes[capture].input_cells.push_back(input);
  }
  replay.forced.reset(inputs.size());
  const std::uint64_t loads_a_capture = two_pattern ? 2 : 1;
  replay.expected.outputs.reset(patterns / loads_a_capture * replay.outputs.size());
  replay.expected.cells.reset(patterns * cells);
  for (std::uint64_t pause = 0; pause <= patterns; ++pause) {
    if (pause > 0 && pause % loads_a_capture == 0)
      replay.cycles.push_back(
          {.shape = capture, .first_output = (pause / loads_a_capture - 1) * pulse.strobes.size()});
    replay.cycles.push_back({.shape = pause < patterns ? load : unload});
    replay.pause_ends.push_back(replay.cycles.size());
  }
  return replay;
}

}  // namespace scanfeed
