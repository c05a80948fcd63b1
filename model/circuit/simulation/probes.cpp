#include "model/circuit/simulation/probes.hpp"

#include <algorithm>

namespace scanfeed {
namespace {

// A probe with its gate and its stem, and nothing else.
inline std::optional<fault_probe> placed_probe(const unrolled_circuit& circuit,
                                               const fault_target& fault) {
  std::uint32_t copy = no_gate;
  if (!fault.transition) {
    const std::span<const std::uint32_t> copies = circuit.copies[fault.at.gate];
    if (copies.size() > 1) return fault_probe{.gate = fault.at.gate};
    if (!copies.empty()) copy = copies[0];
  } else if (!circuit.at_capture.empty()) {
    copy = circuit.at_capture[fault.at.gate];
  }
  if (copy == no_gate) return {};
  return fault_probe{.stem = circuit.stems[copy], .gate = copy};
}

}  // namespace

std::optional<fault_probe> probe_for(const unrolled_circuit& circuit, const fault_list& faults,
                                     std::uint32_t target) {
  const fault_target& fault = faults.targets()[target];
  std::optional<fault_probe> found = placed_probe(circuit, fault);
  if (!found) return {};
  found->target = target;
  found->slot = fault.at.slot;
  found->stuck_at = fault.stuck_at;
  const auto value_in = [&](std::uint32_t copy) {
    return circuit.graph.value_at({copy, fault.at.slot});
  };
  if (fault.transition)
    found->launched = inverse(value_in(circuit.at_launch[fault.at.gate]), !fault.stuck_at);
  if (found->stem != no_gate) found->excited = inverse(value_in(found->gate), fault.stuck_at);
  return found;
}

number_lists targets_by_stem(const unrolled_circuit& circuit, const fault_list& faults,
                             std::span<const std::uint32_t> targets) {
  const std::uint32_t gates = circuit.graph.size();
  std::vector<std::uint32_t> keys;
  keys.reserve(targets.size());
  for (const std::uint32_t target : targets) {
    const std::optional<fault_probe> own = placed_probe(circuit, faults.targets()[target]);
    keys.push_back(own ? std::min(own->stem, gates) : no_index);
  }
  return {gates + 1, [&](const auto& add) {
            for (std::size_t i = 0; i < targets.size(); ++i) {
              if (keys[i] != no_index) add(keys[i], targets[i]);
            }
          }};
}

std::vector<fault_probe> probes_for(const unrolled_circuit& circuit, const fault_list& faults,
                                    std::span<const std::uint32_t> targets) {
  // Counting by stem visits every gate, which pays only for many targets.
  const bool are_many = targets.size() >= circuit.graph.size() / 16;
  const number_lists by_stem =
      are_many ? targets_by_stem(circuit, faults, targets) : number_lists();
  std::vector<fault_probe> found;
  found.reserve(targets.size());
  for (const std::uint32_t target : are_many ? by_stem.all() : targets) {
    if (const auto own = probe_for(circuit, faults, target)) found.push_back(*own);
  }
  if (!are_many) std::ranges::stable_sort(found, {}, &fault_probe::stem);
  return found;
}

}  // namespace scanfeed
