#pragma once

#include <mutex>

#include "model/circuit/coverage/coverage_keeper.hpp"
#include "scenarios/flow/input/test_input.hpp"

namespace scanfeed {

/// A design with the input's patterns bound to it.
class graded_circuit {
 public:
  graded_circuit(std::shared_ptr<const circuit_test> test, unsigned threads,
                 std::shared_ptr<const generated_source> generated = nullptr)
      : test_(std::move(test)), threads_(threads), generated_(std::move(generated)) {}

  const circuit_test& test() const { return *test_; }
  /// Null unless the patterns are its compact test.
  const generated_source* generated() const { return generated_.get(); }
  /// Grades the patterns when it is first asked.
  const coverage_plan& plan() const;
  /// The same design with the patterns that a test applies.
  std::unique_ptr<circuit_test> under(const applied_test& applied) const;
  /// Throws input_error, with the remedy, if the design has no fault of that name.
  fault_index fault_named(const std::string& name) const;

 private:
  std::shared_ptr<const circuit_test> test_;
  unsigned threads_;
  std::shared_ptr<const generated_source> generated_;
  mutable std::once_flag graded_;
  mutable std::optional<coverage_plan> plan_;
};

/// Gives the input the circuit that the settings name, if they name one and it has none yet. Throws
/// input_error if the input is for another design, and check_failure if a pattern file expects
/// other responses than the design gives.
void attach_circuit(test_input& input, const circuit_settings& chosen);

}  // namespace scanfeed
