#include "model/circuit/simulation/protocols.hpp"

#include <algorithm>
#include <map>
#include <utility>

namespace scanfeed {
namespace {

// Empty for a pattern that is too long.
std::vector<std::uint64_t> protocol_key(const test_replay& replay,
                                        std::span<const replay_cycle> steps,
                                        const std::vector<std::uint32_t>& clocks) {
  std::vector<std::uint64_t> key;
  std::uint64_t cycles = 0;
  for (const replay_cycle& step : steps) {
    const bool repeats_matter = &step != steps.data() && has_pulse(replay.shape_of(step));
    const std::uint64_t repeats = repeats_matter ? step.repeats : 1;
    cycles += std::min(repeats, limits::simulated_cycles + 1);
    if (cycles > limits::simulated_cycles + 1) return {};
    key.insert(key.end(), {step.shape, repeats, static_cast<std::uint64_t>(step.scan_in)});
    for (const std::uint32_t clock : clocks) key.push_back(replay.forced_value(step, clock));
  }
  return key;
}

void summarise_inputs(const test_replay& replay, capture_protocol& protocol) {
  const std::size_t steps = steps_of(replay, protocol.patterns[0]).size();
  protocol.forced.assign(steps, std::string(replay.inputs.size(), capture_protocol::varies));
  for (std::size_t step = 0; step < steps; ++step) {
    for (std::uint32_t input = 0; input < replay.inputs.size(); ++input) {
      const auto value = [&](std::uint64_t pattern, std::size_t at) {
        return replay.forced_value(replay.cycles[replay.pause_ends[pattern] - 1 + at], input);
      };
      const auto for_all = [&](const auto& holds) {
        return std::all_of(protocol.patterns.begin(), protocol.patterns.end(), holds);
      };
      const char first = value(protocol.patterns[0], step);
      if (for_all([&](std::uint64_t pattern) { return value(pattern, step) == first; })) {
        protocol.forced[step][input] = first;
      } else if (step > 0 && for_all([&](std::uint64_t pattern) {
                   return value(pattern, step) == value(pattern, step - 1);
                 })) {
        protocol.forced[step][input] = capture_protocol::as_before;
      }
    }
  }
}

}  // namespace

std::span<const replay_cycle> steps_of(const test_replay& replay, std::uint64_t pattern) {
  const std::span<const replay_cycle> pause = replay.pause(pattern + 1);
  const auto unload = std::find_if(pause.begin(), pause.end(), [&](const replay_cycle& cycle) {
    const cycle_shape::kind what = replay.shape_of(cycle).what;
    return what == cycle_shape::kind::load || what == cycle_shape::kind::unload;
  });
  return std::span(replay.cycles)
      .subspan(replay.pause_ends[pattern] - 1, 1 + (unload - pause.begin()));
}

bool has_pulse(const cycle_shape& shape) {
  return std::any_of(shape.moments.begin(), shape.moments.end(), [](const cycle_moment& moment) {
    return !moment.edges.empty() || moment.all_clocks != cycle_moment::clocking::none;
  });
}

bool pulses_after_load(const test_replay& replay, std::uint64_t pattern) {
  return std::ranges::any_of(steps_of(replay, pattern).subspan(1), [&](const replay_cycle& step) {
    return has_pulse(replay.shape_of(step));
  });
}

bool launches_by_itself(const test_replay& replay, std::uint64_t first, std::uint64_t patterns) {
  std::int64_t lead = 0;
  for (std::uint64_t pattern = first; pattern < first + patterns; ++pattern) {
    std::uint64_t pulses = 0;
    for (const replay_cycle& step : steps_of(replay, pattern).subspan(1)) {
      if (has_pulse(replay.shape_of(step))) pulses += step.repeats;
    }
    if (pulses > 0) lead += pulses > 1 ? 1 : -1;
  }
  return lead > 0;
}

launch_timing timing_of(const test_replay& replay, std::span<const replay_cycle> steps) {
  launch_timing timing;
  const auto add = [&](cycle_instant next) { timing.launch = std::exchange(timing.capture, next); };
  std::size_t last_strobe = 0;
  for (std::size_t step = 1; step < steps.size(); ++step) {
    const cycle_shape& shape = replay.shape_of(steps[step]);
    if (shape.what != cycle_shape::kind::capture) continue;
    if (shape.strobes()) last_strobe = step;
    if (!has_pulse(shape)) continue;
    if (steps[step].repeats > 1) add({step, steps[step].repeats - 2});
    add({step, steps[step].repeats - 1});
  }
  // After a single pulse, a strobe is the capture of what that pulse launched.
  if (timing.launch.step == 0 && last_strobe > timing.capture.step) add({last_strobe});
  if (timing.capture.step == 0 || timing.launch.step != 0) return timing;
  if (timing.capture.step > 1) return {{1}, timing.capture};
  if (!has_pulse(replay.shape_of(steps[1]))) return {};
  return {.capture = timing.capture, .launches_on_shift = true};
}

std::vector<capture_protocol> protocols_of(const test_replay& replay) {
  std::vector<std::uint32_t> clocks;
  for (std::uint32_t input = 0; input < replay.inputs.size(); ++input) {
    if (replay.inputs[input].off_state != 'X') clocks.push_back(input);
  }
  std::vector<capture_protocol> protocols;
  std::map<std::vector<std::uint64_t>, std::size_t> numbers;
  for (std::uint64_t pattern = 0; pattern + 1 < replay.pause_ends.size(); ++pattern) {
    std::vector<std::uint64_t> key = protocol_key(replay, steps_of(replay, pattern), clocks);
    if (key.empty()) continue;
    const auto [entry, is_new] = numbers.emplace(std::move(key), protocols.size());
    if (is_new) protocols.emplace_back();
    protocols[entry->second].patterns.push_back(pattern);
  }
  for (capture_protocol& protocol : protocols) summarise_inputs(replay, protocol);
  return protocols;
}

}  // namespace scanfeed
