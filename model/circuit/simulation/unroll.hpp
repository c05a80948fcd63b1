#pragma once

#include "model/circuit/faults/fault_model.hpp"
#include "model/circuit/scan/scan_binding.hpp"
#include "model/circuit/simulation/protocols.hpp"
#include "model/circuit/simulation/unrolled_circuit.hpp"

namespace scanfeed {

/// Plays a protocol on the design, and keeps what those faults need; see launch_timing. `masked`
/// are the observed values that some of its patterns mask.
unrolled_circuit unroll(const circuit_logic& logic, const scan_binding& binding,
                        const capture_protocol& protocol, fault_choice faults,
                        std::span<const std::uint32_t> masked = {});

/// The length of a pattern's response::outputs.
std::uint64_t strobed_values(const test_replay& replay, std::uint64_t pattern);

}  // namespace scanfeed
