#include "scenarios/flow/run/faulty_chip.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "model/circuit/sequential/sequential_simulator.hpp"
#include "scenarios/flow/grading/responders.hpp"
#include "tester/stil/design_pins.hpp"

namespace scanfeed {
namespace {

// Plays a test on the gates of its chip, as the Verilog is played: every shift, and every edge.
class chip_player {
 public:
  chip_player(const tested_chip& chip, const stitched_logic& gates, fault_index injected)
      : test_(chip.test()),
        circuit_(chip.circuit()),
        gates_(gates),
        pins_(pins_of(circuit_.design(), circuit_.logic(), circuit_.binding())),
        fault_(circuit_.faults().pin_in(gates.stitched.design, gates.logic, injected)),
        simulator_(gates.logic, {&fault_, 1}) {
    // A slow clock swallows its pulses, so it acts as a stuck one.
    is_slow_ = circuit_.faults()[injected].kind >= fault_kind::rise &&
               !gates.trace.values.pulses(gates.logic.graph.value_at(fault_.at));
    simulator_.set_port(gates.test_port, '1');
    simulator_.set_port(gates.clock_port, '0');
  }

  /// The answers to the first patterns.
  std::vector<capture> play(std::uint64_t patterns) {
    const test_replay& replay = circuit_.replay();
    const scan_protocol pauses = test_.played_protocol();
    force(replay.load(0), false);
    for (const replay_cycle& cycle : replay.pause(0)) {
      if (replay.shape_of(cycle).what < cycle_shape::kind::load) play_cycle(cycle);
    }
    std::vector<capture> answers;
    for (bool is_loaded = false; answers.size() < patterns;) {
      const std::uint64_t pattern = answers.size();
      if (!is_loaded) shift(replay.load(pattern), test_.slices(pattern));
      cells_ = test_.cells(pattern);
      capture& answer = answers.emplace_back();
      pin_cycles{&replay, pattern}.for_each([&](const replay_cycle& cycle, std::uint64_t /*last*/) {
        const trit_string strobed = play_cycle(cycle);
        answer.outputs.append(strobed, 0, replay.shape_of(cycle).strobes() ? strobed.size() : 0);
      });
      const std::uint64_t next = test_.pattern_loads[pattern] + 1;
      const bool takes_data = pauses[next].unloads == 0 && next + 1 < pauses.size();
      is_loaded = takes_data && std::ranges::binary_search(test_.pattern_loads, next);
      answer.leaving = shift(replay.load(is_loaded ? pattern + 1 : 0),
                             takes_data ? test_.layout.without_mask(test_.load(next))
                                        : bit_string(test_.layout.pattern_bits()));
    }
    return answers;
  }

 private:
  void force(const replay_cycle& cycle, bool shifts) {
    const std::string levels = driven_values(pins_, cycle, false, cells_);
    for (std::uint32_t port = 0; port < levels.size(); ++port) {
      if (pins_.pins[port].direction == pin_direction::output) continue;
      simulator_.set_port(port, levels[port] == 'Z' ? 'X' : levels[port]);
    }
    simulator_.set_port(gates_.shift_port, shifts ? '1' : '0');
    simulator_.settle();
  }

  // A slow pin keeps, for one cycle, the value that it is slow to leave.
  void begin_cycle() {
    if (!is_slow_) return;
    simulator_.activate(was_stuck_value_ ? lane_bits::all() : lane_bits{});
    was_stuck_value_ = simulator_.at_faults().at(fault_.stuck_at)[0];
  }

  void pulse(const std::function<bool(std::uint32_t port)>& is_clock) {
    for (int edge = 0; edge < 2; ++edge) {
      for (std::uint32_t port = 0; port <= gates_.clock_port; ++port) {
        if (is_clock(port)) simulator_.set_port(port, simulator_.ports()[port] == '1' ? '0' : '1');
      }
      simulator_.settle();
    }
  }

  trit_string play_cycle(const replay_cycle& cycle) {
    const scan_binding& binding = circuit_.binding();
    const std::vector<cycle_moment>& moments = binding.replay.shape_of(cycle).moments;
    std::string strobed(binding.output_ports.size(), 'X');
    for (auto left = moments.empty() ? 1 : cycle.repeats; left > 0; --left) {
      force(cycle, false);
      if (!moments.empty()) begin_cycle();
      for (const cycle_moment& moment : moments) {
        for (const std::uint32_t output : moment.strobes) {
          strobed[output] = simulator_.sensed(binding.output_ports[output])[0];
        }
        for (const auto& [input, level] : moment.edges) {
          simulator_.set_port(binding.input_ports[input], level ? '1' : '0');
        }
        simulator_.settle();
        if (moment.all_clocks == cycle_moment::clocking::none) continue;
        pulse([&](std::uint32_t port) {
          return port < gates_.test_port && pins_.pins[port].role.pulses;
        });
      }
    }
    return trit_string::parse(strobed);
  }

  trit_string shift(const replay_cycle& held, const bit_string& slices) {
    const std::vector<traced_chain>& chains = gates_.trace.chains;
    force(held, true);
    trit_string leaving;
    while (leaving.size() < slices.size()) {
      for (std::size_t chain = 0; chain < chains.size(); ++chain) {
        simulator_.set_port(chains[chain].scan_in, slices[leaving.size() + chain] ? '1' : '0');
      }
      begin_cycle();
      simulator_.settle();
      for (const traced_chain& chain : chains)
        leaving.push_back(simulator_.sensed(chain.scan_out)[0]);
      pulse([&](std::uint32_t port) { return port == gates_.clock_port; });
    }
    return leaving;
  }

  const applied_test& test_;
  const circuit_test& circuit_;
  const stitched_logic& gates_;
  const design_pins pins_;
  const pin_fault fault_;
  sequential_simulator simulator_;
  bool is_slow_ = false;
  bool was_stuck_value_ = false;
  bit_string cells_ = bit_string(test_.layout.cells());
};

}  // namespace

responder faulty_responder(const tested_chip& chip, fault_index injected,
                           std::vector<std::string>& warnings) {
  const fault_list& faults = chip.circuit().faults();
  const applied_test& test = chip.test();
  const std::uint64_t patterns = test.applied_patterns();
  const std::uint64_t work =
      std::uint64_t{chip.circuit().logic().graph.size()} * test.layout.slices();
  const bool is_stuck = faults[injected].kind < fault_kind::rise;
  const bool may_disturb = faults.breaks_shifting(injected);

  std::vector<capture> played;
  const std::optional<stitched_logic>& gates = chip.stitched();
  if (gates && (may_disturb || (is_stuck && patterns <= limits::easy_shift_work / work))) {
    const std::uint64_t affordable = std::max<std::uint64_t>(limits::shift_work / work, 2);
    played = chip_player(chip, *gates, injected).play(std::min(patterns, affordable));
  }
  if (may_disturb && played.size() < patterns) {
    warnings.push_back(
        fmt::format("the fault can disturb shifting, and only {} of the {} loads were simulated "
                    "shift by shift; "
                    "in the others it acts only on the capture",
                    played.size(), patterns));
  }
  const responder by_capture = simulated_responder(
      chip.circuit(), faults.is_bypassed(injected) ? std::nullopt : std::optional(injected));
  return [played = std::move(played), by_capture](std::span<const stimulus> given) {
    std::vector<capture> answers;
    for (; !given.empty() && given.front().cycles.number < played.size();
         given = given.subspan(1)) {
      answers.push_back(played[given.front().cycles.number]);
    }
    for (capture& answer : by_capture(given)) answers.push_back(std::move(answer));
    return answers;
  };
}

}  // namespace scanfeed
