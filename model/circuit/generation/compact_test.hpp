#pragma once

#include <string>
#include <vector>

#include "model/circuit/generation/fault_survey.hpp"
#include "model/circuit/simulation/responses.hpp"

namespace scanfeed {

enum class dont_cares : std::uint8_t { filled, kept };

struct generated_test {
  std::vector<generated_load> loads;  ///< at least one, and the chain tests first
  /// For each fault target. One that is `testable` is detected, unless the work was stopped.
  std::vector<fault_verdict> verdicts;
};

/// As few patterns for the survey's testable faults as a few passes can find. Each pass serves
/// those faults first that the passes before it came to last.
generated_test compact_test(const fault_survey& survey, dont_cares fill,
                            const generation_options& options);

/// What the good circuit answers to each load, with a value for each output unless it is a chain
/// test.
std::vector<response> responses_to(const fault_survey& survey,
                                   std::span<const generated_load> loads);

/// The loads with those responses as their expected values. There must be at least one.
pattern_file as_pattern_file(const fault_survey& survey, std::span<const generated_load> loads,
                             std::string name);

}  // namespace scanfeed
