#include "model/circuit/sequential/lane_program.hpp"

// Highway compiles this file once for each instruction set. The lanes fill an AVX2 register.
#define HWY_DISABLED_TARGETS (HWY_SSSE3 | HWY_AVX3 | HWY_AVX3_DL)
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "model/circuit/sequential/run_steps.cpp"
#include <hwy/foreach_target.h>
// foreach_target.h must come first.
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace scanfeed::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;

void run_lane_steps(std::span<const lane_step> steps, lane_bits* ones) {
  constexpr std::size_t words = lane_bits::lanes / 64;
  const hn::CappedTag<std::uint64_t, words> tag;
  for (const lane_step step : steps) {
    for (std::size_t i = 0; i < words; i += hn::Lanes(tag)) {
      const auto first_one = hn::Load(tag, &ones[step.first].words[i]);
      const auto first_zero = hn::Load(tag, &ones[inverse(step.first)].words[i]);
      const auto second_one = hn::Load(tag, &ones[step.second].words[i]);
      const auto second_zero = hn::Load(tag, &ones[inverse(step.second)].words[i]);
      auto one = hn::And(first_one, second_one);
      auto zero = hn::Or(first_zero, second_zero);
      if (step.select != no_literal) {
        const auto high = hn::Load(tag, &ones[step.select].words[i]);
        const auto low = hn::Load(tag, &ones[inverse(step.select)].words[i]);
        one = hn::Or(hn::And(low, first_one), hn::And(hn::Or(high, first_one), second_one));
        zero = hn::Or(hn::And(low, first_zero), hn::And(hn::Or(high, first_zero), second_zero));
      }
      hn::Store(one, tag, &ones[step.result].words[i]);
      hn::Store(zero, tag, &ones[inverse(step.result)].words[i]);
    }
  }
}

}  // namespace scanfeed::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace scanfeed {

HWY_EXPORT(run_lane_steps);

void run_steps(std::span<const lane_step> steps, lane_bits* ones) {
  HWY_DYNAMIC_DISPATCH(run_lane_steps)(steps, ones);
}

}  // namespace scanfeed
#endif
