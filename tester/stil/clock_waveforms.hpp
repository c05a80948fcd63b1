#pragma once

// The clocks of an exported program. Times are shares of a vector's period.

#include <optional>
#include <utility>
#include <vector>

#include "scanfeed/chip_config.hpp"

namespace scanfeed {

/// A pin's levels, each with the time from which it holds.
using timed_levels = std::vector<std::pair<double, bool>>;

/// The one pulse of the tester's clock.
timed_levels tester_pulse(const chip_config& chip);
/// When the out pins are compared, which is after that pulse has risen.
double response_strobe(const chip_config& chip);

/// A clock of the chip on a tester's channel. Its edges fall as in the model, where all clocks
/// start together one period before the tester's first edge. Each pulse ends within its vector.
class clock_waveforms {
 public:
  /// None if the clock needs more waveforms than a tester could be asked for.
  static std::optional<clock_waveforms> of(std::uint64_t hz, const chip_config& chip);

  /// The waveform character of a tester cycle. Cycle 0 is the vector before the first.
  char symbol(std::uint64_t cycle) const {
    return cycle == 0 ? start_ : repeating_[(cycle - 1) % repeating_.size()];
  }
  /// The first is `0`, which has no pulse.
  const std::vector<std::pair<char, timed_levels>>& waveforms() const { return waveforms_; }

 private:
  char symbol_for(timed_levels levels);

  std::vector<std::pair<char, timed_levels>> waveforms_{{'0', {{0, false}}}};
  char start_ = '0';
  std::vector<char> repeating_;
};

}  // namespace scanfeed
