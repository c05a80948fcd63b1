#pragma once

#include <optional>
#include <span>
#include <vector>

#include "model/circuit/faults/fault_list.hpp"
#include "model/circuit/simulation/unrolled_circuit.hpp"

namespace scanfeed {

/// A fault target as it acts in one unrolled circuit.
struct fault_probe {
  std::uint32_t target = 0;
  /// no_gate if it acts on several copies. Then `gate` is the design's, and `excited` means
  /// nothing.
  std::uint32_t stem = no_gate;
  std::uint32_t gate = 0;
  literal excited = always_one;   ///< 1 where the good value is not the stuck one
  literal launched = always_one;  ///< 1 where the launch lets it act
  std::uint8_t slot = gate_pin::output;
  bool stuck_at = false;

  /// The gates on which it acts, in rising order.
  std::span<const std::uint32_t> gates(const unrolled_circuit& circuit) const {
    return stem == no_gate ? circuit.copies[gate] : std::span(&gate, 1);
  }
};

/// Nothing if no pattern of this protocol can detect the target.
std::optional<fault_probe> probe_for(const unrolled_circuit& circuit, const fault_list& faults,
                                     std::uint32_t target);

/// For each gate, the targets whose probes have it as their stem. One more list, the last, has the
/// targets that act on several copies.
number_lists targets_by_stem(const unrolled_circuit& circuit, const fault_list& faults,
                             std::span<const std::uint32_t> targets);

/// The probes of those targets that have one, with those of each stem side by side.
std::vector<fault_probe> probes_for(const unrolled_circuit& circuit, const fault_list& faults,
                                    std::span<const std::uint32_t> targets);

}  // namespace scanfeed
