#include "compressor/patterns/replay_builder.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "compressor/base/errors.hpp"

namespace scanfeed {

std::uint32_t shape_numbers::of(const cycle_shape& shape, test_replay& replay) {
  const auto [known, is_new] =
      numbers_.try_emplace(shape, static_cast<std::uint32_t>(replay.shapes.size()));
  if (is_new) replay.shapes.push_back(shape);
  return known->second;
}

void check_replay_size(std::uint64_t bytes) {
  if (bytes <= limits::replay_bytes) return;
  throw input_error(
      fmt::format("the inputs and expected responses of this test are past the limit of {} MiB; "
                  "split the patterns, or work without the netlist",
                  limits::replay_bytes >> 20));
}

void append_unknown(trit_string& trits, std::uint64_t count) {
  const std::uint64_t size = trits.size() + count;
  trits.care.resize(size);
  trits.value.resize(size);
}

test_replay plain_replay(const pattern_file& file) {
  const std::uint64_t patterns = file.cubes.patterns();
  check_replay_size(file.cubes.original_bits() / 4 + patterns * 3 * sizeof(replay_cycle));
  enum shape : std::uint32_t { load, capture, unload };
  test_replay replay;
  replay.shapes = {{.what = cycle_shape::kind::load},
                   {.moments = {{.all_clocks = cycle_moment::clocking::capture}}},
                   {.what = cycle_shape::kind::unload}};
  for (std::uint64_t pattern = 0; pattern < patterns; ++pattern) {
    replay.cycles.push_back({.shape = load});
    replay.pause_ends.push_back(replay.cycles.size());
    if (!file.conditions.two_pattern || pattern % 2 == 1) {
      replay.cycles.push_back({.shape = capture});
    }
  }
  replay.cycles.push_back({.shape = unload});
  replay.pause_ends.push_back(replay.cycles.size());
  replay.expected.cells.reset(file.cubes.original_bits());
  return replay;
}

scan_protocol with_room_for(const test_replay& replay, const scan_protocol& protocol) {
  scan_protocol widened;
  for (std::uint64_t index = 0; index < protocol.size(); ++index) {
    scan_pause pause = protocol[index];
    std::uint64_t cycles = 0;
    for (const replay_cycle& cycle : replay.pause(index)) {
      const cycle_shape& shape = replay.shape_of(cycle);
      if (shape.what == cycle_shape::kind::unload && index == 0) continue;
      if (shape.what == cycle_shape::kind::load || shape.what == cycle_shape::kind::unload) break;
      cycles += cycle.repeats;
      if (shape.moments.empty() || cycles <= pause.held_cycles()) continue;
      (index == 0 ? pause.setup_cycles : pause.capture_cycles) += cycles - pause.held_cycles();
    }
    widened.add(pause);
  }
  return widened;
}

void append_replay(test_replay& first, const test_replay& next) {
  const auto same_name = [](const replay_input& a, const replay_input& b) {
    return a.name == b.name;
  };
  if (!std::equal(first.inputs.begin(), first.inputs.end(), next.inputs.begin(), next.inputs.end(),
                  same_name) ||
      first.outputs != next.outputs || first.chains != next.chains ||
      first.cell_is_input != next.cell_is_input) {
    throw input_error("with a netlist, the sets of one test must name the same pins in one order");
  }
  check_replay_size(first.bytes() + next.bytes());
  for (std::size_t input = 0; input < first.inputs.size(); ++input) {
    if (first.inputs[input].off_state == 'X') first.inputs[input] = next.inputs[input];
  }
  shape_numbers numbers;
  for (const cycle_shape& shape : std::exchange(first.shapes, {})) numbers.of(shape, first);
  std::vector<std::uint32_t> renumbered;
  renumbered.reserve(next.shapes.size());
  for (const cycle_shape& shape : next.shapes) renumbered.push_back(numbers.of(shape, first));

  first.pause_ends.pop_back();
  for (const std::uint64_t end : next.pause_ends) {
    first.pause_ends.push_back(first.cycles.size() + end);
  }
  for (replay_cycle cycle : next.cycles) {
    cycle.shape = renumbered[cycle.shape];
    cycle.first_input += first.forced.size();
    cycle.first_output += first.expected.outputs.size();
    first.cycles.push_back(cycle);
  }
  first.forced.append(next.forced, 0, next.forced.size());
  first.expected.outputs.append(next.expected.outputs, 0, next.expected.outputs.size());
  first.expected.cells.append(next.expected.cells, 0, next.expected.cells.size());
}

}  // namespace scanfeed
