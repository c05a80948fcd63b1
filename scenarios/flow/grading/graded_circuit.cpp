#include "scenarios/flow/grading/graded_circuit.hpp"

#include "scenarios/flow/grading/relaxation.hpp"
#include "scenarios/flow/input/load_circuit.hpp"

namespace scanfeed {

void attach_circuit(test_input& input, const settings& chosen) {
  if (!chosen.inject.empty()) need_netlist("--inject", chosen.circuit);
  if (input.circuit) return;
  std::shared_ptr<const circuit_test> test = load_circuit(input, chosen);
  if (!test) return;
  refuse_wrong_responses(input, *test);
  input.circuit = std::make_shared<graded_circuit>(std::move(test), chosen.search.threads);
}

}  // namespace scanfeed
