#pragma once

#include <memory>

#include "model/circuit/coverage/coverage_keeper.hpp"
#include "scenarios/flow/input/test_input.hpp"

namespace scanfeed {

/// A design with the source's patterns bound to it and graded.
class graded_circuit {
 public:
  graded_circuit(std::shared_ptr<const circuit_test> test, unsigned threads)
      : test_(std::move(test)), plan_(*test_, {.threads = threads}) {}

  const circuit_test& test() const { return *test_; }
  const coverage_plan& plan() const { return plan_; }

 private:
  std::shared_ptr<const circuit_test> test_;
  coverage_plan plan_;
};

/// Gives the input the circuit that the settings name, if they name one and it has none yet. Throws
/// input_error if the patterns are for another design, and check_failure if they expect other
/// responses than it gives.
void attach_circuit(test_input& input, const settings& chosen);

}  // namespace scanfeed
