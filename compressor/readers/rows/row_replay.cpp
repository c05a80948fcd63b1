#include "compressor/readers/rows/row_replay.hpp"

#include <numeric>

#include "compressor/patterns/replay_builder.hpp"

namespace scanfeed {
namespace {

std::vector<std::uint32_t> numbers_from(std::uint64_t first, std::size_t count) {
  std::vector<std::uint32_t> numbers(count);
  std::iota(numbers.begin(), numbers.end(), static_cast<std::uint32_t>(first));
  return numbers;
}

}  // namespace

test_replay row_replay(const pattern_file& file, row_pins pins) {
  using clocking = cycle_moment::clocking;
  const std::uint64_t cells = file.cubes.cells();
  const std::size_t inputs = pins.inputs.size();
  const std::size_t outputs = pins.outputs.size();
  check_replay_size((file.cubes.original_bits() + pins.expected_outputs.size()) / 4 +
                    file.cubes.patterns() * 4 * sizeof(replay_cycle));
  test_replay replay{.outputs = std::move(pins.outputs)};
  for (std::string& name : pins.inputs) replay.inputs.push_back({std::move(name)});
  replay.forced.reset(inputs);
  replay.cell_is_input.reset(inputs == 0 ? 0 : cells);
  for (std::size_t input = 0; input < inputs; ++input) {
    replay.cell_is_input.set(input);
    if (pins.second_inputs) replay.cell_is_input.set(cells - inputs + input);
  }

  shape_numbers numbers;
  const auto clocked = [&](clocking clocks, std::uint64_t first_cell) {
    return numbers.of({.moments = {{.strobes = numbers_from(0, outputs), .all_clocks = clocks}},
                       .input_cells = numbers_from(first_cell, inputs)},
                      replay);
  };
  const bool shifts = pins.launches == row_pins::launch::on_shift;
  const bool launches = pins.launches != row_pins::launch::none;
  const std::uint32_t load = numbers.of({.what = cycle_shape::kind::load}, replay);
  const std::uint32_t launch =
      launches ? clocked(shifts ? clocking::shift : clocking::capture, 0) : no_index;
  const std::uint32_t capture = clocked(clocking::capture, pins.second_inputs ? cells - inputs : 0);
  std::uint64_t strobed = 0;
  const auto add = [&](std::uint32_t shape, char scan_in) {
    replay.cycles.push_back({.shape = shape, .scan_in = scan_in, .first_output = strobed});
    strobed += outputs;
  };
  for (std::uint64_t pattern = 0; pattern < file.cubes.patterns(); ++pattern) {
    replay.cycles.push_back({.shape = load});
    replay.pause_ends.push_back(replay.cycles.size());
    if (launches) add(launch, shifts ? pins.scan_ins[pattern] : 'X');
    if (!file.conditions.two_pattern || pattern % 2 == 1) add(capture, 'X');
  }
  replay.cycles.push_back({.shape = numbers.of({.what = cycle_shape::kind::unload}, replay)});
  replay.pause_ends.push_back(replay.cycles.size());
  replay.expected = {std::move(pins.expected_outputs), std::move(pins.expected_cells)};
  if (replay.expected.cells.size() == 0) replay.expected.cells.reset(file.cubes.original_bits());
  return replay;
}

}  // namespace scanfeed
