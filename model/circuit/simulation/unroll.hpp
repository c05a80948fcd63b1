#pragma once

#include "model/circuit/scan/scan_binding.hpp"
#include "model/circuit/simulation/protocols.hpp"
#include "model/circuit/simulation/unrolled_circuit.hpp"

namespace scanfeed {

/// Plays a protocol on the design. `with_launch` also keeps what transition faults need; see
/// launch_timing.
unrolled_circuit unroll(const circuit_logic& logic, const scan_binding& binding,
                        const capture_protocol& protocol, bool with_launch);

/// The length of a pattern's response::outputs.
std::uint64_t strobed_values(const test_replay& replay, std::uint64_t pattern);

}  // namespace scanfeed
