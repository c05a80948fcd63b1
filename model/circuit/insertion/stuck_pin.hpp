#pragma once

#include "model/circuit/faults/fault_list.hpp"
#include "model/circuit/insertion/restitch.hpp"

namespace scanfeed {

/// Builds a stuck-at fault into the design. That of an input lies behind the multiplexer that
/// test mode may have put there. Throws input_error for a transition fault, which needs
/// delays, and for a fault on a bidirectional port or pin.
void make_stuck(restitched_design& circuit, const fault& stuck);

}  // namespace scanfeed
