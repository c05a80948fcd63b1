#include "model/circuit/insertion/input_cells.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "compressor/base/errors.hpp"
#include "model/circuit/readers/source/text_place.hpp"

namespace scanfeed {

std::vector<std::vector<std::uint32_t>> cells_of_inputs(const test_replay& replay) {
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
  for (std::size_t input = 0; input < cells.size(); ++input) {
    std::ranges::sort(cells[input]);
    if (cells[input].empty() || (cells[input].size() <= 2 && !is_forced[input])) continue;
    throw input_error(fmt::format(
        "the input {} takes more values in a pattern than the chains hold for it; leave the "
        "primary inputs on their pins",
        quoted_name(replay.inputs[input].name)));
  }
  return cells;
}

}  // namespace scanfeed
