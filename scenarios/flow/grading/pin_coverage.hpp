#pragma once

#include <span>
#include <vector>

#include "model/compactor/mask_choice.hpp"
#include "scenarios/flow/grading/coverage_result.hpp"
#include "scenarios/flow/grading/graded_circuit.hpp"

namespace scanfeed {

/// A fault's errors by where they leave the chains.
error_places places_of(const response_errors& errors, const std::vector<std::uint32_t>& places);

/// Grades a test's loads, with their masks, at the pins behind this compactor.
kept_coverage grade_loads(const graded_circuit& circuit, const compressed_test& test,
                          const compactor_shape& shape, std::span<const bit_string> loads,
                          unsigned threads);

/// The same as a result. Throws check_failure if a fault of the source is lost.
coverage_result checked_coverage(const graded_circuit& circuit, const compressed_test& test,
                                 const compactor_shape& shape, std::span<const bit_string> loads,
                                 unsigned threads);

/// All loads of a test, decoded in software.
std::vector<bit_string> decoded_loads(const compressed_test& test);

}  // namespace scanfeed
