#pragma once

#include <functional>
#include <optional>
#include <span>
#include <vector>

#include "model/circuit/simulation/circuit_test.hpp"

namespace scanfeed {

/// What the chip answers to one pattern. All is X for a pattern that cannot be simulated.
struct response {
  /// Each cell at the unload, in the order and polarity of the cubes. One that stands for a primary
  /// input is X.
  trit_string cells;
  /// For each cycle that strobes between the load and the unload, a value for each of
  /// test_replay::outputs, which is X where that output is not strobed.
  trit_string outputs;

  bool operator==(const response&) const = default;
};

/// The responses of the good chip, or of one with a fault. The loads and unloads themselves are
/// taken to work, so for a fault that breaks shifting only its effect on the capture shows.
/// The patterns of a sequential test find the state that the source's earlier patterns leave.
std::vector<response> simulate(const circuit_test& test, std::span<const applied_pattern> patterns,
                               std::optional<fault_index> injected = std::nullopt);

/// With X for what the file masks. The protocols do that by themselves.
std::vector<response> without_masked(const circuit_test& test,
                                     std::span<const applied_pattern> patterns,
                                     std::vector<response> responses);

/// The responses to each pattern of a replay, in the form in which a file expects them.
expected_values as_expected_values(const test_replay& replay, std::span<const response> responses);

/// The same for one pattern in place of each of the source's. Where simulation gives X, a whole
/// pattern keeps the value that the file expects.
expected_values expected_values_of(const circuit_test& test,
                                   std::span<const applied_pattern> patterns);

/// How the response of a faulty chip differs from the good one, among the values known in that.
struct response_errors {
  std::vector<std::uint32_t> wrong_cells;    ///< in no particular order
  std::vector<std::uint32_t> unknown_cells;  ///< those that the fault makes X
  bool wrong_output = false;                 ///< a primary output has the opposite value
};

/// For each of `faults`, what it does to one pattern.
std::vector<response_errors> errors_of(const circuit_test& test, const applied_pattern& pattern,
                                       std::span<const fault_index> faults);

/// Says whether errors reach the tester's pins, behind a compactor and its masks. `pattern` is a
/// place in the list that is being simulated. It is asked only if some value is wrong, and may be
/// called from several threads at once. An empty one sees every error.
using error_visibility = std::function<bool(std::size_t pattern, const response_errors& errors)>;

/// A short cut for an error_visibility that sees every wrong output and is linear in the cells:
/// unless the fault makes a cell X, it is seen if the XOR of the wrong cells' weights is not 0.
using error_weights = std::function<std::uint64_t(std::size_t pattern, std::uint32_t cell)>;

}  // namespace scanfeed
