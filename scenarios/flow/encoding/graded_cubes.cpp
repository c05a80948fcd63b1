#include "scenarios/flow/encoding/graded_cubes.hpp"

#include "scenarios/flow/grading/responders.hpp"
#include "scenarios/flow/grading/tested_chip.hpp"

namespace scanfeed {
namespace {

constexpr unsigned fills_to_choose_from = 64;

}  // namespace

graded_cubes::graded_cubes(const pattern_file& file, const scan_layout& layout,
                           const compactor_shape& shape, const coverage_plan& plan, keeping keep)
    : file_(file),
      layout_(layout),
      shape_(shape),
      source_plan_(plan),
      circuit_(plan.test()),
      keeps_care_bits_(keep == keeping::care_bits),
      places_(layout.leaving_places()),
      keeper_(plan) {
  if (shape.mask_bits() > 0) filter_.emplace(shape);
}

void graded_cubes::start() {
  if (whole_passes_ == 0) return;
  // The first of several passes only tries random fills, which would not come again.
  if (whole_passes_ > 1 && !keeps_care_bits_) later_plan_ = source_plan_.after(applied_);
  applied_.clear();
  keeper_ = coverage_keeper(later_plan_ ? *later_plan_ : source_plan_);
}

std::optional<load_origin> graded_cubes::next(trit_string& cube, const cube_price& /*price*/) {
  for (is_repeat_ = !latest_.due.empty(); !is_repeat_;) {
    std::optional<kept_cube> kept = keeper_.next();
    if (!kept) {
      ++whole_passes_;
      return std::nullopt;
    }
    latest_ = std::move(*kept);
    if (keeps_care_bits_) latest_.cells = file_.cubes.pattern(latest_.source);
    if (!can_drop()) break;
  }
  cube = layout_.in_slice_order(latest_.cells);
  return load_origin{static_cast<std::uint32_t>(latest_.source)};
}

unsigned graded_cubes::fills_wanted() const {
  return keeps_care_bits_ || is_repeat_ ? 1 : fills_to_choose_from;
}

std::size_t graded_cubes::best_fill(std::span<const bit_string> fills) {
  std::vector<bit_string> cells;
  for (const bit_string& fill : fills) cells.push_back(layout_.in_cell_order(fill));
  return keeper_.best_fill(latest_.source, cells);
}

void graded_cubes::filled(const bit_string& pattern) {
  const applied_pattern applied{latest_.source, fully_specified(layout_.in_cell_order(pattern))};
  if (!is_repeat_ && !keeps_care_bits_) applied_.push_back(applied);
  if (!filter_) {
    latest_.due.clear();
    return keeper_.credit(applied);
  }
  const error_filter::view seen = choose_mask(*filter_, applied);
  mask_ = seen.mask;
  // Without credit for repeats, a pattern's first fill alone keeps the coverage on plain scan.
  if (is_repeat_) return;
  keeper_.credit(
      applied,
      [&](std::size_t /*pattern*/, const response_errors& errors) {
        return errors.wrong_output || filter_->shows(seen, places_of(errors, places_));
      },
      [&](std::size_t /*pattern*/, std::uint32_t cell) {
        return filter_->weight_of(seen, places_[cell]);
      });
}

// What follows a pattern goes with it, so that must be nothing that the later ones need.
bool graded_cubes::can_drop() const {
  const scan_protocol& protocol = file_.conditions.protocol;
  const scan_pause& after = protocol[latest_.source + 1];
  return latest_.can_be_dropped() && !keeps_care_bits_ && !file_.conditions.two_pattern &&
         after.unloads == 0 && after.setup_cycles <= protocol[latest_.source].setup_cycles &&
         latest_.source + 1 < file_.cubes.patterns();
}

// Leaves as `due` the faults that the mask hides.
error_filter::view graded_cubes::choose_mask(const error_filter& filter,
                                             const applied_pattern& applied) {
  std::vector<fault_index> faults;
  std::vector<error_places> errors;
  auto fault = latest_.due.begin();
  for (const response_errors& each : errors_of(circuit_, applied, latest_.due)) {
    if (!each.wrong_output && !each.wrong_cells.empty()) {
      faults.push_back(*fault);
      errors.push_back(places_of(each, places_));
    }
    ++fault;
  }
  const trit_string good = simulate(circuit_, {&applied, 1}).front().cells;
  error_filter::view seen =
      filter.best_view(unknown_places(good, 0, circuit_.replay().cell_is_input, places_), errors);
  latest_.due.clear();
  for (std::size_t index = 0; index < faults.size(); ++index) {
    if (!filter.shows(seen, errors[index])) latest_.due.push_back(faults[index]);
  }
  if (latest_.due.size() == faults.size()) latest_.due.clear();  // the last grading will tell
  return seen;
}

}  // namespace scanfeed
