#pragma once

#include "compressor/patterns/pattern_file.hpp"
#include "model/circuit/generation/form/control_ports.hpp"
#include "model/circuit/scan/scan_binding.hpp"

/// The generator writes patterns in the form of a given test. Without one, it takes the form from
/// a sample: a single pattern without care bits, made from the design.
namespace scanfeed {

/// With the design's chains and all its ports. With `inputs_in_chain`, the inputs that are free in
/// a capture are further cells. Throws input_error for a design with flip-flops and no chain.
pattern_file sample_scan_test(const netlist& design, const circuit_logic& logic,
                              std::span<const held_port> held, bool inputs_in_chain);

/// As plain cubes: the inputs that play no part in scan, and then the scan cells. Throws likewise.
pattern_file sample_cubes(const netlist& design, const circuit_logic& logic);

/// What each bit of such a cube is in a test of this binding: twice a cell, plus one for its
/// inverse, or twice the sum of the number of cells and an input. Empty if the test lacks one of
/// the cells.
std::vector<std::uint32_t> cube_order_of(const netlist& design, const circuit_logic& logic,
                                         const scan_binding& binding);

}  // namespace scanfeed
