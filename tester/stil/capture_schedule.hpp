#pragma once

#include <vector>

#include "compressor/applied/applied_test.hpp"
#include "compressor/patterns/test_replay.hpp"
#include "tester/timed_program.hpp"

namespace scanfeed {

/// What the design's pins do from one edge of the shift clock on.
struct scheduled_cycle {
  std::uint64_t first_edge = 0;
  const replay_cycle* cycle = nullptr;
  /// If not, the pins only hold the cycle's levels, without its pulses and strobes.
  bool is_played = false;
  /// Which pause of the applied test a played cycle is of. Pause p + 1 applies pattern p.
  std::uint64_t pause = 0;
};

/// Puts the source's capture and set-up cycles on the edges that the compressed test leaves for
/// them. What the source does between an unload and the next load is not played: here it comes
/// before the unload, and would spoil the response. Throws input_error if --capture-cycles has left
/// no room for a pulse or a strobe.
std::vector<scheduled_cycle> schedule_captures(const test_replay& replay, const applied_test& test,
                                               const timed_program& timed);

}  // namespace scanfeed
