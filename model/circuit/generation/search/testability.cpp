#include "model/circuit/generation/search/testability.hpp"

#include <algorithm>

namespace scanfeed {
namespace {

float bounded(float cost) {
  return cost > highest_cost && cost < out_of_reach ? highest_cost : cost;
}

}  // namespace

void testability::measure(const unrolled_circuit& circuit, std::span<const std::uint8_t> is_one,
                          std::span<const float> bit_costs) {
  const gate_graph& graph = circuit.graph;
  to_set.resize(2 * std::size_t{graph.size()});
  float* const costs = to_set.data();
  std::fill_n(costs, 2 * constant_gates, out_of_reach);
  costs[always_one] = 0;
  const literal first_logic = literal_of(circuit.first_logic_gate());
  for (literal value = 2 * constant_gates; value < first_logic; ++value) {
    const float open = bit_costs.empty() ? 1 : bit_costs[value];
    costs[value] = is_one[value] != 0 ? 0 : is_one[inverse(value)] != 0 ? out_of_reach : open;
  }
  for (std::uint32_t index = gate_of(first_logic); index < graph.size(); ++index) {
    const gate& own = graph.gates[index];
    const literal* in = &graph.operands[own.first_operand];
    float one = costs[in[0]];
    float zero = costs[inverse(in[0])];
    if (own.kind == gate_kind::and_gate) {
      for (unsigned slot = 1; slot < own.operand_count; ++slot) {
        one += costs[in[slot]];
        zero = std::min(zero, costs[inverse(in[slot])]);
      }
    } else {
      const literal at_one = own.kind == gate_kind::mux ? in[2] : inverse(in[1]);
      const auto chosen = [&](literal low, literal high) {
        return std::min({costs[inverse(in[0])] + costs[low], costs[in[0]] + costs[high],
                         costs[low] + costs[high]});
      };
      one = chosen(in[1], at_one);
      zero = bounded(chosen(inverse(in[1]), inverse(at_one)));
    }
    costs[literal_of(index, own.inverts)] = bounded(one);
    costs[literal_of(index, !own.inverts)] = zero;
  }

  to_see.assign(graph.size(), out_of_reach);
  for (const literal value : circuit.observed) to_see[gate_of(value)] = 0;
  const auto cost = [&](literal value) { return costs[value]; };
  for (std::uint32_t index = graph.size(); index-- > gate_of(first_logic);) {
    if (to_see[index] == out_of_reach) continue;
    const float onward = bounded(to_see[index]);
    std::uint8_t slot = 0;
    for (const literal operand : graph.operands_of(index)) {
      float& least = to_see[gate_of(operand)];
      least = std::min(least, onward + passing_cost(graph, {index, slot++}, cost));
    }
  }
}

float testability::cost_of(const unrolled_circuit& circuit, const fault_probe& fault) const {
  float least = out_of_reach;
  for (const std::uint32_t site : fault.gates(circuit)) {
    if (to_see[site] == out_of_reach) continue;
    const gate_pin pin{site, fault.slot};
    float cost = to_see[site] + to_set[inverse(circuit.graph.value_at(pin), fault.stuck_at)];
    if (pin.slot != gate_pin::output)
      cost += passing_cost(circuit.graph, pin, [&](literal value) { return to_set[value]; });
    least = std::min(least, cost);
  }
  return least + to_set[fault.launched];
}

}  // namespace scanfeed
