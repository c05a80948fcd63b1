#include "scenarios/flow/encoding/pickers.hpp"

#include <algorithm>
#include <utility>

#include "scenarios/flow/grading/pin_coverage.hpp"
#include "scenarios/flow/grading/responders.hpp"

namespace scanfeed {
namespace {

constexpr unsigned fills_to_choose_from = 64;

class source_picker final : public pattern_picker {
 public:
  source_picker(const pattern_file& file, const scan_layout& layout, const compactor_shape& shape)
      : cubes_(file.cubes, layout), cells_(layout.cells()) {
    // The tester can ignore an X behind an XOR, but not one that has got into a signature.
    if (!shape.accumulates() || !(expected_ = file_responder(file))) return;
    filter_.emplace(shape);
    places_ = leaving_places(layout);
  }

  std::optional<std::uint64_t> next(trit_string& cube) override {
    if (given_ == cubes_.patterns()) return std::nullopt;
    cubes_.read(given_, cube);
    return given_++;
  }

  response_mask mask() override {
    if (!expected_ || !filter_) return {};
    const loaded_pattern latest{given_ - 1, bit_string(cells_)};
    const trit_string cells = expected_->answer({&latest, 1}).front().cells;
    return filter_->best_view(unknown_places(cells, places_), {}).mask;
  }

 private:
  sliced_set cubes_;
  std::uint32_t cells_;
  std::optional<responder> expected_;
  std::optional<error_filter> filter_;
  std::vector<std::uint32_t> places_;
  std::uint64_t given_ = 0;
};

// What one pass leaves for the next.
struct pass_history {
  std::optional<coverage_plan> plan;     // of the latest pass, unless that started from the source
  std::vector<applied_pattern> applied;  // by it, without repeats
  bool is_whole = false;
  unsigned whole_passes = 0;

  const coverage_plan& next_plan(const coverage_plan& first) {
    // The first of several passes only tries random fills, which would not come again.
    if (std::exchange(is_whole, false) && ++whole_passes > 1) plan = first.after(applied);
    applied.clear();
    return plan ? *plan : first;
  }
};

class coverage_picker final : public pattern_picker {
 public:
  coverage_picker(const pattern_file& file, const scan_layout& layout, const compactor_shape& shape,
                  const graded_circuit& circuit, keeping keep,
                  std::shared_ptr<pass_history> history)
      : file_(file),
        layout_(layout),
        circuit_(circuit.test()),
        keeps_care_bits_(keep == keeping::care_bits),
        history_(std::move(history)),
        keeper_(history_->next_plan(circuit.plan())),
        good_(simulated_responder(circuit_)),
        places_(leaving_places(layout)) {
    if (shape.mask_bits() > 0) filter_.emplace(shape);
  }

  std::optional<std::uint64_t> next(trit_string& cube) override {
    for (is_repeat_ = !latest_.due.empty(); !is_repeat_;) {
      std::optional<kept_cube> kept = keeper_.next();
      history_->is_whole = !kept && !keeps_care_bits_;
      if (!kept) return std::nullopt;
      latest_ = std::move(*kept);
      if (keeps_care_bits_) latest_.cells = file_.cubes.pattern(latest_.source);
      if (!can_drop()) break;
    }
    cube = layout_.in_slice_order(latest_.cells);
    return latest_.source;
  }

  response_mask mask() override { return mask_; }
  bool adapts() const override { return true; }
  unsigned fills_wanted() const override {
    return keeps_care_bits_ || is_repeat_ ? 1 : fills_to_choose_from;
  }

  std::size_t best_fill(std::span<const bit_string> fills) override {
    std::vector<bit_string> cells;
    for (const bit_string& fill : fills) cells.push_back(layout_.in_cell_order(fill));
    return keeper_.best_fill(latest_.source, cells);
  }

  void filled(const bit_string& pattern) override {
    const loaded_pattern loaded{latest_.source, layout_.in_cell_order(pattern)};
    const applied_pattern applied{latest_.source, fully_specified(loaded.cells)};
    if (!is_repeat_ && !keeps_care_bits_) history_->applied.push_back(applied);
    if (!filter_) {
      latest_.due.clear();
      return keeper_.credit(applied);
    }
    const error_filter::view seen = choose_mask(*filter_, loaded, applied);
    mask_ = seen.mask;
    // Without credit for repeats, a pattern's first fill alone keeps the coverage on plain scan.
    if (is_repeat_) return;
    keeper_.credit(applied, [&](std::size_t /*pattern*/, const response_errors& errors) {
      return errors.wrong_output || filter_->shows(seen, places_of(errors, places_));
    });
  }

 private:
  // What follows a pattern goes with it, so that must be nothing that the later ones need.
  bool can_drop() const {
    const scan_protocol& protocol = file_.conditions.protocol;
    const scan_pause& after = protocol[latest_.source + 1];
    return latest_.can_be_dropped() && !keeps_care_bits_ && !file_.conditions.two_pattern &&
           after.unloads == 0 && after.setup_cycles <= protocol[latest_.source].setup_cycles &&
           latest_.source + 1 < file_.cubes.patterns();
  }

  // Leaves as `due` the faults that the mask hides.
  error_filter::view choose_mask(const error_filter& filter, const loaded_pattern& loaded,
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
    const trit_string good = good_.answer({&loaded, 1}).front().cells;
    error_filter::view seen = filter.best_view(unknown_places(good, places_), errors);
    latest_.due.clear();
    for (std::size_t index = 0; index < faults.size(); ++index) {
      if (!filter.shows(seen, errors[index])) latest_.due.push_back(faults[index]);
    }
    if (latest_.due.size() == faults.size()) latest_.due.clear();  // the last grading will tell
    return seen;
  }

  const pattern_file& file_;
  const scan_layout& layout_;
  const circuit_test& circuit_;
  const bool keeps_care_bits_;
  const std::shared_ptr<pass_history> history_;
  coverage_keeper keeper_;
  const responder good_;
  const std::vector<std::uint32_t> places_;
  std::optional<error_filter> filter_;
  kept_cube latest_;
  bool is_repeat_ = false;
  response_mask mask_;
};

}  // namespace

picker_maker pickers_for(const pattern_file& file, const scan_layout& layout,
                         const compactor_shape& shape, const graded_circuit* circuit,
                         keeping keep) {
  const auto history = std::make_shared<pass_history>();
  return [=, &file, &layout]() -> std::unique_ptr<pattern_picker> {
    if (circuit == nullptr || (keep == keeping::care_bits && shape.mask_bits() == 0)) {
      return std::make_unique<source_picker>(file, layout, shape);
    }
    return std::make_unique<coverage_picker>(file, layout, shape, *circuit, keep, history);
  };
}

}  // namespace scanfeed
