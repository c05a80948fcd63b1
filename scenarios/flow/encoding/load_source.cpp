#include "scenarios/flow/encoding/load_source.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "compressor/raw/raw_encoder.hpp"

namespace scanfeed {

load_source::load_source(load_cubes source, const compactor_shape& shape, bool fills_unloads,
                         picker_maker make_picker)
    : source_(std::move(source)),
      shape_(shape),
      fills_unloads_(fills_unloads),
      make_picker_(std::move(make_picker)),
      picker_(make_picker_()) {}

cube_source& load_source::start() {
  if (loads_ > 0) picker_ = make_picker_();
  loads_ = 0;
  fillers_left_ = unloads_in(0);
  is_pattern_ = false;
  origins_.clear();
  listed_.reset();
  if (records_) recorded_ = test_set((shape_.slices() + shape_.mask_slices()) * shape_.chains());
  return *this;
}

const load_cubes& load_source::cubes() {
  if (!adapts() && !fills_unloads_) return source_;
  if (!std::exchange(records_, true)) {
    raw_encoder random_fill;
    const std::array<pattern_encoder*, 1> encoders{&random_fill};
    encode_cubes(start(), encoders, shape_.chains());
  }
  return listed_.emplace(load_cubes{source_.name,
                                    &recorded_,
                                    scan_layout::interleaved(recorded_.cells(), shape_.chains()),
                                    plan().played_protocol(source_.protocol),
                                    {loads_}});
}

load_plan load_source::plan() const {
  load_plan sent{origins_, fills_unloads_, shape_.mask_slices()};
  const bool each_once = origins_.size() == source_.cubes->patterns() &&
                         std::adjacent_find(origins_.begin(), origins_.end()) == origins_.end();
  if (each_once) sent.origins.clear();
  return sent;
}

std::uint64_t load_source::unloads_in(std::uint64_t pause) const {
  return fills_unloads_ ? source_.protocol[pause].unloads : 0;
}

bool load_source::next(trit_string& cube) {
  const bool masks = shape_.mask_slices() > 0;
  if (masks) cube = (is_pattern_ ? picker_->mask() : response_mask::idle(shape_)).slices(shape_);
  trit_string& pattern = masks ? pattern_ : cube;
  is_pattern_ = false;
  if (fillers_left_ > 0) {
    --fillers_left_;
    pattern.reset(source_.layout.pattern_bits());
  } else if (const std::optional<std::uint64_t> origin = picker_->next(pattern)) {
    is_pattern_ = true;
    fillers_left_ = unloads_in(*origin + 1);
    if (adapts()) origins_.push_back(static_cast<std::uint32_t>(*origin));
  } else {
    return false;
  }
  if (masks) cube.append(pattern, 0, pattern.size());
  if (records_) recorded_.add(cube);
  ++loads_;
  return true;
}

std::size_t load_source::best_fill(std::span<const bit_string> fills) {
  std::vector<bit_string> patterns;
  patterns.reserve(fills.size());
  for (const bit_string& load : fills) patterns.push_back(source_.layout.without_mask(load));
  return picker_->best_fill(patterns);
}

void load_source::filled(const bit_string& load) {
  if (is_pattern_) picker_->filled(source_.layout.without_mask(load));
}

}  // namespace scanfeed
