#pragma once

#include <array>
#include <functional>
#include <span>
#include <vector>

#include "model/circuit/simulation/responses.hpp"

namespace scanfeed {

struct grading_options {
  unsigned threads = 0;  ///< 0 for all cores; they never change a result
  error_visibility visible;
  error_weights weights;  ///< may be empty
  std::function<void(double share_done)> progress;
  /// Is shown the good responses to the patterns at some places in the list, each pattern that can
  /// be simulated once. It may be called from several threads at once.
  std::function<void(std::span<const std::uint32_t> places, std::span<const response>)>
      see_responses;
  /// Also count what a test that is not sequential detects by luck, through state that its patterns
  /// leave off the chains. This is heeded up to limits::optional_sequential_work.
  bool counts_luck = false;
};

enum class fault_class : std::uint8_t {
  detected,    ///< by simulation
  implied,     ///< it breaks shifts whose bits the test strobes
  assumed,     ///< see fault_target::assumed; no simulation has shown it, so it does not count
  tied,        ///< the netlist holds its pin at a constant, so no test can excite it
  unobserved,  ///< no path leads from it to a value that these patterns observe
  undetected,
  outside,  ///< plain scan could show it, and the test of this chip cannot
};
inline constexpr std::array<std::string_view, 7> fault_class_names{
    "detected", "implied", "assumed", "tied", "unobserved", "undetected", "outside"};

std::vector<model_coverage> coverage_by_model(const fault_list& list,
                                              const std::function<bool(fault_index)>& detects);

/// What a list of patterns detects.
struct grading {
  /// For each of fault_list::targets(), the first pattern of the list that detects it, or no_index.
  /// Those that need no simulation have no_index.
  std::vector<std::uint32_t> first_patterns;
  std::uint64_t faults = 0;
  std::uint64_t detected = 0;  ///< detected or implied

  double coverage() const {
    return faults == 0 ? 100 : 100 * static_cast<double>(detected) / static_cast<double>(faults);
  }
  bool detects(const fault_list& list, fault_index index) const {
    return list.is_implied(index) ||
           (!list.is_bypassed(index) && first_patterns[list.target_of(index)] != no_index);
  }
  bool is_outside(const fault_list& list, fault_index index) const {
    return list.is_bypassed(index) || (list.is_on_old_chains(index) && !detects(list, index));
  }
  /// Stuck-at faults first.
  std::vector<model_coverage> by_model(const fault_list& list) const {
    return coverage_by_model(list, [&](fault_index index) { return detects(list, index); });
  }
};

/// The patterns are applied in the order of the list.
grading grade(const circuit_test& test, std::span<const applied_pattern> patterns,
              const grading_options& options = {});
/// Each pattern by itself, with the storage off the chains X unless it is steady. That is all of
/// grade() for full scan.
grading grade_apart(const circuit_test& test, std::span<const applied_pattern> patterns,
                    const grading_options& options = {});

/// The faults that simulation detects with `source` and that `applied` does not show. `test` is
/// that of `applied`.
std::vector<fault_index> lost_faults(const circuit_test& test, const grading& source,
                                     const grading& applied);

/// One for each fault.
std::vector<fault_class> classes_of(const circuit_test& test, const grading& graded);

}  // namespace scanfeed
