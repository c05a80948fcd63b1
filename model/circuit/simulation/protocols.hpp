#pragma once

#include <vector>

#include "compressor/patterns/test_replay.hpp"

namespace scanfeed {

namespace limits {
/// Between a load and its unload, in a pattern that is simulated. A cycle without a pulse counts
/// once however often it is repeated.
inline constexpr std::uint64_t simulated_cycles = 64;
}  // namespace limits

/// Patterns that are applied in the same way, and so differ only in the values of cells and inputs.
/// A step is a cycle: step 0 is the load, and the others lead up to the unload.
struct capture_protocol {
  /// What the patterns force on an input in one step, beside '0', '1' and 'X' for all of them.
  static constexpr char varies = '?';
  static constexpr char as_before = '=';

  std::vector<std::uint64_t> patterns;
  std::vector<std::string> forced;  ///< for each step, a character for each input
};

/// The cycles of a pattern's steps.
std::span<const replay_cycle> steps_of(const test_replay& replay, std::uint64_t pattern);

/// Whether anything pulses in a cycle of this shape.
bool has_pulse(const cycle_shape& shape);

/// Whether anything pulses between a pattern's load and its unload.
bool pulses_after_load(const test_replay& replay, std::uint64_t pattern);

/// Whether most of these patterns that capture pulse twice or more, as a test for delays does.
bool launches_by_itself(const test_replay& replay, std::uint64_t first, std::uint64_t patterns);

/// One of the cycles that a step stands for. Step 0 is none.
struct cycle_instant {
  std::size_t step = 0;
  std::uint64_t repeat = 0;

  bool operator==(const cycle_instant&) const = default;
};

/// The capture of a transition is the last pulse. Its launch is the pulse or the change of inputs
/// before that, or else the last shift.
struct launch_timing {
  cycle_instant launch;
  cycle_instant capture;
  bool launches_on_shift = false;
};
launch_timing timing_of(const test_replay& replay, std::span<const replay_cycle> steps);

/// In the order of their first patterns. A pattern past limits::simulated_cycles is in none.
std::vector<capture_protocol> protocols_of(const test_replay& replay);

}  // namespace scanfeed
