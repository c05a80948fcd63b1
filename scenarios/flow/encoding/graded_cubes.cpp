#include "scenarios/flow/encoding/graded_cubes.hpp"

#include "model/circuit/simulation/pattern_lanes.hpp"
#include "scenarios/flow/encoding/sparse_mask.hpp"
#include "scenarios/flow/grading/responders.hpp"
#include "scenarios/flow/grading/tested_chip.hpp"

namespace scanfeed {
namespace {

constexpr unsigned fills_to_choose_from = 64;

}  // namespace

graded_cubes::graded_cubes(const pattern_file& file, const scan_layout& layout,
                           const compactor_shape& shape, const coverage_plan& plan, keeping keep,
                           bool masks_are_dear)
    : file_(file),
      layout_(layout),
      shape_(shape),
      source_plan_(plan),
      circuit_(plan.test()),
      keeps_care_bits_(keep == keeping::care_bits),
      masks_are_dear_(masks_are_dear && shape.mask_bits() > 0),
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
  if (is_repeat_ && masks_are_dear_ && !keeps_care_bits_ && !latest_.passes_through)
    keep_only_due_bits();
  cube = layout_.in_slice_order(latest_.cells);
  return load_origin{static_cast<std::uint32_t>(latest_.source)};
}

// A repeat with fewer care bits is cheaper, and leaves more of them to the choice of a fill.
void graded_cubes::keep_only_due_bits() {
  tracer_.start(circuit_, latest_.source, latest_.cells);
  const fault_list& faults = circuit_.faults();
  for (const fault_index fault : latest_.due) {
    const auto probe = probe_for(tracer_.simulator().circuit(), faults, faults.target_of(fault));
    if (!probe || !tracer_.add(*probe)) return;
  }
  latest_.cells.reset(latest_.cells.size());
  for (const std::uint32_t cell : tracer_.cells())
    latest_.cells.set(cell, tracer_.pattern().value[cell]);
}

unsigned graded_cubes::fills_wanted() const {
  if (masks_are_dear_ && !latest_.due.empty()) return fills_to_choose_from;
  return keeps_care_bits_ || is_repeat_ ? 1 : fills_to_choose_from;
}

std::size_t graded_cubes::best_fill(std::span<const bit_string> fills) {
  std::vector<bit_string> cells;
  for (const bit_string& fill : fills) cells.push_back(layout_.in_cell_order(fill));
  if (!masks_are_dear_ || latest_.due.empty()) return keeper_.best_fill(latest_.source, cells);
  const std::vector<unsigned> shown = shown_without_mask(filter_.value(), cells);
  const std::vector<double> scores =
      is_repeat_ ? std::vector<double>(cells.size()) : keeper_.score(latest_.source, cells);
  std::size_t best = 0;
  for (std::size_t place = 1; place < cells.size(); ++place) {
    if (std::pair(shown[place], scores[place]) > std::pair(shown[best], scores[best])) best = place;
  }
  return best;
}

// For each of up to 64 fills, how many of the due faults reach the pins.
std::vector<unsigned> graded_cubes::shown_without_mask(const error_filter& filter,
                                                       std::span<const bit_string> fills) {
  std::vector<unsigned> shown(fills.size());
  if (circuit_.protocol_of(latest_.source) == no_index) return shown;
  simulator_.use(circuit_.protocols()[circuit_.protocol_of(latest_.source)]);
  set_inputs(simulator_, circuit_, latest_.source);
  set_fills(simulator_, fills);
  simulator_.evaluate();
  std::vector<error_filter::view> views;
  for (const response& good : read_responses(simulator_, fills.size())) {
    views.push_back(filter.best_view(
        unknown_places(good.cells, 0, circuit_.replay().cell_is_input, places_), {}));
  }
  const std::uint64_t lanes = low_bits(fills.size());
  error_reader reader;
  for (const fault_index fault : latest_.due) {
    const fault_list& faults = circuit_.faults();
    const auto probe = probe_for(simulator_.circuit(), faults, faults.target_of(fault));
    if (!probe) continue;
    simulator_.inject(*probe, &lanes);
    const std::vector<response_errors>& errors = reader.read(simulator_, &lanes);
    simulator_.undo();
    for (std::size_t lane = 0; lane < fills.size(); ++lane) {
      if (errors[lane].wrong_output || filter.shows(views[lane], places_of(errors[lane], places_)))
        ++shown[lane];
    }
  }
  return shown;
}

void graded_cubes::filled(const bit_string& pattern) {
  const applied_pattern applied{latest_.source, fully_specified(layout_.in_cell_order(pattern))};
  if (!is_repeat_ && !keeps_care_bits_) applied_.push_back(applied);
  if (!filter_) {
    latest_.due.clear();
    return keeper_.credit(applied);
  }
  const error_filter::view seen = choose_mask(*filter_, applied);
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
  const response_places unknown = unknown_places(good, 0, circuit_.replay().cell_is_input, places_);
  const bool spares_mask = masks_are_dear_ && !is_repeat_;
  error_filter::view seen =
      filter.best_view(unknown, std::span(errors).first(spares_mask ? 0 : errors.size()));
  mask_ = masks_are_dear_ && is_repeat_ ? sparse_slices(filter, seen, shape_, unknown, errors)
                                        : seen.mask.slices(shape_);
  latest_.due.clear();
  for (std::size_t index = 0; index < faults.size(); ++index) {
    if (!filter.shows(seen, errors[index])) latest_.due.push_back(faults[index]);
  }
  // What not even a mask shows is left to the last grading.
  if (!spares_mask && latest_.due.size() == faults.size()) latest_.due.clear();
  return seen;
}

}  // namespace scanfeed
