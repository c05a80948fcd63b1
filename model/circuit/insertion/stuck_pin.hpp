#pragma once

#include "model/circuit/faults/fault_list.hpp"
#include "model/circuit/insertion/restitch.hpp"

namespace scanfeed {

/// Builds a stuck-at fault into the design. That of a port lies at its pad, outside the multiplexer
/// that test mode may have put there. Throws input_error for a transition fault.
void make_stuck(restitched_design& circuit, const fault& stuck);

}  // namespace scanfeed
