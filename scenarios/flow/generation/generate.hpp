#pragma once

#include <array>
#include <memory>
#include <optional>

#include "model/circuit/generation/compact_test.hpp"
#include "scenarios/flow/grading/grade_result.hpp"

namespace scanfeed {

struct generation_request {
  bool as_stil = true;  ///< otherwise as plain cubes
  dont_cares fill = dont_cares::filled;
  std::string name;    ///< of the file to be written
  std::string top_up;  ///< empty, or the pattern file whose faults need no pattern
};

/// What `generate` finds. Its figures come from grading the patterns anew, after those of a file
/// that was topped up.
struct generation_result {
  pattern_file patterns;
  std::shared_ptr<const circuit_test> test;
  grade_result graded;
  std::optional<std::uint64_t> source_patterns;  ///< of that file
  std::vector<fault_class> classes;              ///< for each fault
  /// For each fault: why it is not detected, or `unasked` where the grading's class stands.
  std::vector<fault_verdict> verdicts;
  std::uint64_t untestable = 0;
  std::uint64_t blocked = 0;
  std::uint64_t aborted = 0;
  std::vector<model_coverage> testable_by_model;  ///< without the untestable faults
  bool interrupted = false;

  /// In percent of the faults that are not untestable.
  double test_coverage() const;
};

/// Throws input_error, before any long work, where the request cannot be met.
generation_result generate(const generation_request& request, const settings& chosen,
                           const search_control& control = {});

}  // namespace scanfeed
