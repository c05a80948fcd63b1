#pragma once

#include <limits>
#include <span>
#include <vector>

#include "model/circuit/simulation/probes.hpp"

namespace scanfeed {

/// The cost of what no further care bits can bring about.
inline constexpr float out_of_reach = std::numeric_limits<float>::infinity();
/// Costs grow exponentially with the depth of the logic, and must not reach infinity that way.
inline constexpr float highest_cost = 1e30F;

/// What it costs to let a change of one operand through a gate. `cost(literal)` is that of making a
/// literal 1.
template <class Cost>
float passing_cost(const gate_graph& graph, gate_pin pin, const Cost& cost) {
  const std::span<const literal> in = graph.operands_of(pin.gate);
  switch (graph.gates[pin.gate].kind) {
    case gate_kind::xor_gate:
      return std::min(cost(in[1 - pin.slot]), cost(inverse(in[1 - pin.slot])));
    case gate_kind::mux:
      if (pin.slot != 0) return cost(inverse(in[0], pin.slot == 1));
      return std::min(cost(in[1]) + cost(inverse(in[2])), cost(inverse(in[1])) + cost(in[2]));
    default:
      break;
  }
  float sum = 0;
  for (std::size_t slot = 0; slot < in.size(); ++slot) sum += slot == pin.slot ? 0 : cost(in[slot]);
  return sum;
}

/// Controllability and observability as in SCOAP, but counted in the care bits that a cube has yet
/// to get. A bit that serves several purposes is counted for each.
struct testability {
  std::vector<float> to_set;  ///< for each literal, to make it 1
  std::vector<float> to_see;  ///< for each gate, to carry its value to the tester along one path

  /// `is_one` has a flag for each literal that the cube makes 1. `bit_costs` is empty, or has the
  /// cost of each literal of a source in place of 1.
  void measure(const unrolled_circuit& circuit, std::span<const std::uint8_t> is_one,
               std::span<const float> bit_costs = {});

  /// An estimate for detecting a fault. It knows no test that needs several paths at once.
  float cost_of(const unrolled_circuit& circuit, const fault_probe& fault) const;
};

}  // namespace scanfeed
