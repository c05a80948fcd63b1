#include "scenarios/flow/encoding/generated_cubes.hpp"

#include <algorithm>

#include "compressor/base/errors.hpp"
#include "scenarios/flow/encoding/graded_cubes.hpp"
#include "scenarios/flow/encoding/sparse_mask.hpp"
#include "scenarios/flow/grading/responders.hpp"
#include "scenarios/flow/grading/tested_chip.hpp"
#include "scenarios/flow/input/generated_input.hpp"

namespace scanfeed {
namespace {

constexpr unsigned fills_for_a_generated_cube = 64;
// An input on its own pin costs the decoder nothing, but its value may lock other faults out.
constexpr float weight_of_a_pin = 0.05F;
// Before there is a table, a load is priced as a usual one would.
constexpr unsigned guessed_cells_for_a_bit = 24;
constexpr unsigned guessed_bits_for_a_care_bit = 3;
// A care bit seldom has to pay for its block alone.
constexpr float share_of_a_lone_bit = 0.3F;
constexpr unsigned passes_before_relaxing = 2;
// Of more cells than this, only so many are priced one by one, and stand for the others.
constexpr std::uint32_t most_cells_priced = 4096;
// A fault that a mask has hidden so often, with no other shown, is left to the last grading.
constexpr unsigned most_times_hidden = 8;
constexpr unsigned times_hidden_before_mask = 2;

}  // namespace

generated_cubes::generated_cubes(const graded_circuit& circuit, const scan_layout& layout,
                                 const compactor_shape& shape, load_prices prices,
                                 bool masks_are_dear, unsigned threads)
    : circuit_(circuit),
      survey_(circuit.generated()->survey),
      layout_(layout),
      shape_(shape),
      prices_(std::move(prices)),
      masks_are_dear_(masks_are_dear),
      threads_(threads),
      places_(layout.leaving_places()) {
  if (shape.mask_bits() > 0) filter_.emplace(shape);
}

generated_cubes::~generated_cubes() = default;

// A table can give the fills of a pass again. So from then on, the loads of that pass are only
// relaxed, and leave to later loads whatever those are known to detect.
struct generated_cubes::relaxation {
  explicit relaxation(const generated_cubes& source)
      : loads(source.loads_),
        file(as_pattern_file(source.survey_, loads, "the generated test")),
        test(logic_design(source.circuit_.test().design(), source.circuit_.test().logic()), file,
             source.circuit_.test().choice(), source.threads_),
        plan(test, {.threads = source.threads_}),
        cubes(file, source.layout_, source.shape_, plan, keeping::coverage, false) {}

  const std::vector<generated_load> loads;
  const pattern_file file;
  const circuit_test test;
  const coverage_plan plan;
  graded_cubes cubes;
};

bool generated_cubes::learns() const {
  return priced_passes_ >= passes_before_relaxing && !survey_.guards_buses();
}

void generated_cubes::start() {
  if (learns() && !relaxed_) relaxed_ = std::make_unique<relaxation>(*this);
  if (relaxed_) relaxed_->cubes.start();
  generator_.reset();
  loads_.clear();
  lucky_targets_.reset();
  times_hidden_.clear();
}

trit_string generated_cubes::in_slices(const trit_string& variables) const {
  trit_string cells;
  cells.append(variables, 0, layout_.cells());
  return layout_.in_slice_order(cells);
}

// With a table, a care bit that its cheapest vector has anyway is nearly free.
std::vector<float> generated_cubes::bit_weights(const cube_price& price) const {
  std::vector<float> weights(literal_of_variable(survey_.form().variables()), weight_of_a_pin);
  const std::uint32_t cells = layout_.cells();
  std::fill_n(weights.begin(), literal_of_variable(cells), 1.0F);
  if (!prices_.adds_to_empty) return weights;
  if (!tells_prices_) {
    std::fill_n(weights.begin(), literal_of_variable(cells), guessed_bits_for_a_care_bit);
    return weights;
  }
  trit_string cube;
  cube.reset(cells);
  const auto empty = static_cast<float>(price(in_slices(cube)));
  const std::uint32_t stride = ceil_div(cells, most_cells_priced);
  for (const bool zero : {false, true}) {
    float sum = 0;
    for (std::uint32_t cell = 0; cell < cells; cell += stride) {
      cube.reset(cells);
      cube.set(cell, !zero);
      const float more = static_cast<float>(price(in_slices(cube))) - empty;
      sum += weights[literal_of_variable(cell, zero)] =
          1 + share_of_a_lone_bit * std::max(more, 0.0F);
    }
    for (std::uint32_t cell = 0; cell < cells && stride > 1; ++cell)
      weights[literal_of_variable(cell, zero)] = sum / static_cast<float>(ceil_div(cells, stride));
  }
  return weights;
}

void generated_cubes::begin_pass(const cube_price& price) {
  if (prices_.adds_to_empty) {
    trit_string empty;
    empty.reset(layout_.cells());
    tells_prices_ = price(in_slices(empty)) < layout_.pattern_bits();
  }
  generator_.emplace(survey_, survey_.ranking(), 1, threads_, bit_weights(price));
}

// The compact test may have detected faults by luck for which the search knows no test.
bool generated_cubes::take_lucky_pattern() {
  const std::vector<std::uint32_t>& first_patterns = circuit_.plan().source().first_patterns;
  if (!lucky_targets_) {
    lucky_targets_ = generator_->aborted();
    for (std::uint32_t target = 0; target < first_patterns.size(); ++target) {
      if (survey_.of(target).verdict != fault_verdict::testable) lucky_targets_->push_back(target);
    }
    std::erase_if(*lucky_targets_,
                  [&](std::uint32_t target) { return first_patterns[target] == no_index; });
  }
  if (lucky_targets_->empty() && !loads_.empty()) return false;
  const std::uint32_t pattern =
      lucky_targets_->empty() ? 0 : first_patterns[lucky_targets_->back()];
  loads_.push_back(circuit_.generated()->compact.loads[pattern]);
  const unrolled_circuit& capture = survey_.circuits()[loads_.back().procedure].circuit;
  std::erase_if(*lucky_targets_, [&](std::uint32_t target) {
    if (first_patterns[target] != pattern) return false;
    if (const auto fault = probe_for(capture, survey_.faults(), target)) due_.push_back(*fault);
    return true;
  });
  return true;
}

std::optional<load_origin> generated_cubes::next(trit_string& cube, const cube_price& price) {
  const load_origin origin{static_cast<std::uint32_t>(loads_.size()), load_origin::kind::generator};
  if (relaxed_) {
    const std::optional<load_origin> earlier = relaxed_->cubes.next(cube, price);
    if (!earlier) return std::nullopt;
    loads_.push_back(relaxed_->loads[earlier->pattern]);
    return origin;
  }
  if (!generator_) begin_pass(price);
  due_.clear();
  is_filled_ = false;
  if (!lucky_targets_ && generator_->start_cube()) {
    prices_.of_cube = [&](const trit_string& variables) -> std::uint64_t {
      if (tells_prices_) return price(in_slices(variables));
      return layout_.cells() / guessed_cells_for_a_bit +
             guessed_bits_for_a_care_bit * in_slices(variables).care.count_ones();
    };
    prices_.latest = grow_at_prices(*generator_, prices_);
    loads_.push_back(generator_->cube());
    for (std::size_t place = 0; place < generator_->faults_in_cube(); ++place)
      due_.push_back(generator_->fault_in_cube(place));
  } else if (!take_lucky_pattern()) {
    priced_passes_ += tells_prices_ ? 1 : 0;
    return std::nullopt;
  }
  cube = in_slices(loads_.back().values);
  return origin;
}

unsigned generated_cubes::fills_wanted() const {
  return relaxed_ ? relaxed_->cubes.fills_wanted() : fills_for_a_generated_cube;
}

trit_string generated_cubes::mask() { return relaxed_ ? relaxed_->cubes.mask() : mask_; }

std::size_t generated_cubes::best_fill(std::span<const bit_string> fills) {
  if (relaxed_) return relaxed_->cubes.best_fill(fills);
  std::vector<bit_string> cells;
  for (const bit_string& fill : fills) cells.push_back(layout_.in_cell_order(fill));
  is_filled_ = true;
  return generator_->fill(loads_.back(), cells);
}

void generated_cubes::filled(const bit_string& pattern) {
  if (relaxed_) {
    const bit_string cells = layout_.in_cell_order(pattern);
    for (std::uint32_t cell = 0; cell < cells.size(); ++cell)
      loads_.back().values.set(cell, cells[cell]);
    return relaxed_->cubes.filled(pattern);
  }
  if (!is_filled_) best_fill({&pattern, 1});
  filter_ ? credit_behind_mask(*filter_) : generator_->credit_fill();
}

// A fault of the cube that the mask hides is opened again, for a later cube.
void generated_cubes::credit_behind_mask(const error_filter& filter) {
  const generated_load& load = loads_.back();
  const trit_string* const pattern = &load.values;
  simulator_.use(survey_.circuits()[load.procedure].circuit);
  set_patterns(simulator_, {&pattern, 1});
  simulator_.evaluate();
  std::vector<std::uint32_t> targets;
  std::vector<error_places> errors;
  error_reader reader;
  for (const fault_probe& fault : due_) {
    const std::uint64_t lane = 1;
    simulator_.inject(fault, &lane);
    if (const response_errors& own = reader.read(simulator_, &lane)[0]; !own.wrong_output) {
      targets.push_back(fault.target);
      errors.push_back(places_of(own, places_));
    }
    simulator_.undo();
  }
  const response_places unknown =
      unknown_places(read_responses(simulator_, 1)[0].cells, 0,
                     survey_.form().binding().replay.cell_is_input, places_);
  const bool spares_mask =
      masks_are_dear_ && (due_.empty() || times_hidden_[due_[0].target] < times_hidden_before_mask);
  const error_filter::view seen =
      filter.best_view(unknown, std::span(errors).first(spares_mask ? 0 : errors.size()));
  const bool is_sparse = masks_are_dear_ && !spares_mask && seen.mask.is_on();
  mask_ =
      is_sparse ? sparse_slices(filter, seen, shape_, unknown, errors) : seen.mask.slices(shape_);
  std::vector<std::uint32_t> hidden;
  for (std::size_t place = 0; place < targets.size(); ++place) {
    if (!filter.shows(seen, errors[place])) hidden.push_back(targets[place]);
  }
  for (const std::uint32_t target : hidden) {
    if (++times_hidden_[target] >= most_times_hidden && !spares_mask &&
        hidden.size() == due_.size())
      continue;
    lucky_targets_ ? lucky_targets_->push_back(target) : generator_->reopen(target);
  }
  if (is_sparse) return;
  generator_->credit(load, [&](std::size_t /*pattern*/, const response_errors& own) {
    return own.wrong_output || filter.shows(seen, places_of(own, places_));
  });
}

std::shared_ptr<const test_script> generated_cubes::script(const applied_test& test) const {
  std::vector<generated_load> applied;
  for (const load_origin& origin : test.plan.origins) {
    const trit_string cells = fully_specified(test.cells(applied.size()));
    applied.push_back(origin.is_generated() ? loads_[origin.pattern]
                                            : generated_load{no_index, cells});
    bit_string simulated = applied.back().values.value;
    simulated.resize(cells.size());
    if (simulated != cells.value)
      throw check_failure("the decoder does not give the fills that were simulated");
  }
  pattern_file file = as_pattern_file(survey_, applied, "the generated test");
  return std::make_shared<test_script>(
      test_script{std::move(file.structure), std::move(file.replay), true});
}

}  // namespace scanfeed
