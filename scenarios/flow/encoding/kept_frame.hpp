#pragma once

#include <string>

#include "scenarios/flow/grading/graded_circuit.hpp"

namespace scanfeed {

/// The source's STIL frame, with the responses that this test's own patterns give. A frame has a
/// place for each of the source's patterns, so a dropped one is all zeros there, and a repeated one
/// has its first fill. Throws as updated_stil_frame() does.
std::string kept_frame(const pattern_file& source, const circuit_test& circuit,
                       const compressed_test& test);

}  // namespace scanfeed
