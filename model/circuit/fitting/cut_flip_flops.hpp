#pragma once

#include "model/circuit/simulation/circuit_test.hpp"

namespace scanfeed {

/// Fault generates its vectors on a netlist whose flip-flops are cut out: each has become an input
/// of its own name, and an output `NAME.d`. For a design that still has those flip-flops, this
/// turns the inputs into scan cells and the outputs into what they capture. Other files stay as
/// they are.
void restore_cut_flip_flops(const logic_design& design, pattern_file& file);

}  // namespace scanfeed
