#pragma once

#include "model/compactor/mask_choice.hpp"
#include "scenarios/flow/grading/coverage_result.hpp"
#include "scenarios/flow/grading/graded_circuit.hpp"

namespace scanfeed {

/// A fault's errors by where they leave the chains.
error_places places_of(const response_errors& errors, const std::vector<std::uint32_t>& places);

/// Grades a test, with its masks, at the pins behind this compactor. `applied` is the design under
/// that test.
grading grade_at_pins(const circuit_test& applied, const applied_test& test,
                      const compactor_shape& shape, unsigned threads);

/// The same as a result, beside the input's own coverage. Throws check_failure if a fault of the
/// source is lost.
coverage_result checked_coverage(const test_input& input, const circuit_test& applied,
                                 const applied_test& test, const compactor_shape& shape,
                                 unsigned threads);

/// What a container remembers of the design and of the source's coverage.
design_record record_of(const graded_circuit& circuit);

}  // namespace scanfeed
