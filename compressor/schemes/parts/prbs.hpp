#pragma once

#include <algorithm>
#include <cstdint>

#include "compressor/base/bit_string.hpp"
#include "compressor/schemes/parts/scheme_cost.hpp"

namespace scanfeed {

/// A free-running LFSR with two taps, which gives all 2^stages - 1 states. Its first bits are the
/// lowest of `first_state`; each later one is the sum of those `stages` and `stages` - gap before.
class prbs {
 public:
  static constexpr std::uint64_t first_state = 0x9e3779b97f4a7c15;

  /// Of 31 or 63 stages, with a gap of 3 or 1.
  explicit prbs(unsigned stages)
      : stages_(stages), gap_(stages == 31 ? 3 : 1), state_(first_state & low_bits(stages)) {}

  /// Stage i holds the bit that comes i steps from now.
  std::uint64_t state() const { return state_; }
  scheme_cost cost() const { return parts::register_of(stages_) + parts::xors(1); }

  /// The next `count` bits, up to 64.
  std::uint64_t take(unsigned count) {
    std::uint64_t bits = 0;
    for (unsigned done = 0; done < count;) {
      const unsigned step = std::min(count - done, stages_ - gap_);
      bits |= (state_ & low_bits(step)) << done;
      state_ = state_ >> step | ((state_ ^ state_ >> gap_) & low_bits(step)) << (stages_ - step);
      done += step;
    }
    return bits;
  }

 private:
  unsigned stages_;
  unsigned gap_;
  std::uint64_t state_;
};

}  // namespace scanfeed
