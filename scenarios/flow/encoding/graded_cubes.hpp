#pragma once

#include "compressor/applied/cube_source.hpp"
#include "model/circuit/coverage/cube_tracer.hpp"
#include "model/circuit/simulation/lane_simulator.hpp"
#include "model/compactor/mask_choice.hpp"
#include "scenarios/flow/grading/graded_circuit.hpp"

namespace scanfeed {

/// A file's patterns, watched by fault simulation. Each keeps what `keep` says, and comes again
/// under another mask until the pins have shown all that it must detect. The arguments must outlive
/// it.
class graded_cubes final : public cube_source {
 public:
  /// With `masks_are_dear`, a whole mask costs as much as many loads. Faults are then shown by
  /// the choice of a fill where they can be, and else in a repeat with a sparse mask.
  graded_cubes(const pattern_file& file, const scan_layout& layout, const compactor_shape& shape,
               const coverage_plan& plan, keeping keep, bool masks_are_dear);

  void start() override;
  std::optional<load_origin> next(trit_string& cube, const cube_price& price) override;
  trit_string mask() override { return mask_; }

  bool adapts() const override { return true; }
  bool learns() const override { return true; }
  unsigned fills_wanted() const override;
  std::size_t best_fill(std::span<const bit_string> fills) override;
  void filled(const bit_string& pattern) override;

 private:
  bool can_drop() const;
  void keep_only_due_bits();
  std::vector<unsigned> shown_without_mask(const error_filter& filter,
                                           std::span<const bit_string> fills);
  error_filter::view choose_mask(const error_filter& filter, const applied_pattern& applied);

  const pattern_file& file_;
  const scan_layout& layout_;
  const compactor_shape shape_;
  const coverage_plan& source_plan_;
  const circuit_test& circuit_;
  const bool keeps_care_bits_;
  const bool masks_are_dear_;
  const std::vector<std::uint32_t> places_;
  std::optional<error_filter> filter_;

  unsigned whole_passes_ = 0;
  std::optional<coverage_plan> later_plan_;  // from the fills of the pass before
  std::vector<applied_pattern> applied_;     // in this pass, without repeats
  coverage_keeper keeper_;
  kept_cube latest_;
  bool is_repeat_ = false;
  lane_simulator simulator_{1};
  cube_tracer tracer_;
  trit_string mask_;
};

}  // namespace scanfeed
