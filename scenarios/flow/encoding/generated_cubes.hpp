#pragma once

#include <map>

#include "compressor/applied/cube_source.hpp"
#include "model/circuit/generation/priced_growth.hpp"
#include "model/compactor/mask_choice.hpp"
#include "scenarios/flow/grading/graded_circuit.hpp"

namespace scanfeed {

/// The generator with the encoder in the loop: each cube grows at the encoder's prices, and the
/// next one is made for the faults that the real fills have left, as far as the pins show them.
/// The arguments must outlive it.
class generated_cubes final : public cube_source {
 public:
  /// `prices` has all but `of_cube`. See graded_cubes for `masks_are_dear`.
  generated_cubes(const graded_circuit& circuit, const scan_layout& layout,
                  const compactor_shape& shape, load_prices prices, bool masks_are_dear,
                  unsigned threads);
  ~generated_cubes() override;

  void start() override;
  std::optional<load_origin> next(trit_string& cube, const cube_price& price) override;
  trit_string mask() override;

  bool adapts() const override { return true; }
  bool learns() const override;
  unsigned fills_wanted() const override;
  std::size_t best_fill(std::span<const bit_string> fills) override;
  void filled(const bit_string& pattern) override;

  /// Of the test that the latest pass has become, with the circuit's responses.
  std::shared_ptr<const test_script> script(const applied_test& test) const;

 private:
  struct relaxation;

  trit_string in_slices(const trit_string& variables) const;
  void begin_pass(const cube_price& price);
  std::vector<float> bit_weights(const cube_price& price) const;
  bool take_lucky_pattern();
  void credit_behind_mask(const error_filter& filter);

  const graded_circuit& circuit_;
  const fault_survey& survey_;
  const scan_layout& layout_;
  const compactor_shape shape_;
  load_prices prices_;
  const bool masks_are_dear_;
  const unsigned threads_;
  const std::vector<std::uint32_t> places_;
  std::optional<error_filter> filter_;

  unsigned priced_passes_ = 0;
  std::unique_ptr<relaxation> relaxed_;  // once it is there, it serves in place of the generator

  std::optional<cube_generator> generator_;
  bool tells_prices_ = true;  // false in a pass without a decoder
  std::vector<generated_load> loads_;
  bool is_filled_ = false;
  std::vector<fault_probe> due_;  // in the latest cube
  std::optional<std::vector<std::uint32_t>> lucky_targets_;
  std::map<std::uint32_t, unsigned> times_hidden_;
  lane_simulator simulator_{1};
  trit_string mask_;
};

}  // namespace scanfeed
