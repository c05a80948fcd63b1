#include "model/circuit/simulation/test_player.hpp"

#include <algorithm>
#include <utility>

#include "model/circuit/simulation/unroll.hpp"

namespace scanfeed {
namespace {

std::vector<pin_fault> pins_of(const circuit_test& test, std::span<const std::uint32_t> targets) {
  std::vector<pin_fault> pins;
  for (const std::uint32_t target : targets) {
    const fault_target& fault = test.faults().targets()[target];
    pins.push_back({fault.at, fault.stuck_at});
  }
  return pins;
}

std::vector<std::uint32_t> pulsing_ports(const shift_mode& mode) {
  std::vector<std::uint32_t> ports;
  for (std::uint32_t port = 0; port < mode.size(); ++port) {
    if (mode[port].pulses) ports.push_back(port);
  }
  return ports;
}

}  // namespace

response lane_response::in_lane(unsigned lane) const {
  response answer;
  for (const lane_values& value : cells) answer.cells.push_back(value[lane]);
  for (const lane_values& value : outputs) answer.outputs.push_back(value[lane]);
  return answer;
}

test_player::test_player(const circuit_test& test, const chain_wiring& wiring,
                         std::span<const std::uint32_t> targets)
    : test_(test),
      replay_(test.replay()),
      simulator_(test.logic(), pins_of(test, targets)),
      cycles_(simulator_, replay_, test.binding().input_ports,
              pulsing_ports(test.binding().trace.mode)),
      shifter_(test.logic(), test.binding(), wiring, simulator_, cycles_) {
  for (unsigned lane = 0; lane < targets.size(); ++lane) {
    slow_.set(lane, test.faults().targets()[targets[lane]].transition);
    stuck_at_.set(lane, test.faults().targets()[targets[lane]].stuck_at);
  }
  simulator_.activate(~slow_);
  ever_pulses_ = std::ranges::any_of(replay_.shapes, [](const cycle_shape& shape) {
    return shape.what == cycle_shape::kind::capture && has_pulse(shape);
  });
}

test_player::position test_player::where() const {
  position here{simulator_.ports(), simulator_.states()};
  here.values.push_back(at_launch_);
  return here;
}

void test_player::go_to(const position& earlier) {
  for (std::uint32_t port = 0; port < earlier.ports.size(); ++port)
    simulator_.set_port(port, earlier.ports[port]);
  simulator_.set_states(std::span(earlier.values).first(earlier.values.size() - 1));
  simulator_.hold_clocks();
  at_launch_ = earlier.values.back();
}

void test_player::start(const applied_pattern& first) {
  // The ports that the file does not name hold resets off and scan disabled.
  const shift_mode& mode = test_.binding().trace.mode;
  for (std::uint32_t port = 0; port < mode.size() && replay_.chains.empty(); ++port) {
    const char value = mode[port].value;
    simulator_.set_port(port, mode[port].enables_scan ? "10"[value - '0'] : value);
  }
  bool unloads = false;
  play_between(replay_.pause(0).first(replay_.pause(0).size() - 1), unloads);
  load(first, false);
}

// The first unload among the cycles is the answer, if that is still due.
void test_player::play_between(std::span<const replay_cycle> cycles, bool& unloads) {
  for (const replay_cycle& cycle : cycles) {
    const cycle_shape::kind what = replay_.shape_of(cycle).what;
    if (what == cycle_shape::kind::unload || what == cycle_shape::kind::load) {
      shifter_.pass(cycle, nullptr, std::exchange(unloads, false) ? &answer_.cells : nullptr);
    } else {
      cycles_.play(cycle, cycle.repeats);
    }
  }
}

void test_player::load(const applied_pattern& pattern, bool unloads) {
  std::function<void()> launch;
  if (slow_.any() && test_.choice().launches_on_shift &&
      timing_of(replay_, steps_of(replay_, pattern.source)).launches_on_shift)
    launch = [&] { at_launch_ = simulator_.at_faults(); };
  shifter_.pass(replay_.load(pattern.source), &pattern.cells, unloads ? &answer_.cells : nullptr,
                launch);
}

void test_player::play_cycle(const replay_cycle& cycle, const trit_string& cells,
                             std::size_t first_output, bool launches, bool captures) {
  cycles_.force(cycle, &cells);
  simulator_.settle();
  const bool samples = (launches || captures) && !cycles_.has_late_forces();
  const lane_values now = samples ? simulator_.at_faults() : lane_values{};
  if (captures) {
    const lane_bits falls = at_launch_.one & now.zero;
    const lane_bits rises = at_launch_.zero & now.one;
    simulator_.activate(~slow_ | (falls & stuck_at_) | (rises & ~stuck_at_));
    simulator_.settle();
  }
  if (launches) at_launch_ = now;
  cycles_.pulse(cycle, [&](std::span<const std::uint32_t> outputs) {
    for (const std::uint32_t output : outputs) {
      answer_.outputs[first_output + output] =
          simulator_.sensed(test_.binding().output_ports[output]);
    }
  });
  if (!captures) return;
  simulator_.activate(~slow_);
  simulator_.settle();
}

void test_player::play_steps(const applied_pattern& pattern) {
  const std::span<const replay_cycle> steps = steps_of(replay_, pattern.source);
  answer_.outputs.assign(strobed_values(replay_, pattern.source), {});
  const launch_timing timing = slow_.any() ? timing_of(replay_, steps) : launch_timing{};
  // Without scan there is no pause in which a slow pin could catch up.
  const bool all_at_speed = slow_.any() && replay_.chains.empty();
  std::size_t first_output = 0;
  for (std::size_t step = 1; step < steps.size(); ++step) {
    const cycle_shape& shape = replay_.shape_of(steps[step]);
    const std::uint64_t repeats = has_pulse(shape) ? steps[step].repeats : 1;
    // Only the last two can launch or capture.
    const std::uint64_t plain = repeats - std::min<std::uint64_t>(repeats, 2);
    cycles_.play(steps[step], plain, &pattern.cells);
    if (plain > 0 && all_at_speed) at_launch_ = {};
    for (cycle_instant now{step, plain}; now.repeat < repeats; ++now.repeat) {
      play_cycle(steps[step], pattern.cells, first_output,
                 all_at_speed ? has_pulse(shape) || !ever_pulses_ : now == timing.launch,
                 all_at_speed || now == timing.capture);
    }
    if (shape.strobes()) first_output += replay_.outputs.size();
  }
}

const lane_response& test_player::play(const applied_pattern& pattern,
                                       const applied_pattern* next) {
  play_steps(pattern);
  std::span<const replay_cycle> rest =
      replay_.pause(pattern.source + 1).subspan(steps_of(replay_, pattern.source).size() - 1);
  if (next != nullptr && pattern.source + 2 < replay_.pause_ends.size())
    rest = rest.first(rest.size() - 1);
  bool unloads = true;
  play_between(rest, unloads);
  if (next != nullptr) {
    load(*next, unloads);
  } else if (unloads) {
    shifter_.read_cells(answer_.cells);
  }
  return answer_;
}

const lane_response& test_player::play_alone(const applied_pattern& pattern) {
  shifter_.set_cells(pattern.cells);
  simulator_.hold_clocks();
  simulator_.settle();
  play_steps(pattern);
  shifter_.read_cells(answer_.cells);
  return answer_;
}

}  // namespace scanfeed
