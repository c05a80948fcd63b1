#include "tester/stil/capture_schedule.hpp"

#include <algorithm>

#include "compressor/base/errors.hpp"

namespace scanfeed {
namespace {

/// Gives the edge after the last that was filled.
std::uint64_t schedule_pause(const test_replay& replay, std::uint64_t pause, std::uint64_t now,
                             std::uint64_t end, std::vector<scheduled_cycle>& schedule) {
  for (const replay_cycle& cycle : replay.pause(pause)) {
    const cycle_shape& shape = replay.shape_of(cycle);
    if (shape.what == cycle_shape::kind::unload && pause == 0) continue;
    if (shape.what == cycle_shape::kind::load || shape.what == cycle_shape::kind::unload) break;
    if (cycle.repeats > end - now && !shape.moments.empty()) {
      throw input_error(
          "the patterns need more cycles than --capture-cycles gives; leave that option out");
    }
    if (now < end) schedule.push_back({now, &cycle, true, pause});
    now += std::min(cycle.repeats, end - now);
  }
  return now;
}

}  // namespace

std::vector<scheduled_cycle> schedule_captures(const test_replay& replay, const applied_test& test,
                                               const timed_program& timed) {
  constexpr std::uint64_t no_pause = no_pattern;
  std::vector<scheduled_cycle> schedule{{0, &replay.load(0)}};
  std::uint64_t loads = 0;
  std::uint64_t applied = 0;
  std::uint64_t pause = 0;  // which is still to be played
  std::uint64_t now = 1;    // an edge of the shift clock
  const auto play_until = [&](std::uint64_t end) {
    if (pause != no_pause) now = schedule_pause(replay, pause, now, end, schedule);
    if (now < end) schedule.push_back({now, schedule.back().cycle});
    pause = no_pause;
  };
  for (const chain_step& step : timed.steps) {
    if (step.what == chain_step::kind::capture) {
      now = step.last_edge + 1 - step.cycles;
      play_until(step.last_edge + 1);
    } else {
      play_until(now);
      const bool is_pattern = step.what == chain_step::kind::load &&
                              applied < test.pattern_loads.size() &&
                              test.pattern_loads[applied] == loads++;
      schedule.push_back({now, &replay.load(is_pattern ? applied : 0)});
      if (is_pattern) pause = ++applied;
    }
    now = step.last_edge + 1;
  }
  schedule.push_back({now, schedule.back().cycle});
  return schedule;
}

}  // namespace scanfeed
