#include "scenarios/flow/grading/graded_circuit.hpp"

#include <fmt/format.h>

#include "compressor/base/errors.hpp"
#include "scenarios/flow/grading/grade_result.hpp"
#include "scenarios/flow/grading/relaxation.hpp"
#include "scenarios/flow/grading/responders.hpp"
#include "scenarios/flow/input/load_circuit.hpp"

namespace scanfeed {

const coverage_plan& graded_circuit::plan() const {
  std::call_once(graded_, [&] { plan_.emplace(*test_, grading_options{.threads = threads_}); });
  return plan_.value();
}

std::unique_ptr<circuit_test> graded_circuit::under(const applied_test& applied) const {
  return std::make_unique<circuit_test>(logic_design(test_->design(), test_->logic()),
                                        as_pattern_file(applied, "the applied test"),
                                        test_->choice(), threads_, test_->is_sequential());
}

fault_index graded_circuit::fault_named(const std::string& name) const {
  const circuit_test& test = *test_;
  if (const auto found = test.faults().find(test.design(), name)) return *found;
  throw input_error(fmt::format(
      "--inject: \"{}\" is no {} fault of this design. Faults are named like {}; `scanfeed grade "
      "--faults` lists them, and --fault-model chooses their model",
      name, fault_model_names[static_cast<unsigned>(test.faults().model())],
      test.faults().name(test.design(), test.faults().size() - 1)));
}

void attach_circuit(test_input& input, const circuit_settings& chosen) {
  if (!chosen.inject.empty()) need_netlist("--inject", chosen);
  if (input.circuit) return;
  std::shared_ptr<const circuit_test> test = load_circuit(input, chosen);
  if (!test) return;
  if (!input.container) {
    refuse_wrong_responses(input, *test);
  } else if (!input.container->expects_responses()) {
    input.container->script =
        simulated_script(*test, input.container->script->structure, {}, test->source_patterns());
  } else if (const response_check check = check_responses(*test); check.first_mismatch) {
    throw input_error(fmt::format("{} is a test of another design than that of {}. {}",
                                  input.name(), chosen.netlists.front(),
                                  mismatch_message(input.name(), test->design().top, check)));
  }
  input.circuit =
      std::make_shared<graded_circuit>(std::move(test), chosen.threads, input.generated);
}

}  // namespace scanfeed
