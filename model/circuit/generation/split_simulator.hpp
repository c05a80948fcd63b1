#pragma once

#include <functional>
#include <span>
#include <vector>

#include "model/circuit/generation/form/capture_circuit.hpp"
#include "model/circuit/simulation/pattern_lanes.hpp"

namespace scanfeed {

/// Fault simulation of one block of patterns, with the probes split among threads where they are
/// many. The threads change no result.
class split_simulator {
 public:
  /// Gives the lanes of every variable their values. It may run on several threads at once.
  using lane_setter = std::function<void(lane_simulator&)>;
  /// Is told the lanes in which a probe is detected, in the order of the probes.
  using hit_visitor = std::function<void(const fault_probe&, const std::uint64_t* lanes)>;

  /// `words` is as for lane_simulator.
  split_simulator(unsigned words, unsigned threads);

  /// Of the first `patterns` lanes, those count in which the circuit's guards hold. `visible` is
  /// only for a single pattern.
  void detect(const capture_circuit& capture, const lane_setter& set_lanes, std::size_t patterns,
              std::span<const fault_probe> probes, const hit_visitor& visit,
              const error_visibility& visible = {});

 private:
  std::vector<lane_simulator> simulators_;
  std::vector<probe_hits> hits_;
};

constexpr literal literal_of_variable(std::uint32_t variable, bool zero = false) {
  return literal_of(constant_gates + variable, zero);
}
constexpr std::uint32_t variable_of(literal bit) { return gate_of(bit) - constant_gates; }

/// Puts up to 64 patterns into the lanes of a simulator of one word.
void set_patterns(lane_simulator& simulator, std::span<const trit_string* const> patterns);

}  // namespace scanfeed
