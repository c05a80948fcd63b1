#pragma once

#include "scenarios/flow/grading/coverage_result.hpp"
#include "scenarios/flow/grading/tested_chip.hpp"

namespace scanfeed {

struct coverage_options {
  unsigned threads = 0;
  bool lists_faults = false;
};

/// What the pins of a chip show, beside the input's own coverage. Throws check_failure if a fault
/// of the source is lost.
coverage_result checked_coverage(const test_input& input, const tested_chip& chip,
                                 const coverage_options& options);

/// What a container remembers of the design and of the source's coverage.
design_record record_of(const graded_circuit& circuit);

}  // namespace scanfeed
