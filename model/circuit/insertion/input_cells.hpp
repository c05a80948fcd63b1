#pragma once

#include <cstdint>
#include <vector>

#include "model/circuit/scan/scan_binding.hpp"

namespace scanfeed {

/// For each of replay.inputs, the cells that give its value, in rising order: none, one, or two for
/// the two vectors of a delay test. On new chains, the input's own pin chooses between two.
/// A two-way pin has none: the tester drives it, with its cell's value if it has one.
/// Throws input_error for more, and if the input must also take a value from its pin in a capture.
std::vector<std::vector<std::uint32_t>> cells_of_inputs(const test_replay& replay);

/// The same for a known design. There the tester also keeps driving an input that reaches a clock,
/// a set or a reset, where a multiplexer could glitch, and one that set-up needs before any load.
/// So it does with a delayed input of a design with storage and no scan.
std::vector<std::vector<std::uint32_t>> cells_of_inputs(const circuit_logic& logic,
                                                        const scan_binding& binding);

}  // namespace scanfeed
