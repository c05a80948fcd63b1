#pragma once

#include <cstdint>
#include <vector>

#include "compressor/patterns/test_replay.hpp"

namespace scanfeed {

/// For each of replay.inputs, the cells that give its value, in rising order: none, one, or two for
/// the two vectors of a delay test. On new chains, the input's own pin chooses between two.
/// Throws input_error for more, and if the input must also take a value from its pin in a capture.
std::vector<std::vector<std::uint32_t>> cells_of_inputs(const test_replay& replay);

}  // namespace scanfeed
