#pragma once

#include <string>
#include <vector>

#include "model/circuit/coverage/coverage_keeper.hpp"
#include "scenarios/flow/input/test_input.hpp"

namespace scanfeed {

/// What `relax` makes.
struct relaxation {
  std::vector<applied_pattern> cubes;
  fault_model model = fault_model::stuck_at;
  std::uint64_t care_bits_before = 0;
  std::uint64_t care_bits_after = 0;
  std::uint64_t patterns_passed_through = 0;
  kept_coverage kept;  ///< of the cubes with their X, which any fill can only improve
  std::vector<model_coverage> by_model;
  std::vector<std::string> warnings;
};

/// Throws check_failure if the file's expected values are not the design's, or if a fault is lost.
relaxation relax_source(const test_input& input, const circuit_test& test,
                        const grading_options& options);

/// Throws check_failure, which names the first, if any fault is lost.
void refuse_lost_faults(const circuit_test& test, const kept_coverage& kept);
/// Throws check_failure, as `grade` does, unless the design gives the responses that the file
/// expects. Coverage on another design would mean nothing.
void refuse_wrong_responses(const test_input& input, const circuit_test& test);

}  // namespace scanfeed
