#include "scenarios/flow/encoding/file_cubes.hpp"

#include "scenarios/flow/grading/responders.hpp"

namespace scanfeed {

file_cubes::file_cubes(const pattern_file& file, const scan_layout& layout,
                       const compactor_shape& shape)
    : cubes_(file.cubes, layout), shape_(shape) {
  // The tester can ignore an X behind an XOR, but not one that has got into a signature.
  if (!shape.accumulates() || !file.replay || file.replay->expected.cells.care.count_ones() == 0) {
    return;
  }
  expecting_ = &*file.replay;
  filter_.emplace(shape);
  places_ = layout.leaving_places();
}

std::optional<load_origin> file_cubes::next(trit_string& cube, const cube_price& /*price*/) {
  if (given_ == cubes_.patterns()) return std::nullopt;
  cubes_.read(given_, cube);
  return load_origin{given_++};
}

trit_string file_cubes::mask() {
  if (!filter_) return response_mask{}.slices(shape_);
  const response_places unknown =
      unknown_places(expecting_->expected.cells, (given_ - 1) * places_.size(),
                     expecting_->cell_is_input, places_);
  return filter_->best_view(unknown, {}).mask.slices(shape_);
}

}  // namespace scanfeed
