#pragma once

#include <functional>

#include "model/circuit/scan/scan_trace.hpp"

/// Chains that shift only once the test has set some flip-flops: a mode register, or the pipeline
/// of a scan enable.
namespace scanfeed {

/// Plays a test up to its first load. Gives the flip-flops that then have a value, and keep it
/// through so many shifts of any bits.
std::vector<held_storage> held_after_setup(const circuit_logic& logic, const test_replay& replay,
                                           std::span<const std::uint32_t> input_ports,
                                           std::size_t shifts);

/// Traces with as few of `held` as give a trace that `fits`, or with all if none does.
scan_trace trace_with_held(const circuit_logic& logic, const shift_mode& mode,
                           std::vector<held_storage> held,
                           const std::function<bool(const scan_trace&)>& fits);

}  // namespace scanfeed
