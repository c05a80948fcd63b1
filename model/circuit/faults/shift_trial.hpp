#pragma once

#include <span>

#include "model/circuit/faults/shift_evidence.hpp"
#include "model/circuit/sequential/lane_program.hpp"

namespace scanfeed {

/// Says for each fault on a pin that holds still while the chains shift, or that opens a latch,
/// whether it corrupts shifts. That depends on the data: a scan enable that is stuck off does no
/// harm while a cell's two inputs agree. So each is simulated for one shift from up to 256 states,
/// and must give a cell a wrong value in several of them.
std::vector<bool> corrupt_shifts(const circuit_logic& logic, const scan_trace& trace,
                                 const chain_traffic& traffic, std::span<const pin_fault> faults);

inline constexpr unsigned shift_samples = 256;

}  // namespace scanfeed
