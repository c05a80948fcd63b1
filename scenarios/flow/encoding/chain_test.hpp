#pragma once

#include "compressor/layout/scan_layout.hpp"
#include "model/circuit/simulation/circuit_test.hpp"

namespace scanfeed {

/// Cubes in slice order that shift a 0 and a 1 through every chain, if no pattern of the circuit's
/// own test does that. A sequential test gets none, since further shifts could change its state.
std::vector<trit_string> chain_tests_for(const circuit_test& circuit, const scan_layout& layout);

}  // namespace scanfeed
