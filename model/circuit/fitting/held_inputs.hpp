#pragma once

#include "model/circuit/simulation/circuit_test.hpp"

namespace scanfeed {

/// Fault holds resets and some other inputs at one value, and leaves them out of its file. This
/// gives the file each such input for which only one value fits the expected responses. It says
/// which those are, and which stay unknown, or nothing if that does not matter.
std::vector<std::string> restore_held_inputs(const logic_design& design, pattern_file& file);

}  // namespace scanfeed
