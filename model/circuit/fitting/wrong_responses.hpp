#pragma once

#include "model/circuit/simulation/circuit_test.hpp"

namespace scanfeed {

/// Turns the expected values that the design contradicts into X, in the file that `test` was made
/// of. Gives a warning that says how many there were and where, or nothing if there were none.
std::string mask_wrong_responses(const circuit_test& test, pattern_file& file);

}  // namespace scanfeed
