#pragma once

#include <array>
#include <string>
#include <vector>

#include "model/circuit/simulation/grading.hpp"
#include "model/circuit/simulation/response_check.hpp"
#include "scenarios/flow/input/test_input.hpp"

namespace scanfeed {

/// What `grade` finds.
struct grade_result {
  std::string name;  ///< of the pattern files
  std::string top;
  std::uint64_t instances = 0;
  std::uint64_t storage_elements = 0;
  std::uint64_t scan_cells = 0;
  std::uint64_t chains = 0;
  double circuit_area = 0;  ///< in gate equivalents
  bool circuit_area_is_guess = false;
  bool matched_by_name = false;

  std::uint64_t patterns = 0;
  std::uint64_t patterns_not_simulated = 0;
  fault_model model = fault_model::stuck_at;
  bool sequential = false;
  bool launches_on_shift = false;
  grading graded;
  std::vector<model_coverage> by_model;
  std::array<std::uint64_t, fault_class_names.size()> class_sizes{};
  /// In percent: before the first pattern, and after each.
  std::vector<double> coverage_curve;
  response_check responses;
  std::vector<std::string> warnings;

  std::uint64_t size_of(fault_class kind) const { return class_sizes[static_cast<unsigned>(kind)]; }
};

grade_result grade_source(const test_input& input, const circuit_test& test,
                          grading_options options);

/// A line for each fault: its name, its class and the first pattern that detects it, or `-`.
/// `number_of` may give a pattern another number, or no_index.
std::string fault_lines(
    const circuit_test& test, const grading& graded,
    const std::function<std::uint32_t(std::uint32_t)>& number_of = std::identity());

/// The message for a file whose expected values are not the circuit's. There must be a mismatch.
std::string mismatch_message(std::string_view name, std::string_view top,
                             const response_check& check);

}  // namespace scanfeed
