#include "model/circuit/sequential/fan_in.hpp"

namespace scanfeed {

std::vector<bool> sequential_fan_in(const circuit_logic& logic, std::vector<std::uint32_t> gates,
                                    const std::vector<bool>& stops) {
  std::vector<const circuit_storage*> holders(logic.graph.size());
  for (std::size_t i = 0; i < logic.storage.size(); ++i) {
    if (stops.empty() || !stops[i]) holders[logic.storage[i].state] = &logic.storage[i];
  }
  std::vector<bool> reached(logic.graph.size());
  while (!gates.empty()) {
    const std::uint32_t index = gates.back();
    gates.pop_back();
    if (reached[index]) continue;
    reached[index] = true;
    for (const literal operand : logic.graph.operands_of(index)) gates.push_back(gate_of(operand));
    if (const circuit_storage* own = holders[index]; own != nullptr) {
      for (const literal input : {own->clock, own->data, own->set, own->clear})
        gates.push_back(gate_of(input));
    }
  }
  return reached;
}

}  // namespace scanfeed
