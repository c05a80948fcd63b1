#pragma once

#include "model/circuit/generation/form/control_ports.hpp"
#include "model/circuit/simulation/unrolled_circuit.hpp"

namespace scanfeed {

/// The design with nothing in the way of a test: every port, every stored value and every source of
/// X can be chosen freely, and whatever can reach an output over any number of cycles is observed,
/// as are the inputs of black boxes. A fault without a test there is untestable.
///
/// With `launches` it is for transition faults. The flip-flops then get their second values from
/// the design's logic, with scan enables and resets off as in `controls`.
unrolled_circuit proof_circuit(const netlist& design, const circuit_logic& logic,
                               const shift_values& shifting, std::span<const port_control> controls,
                               bool launches);

}  // namespace scanfeed
