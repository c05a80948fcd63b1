#pragma once

#include <string>
#include <vector>

#include "compressor/patterns/test_replay.hpp"

namespace scanfeed {

/// The test of cubes that name nothing: after each load, the first cells are forced on `inputs`,
/// the outputs are strobed, and every clock pulses once. Nothing is expected.
test_replay assumed_replay(std::uint64_t patterns, std::uint32_t cells,
                           const std::vector<std::string>& inputs, std::vector<std::string> outputs,
                           bool two_pattern = false);

}  // namespace scanfeed
