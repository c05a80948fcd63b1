#include "scenarios/flow/run/response_trial.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "compressor/base/errors.hpp"
#include "scenarios/flow/grading/graded_circuit.hpp"
#include "scenarios/flow/grading/responders.hpp"

namespace scanfeed {

std::uint32_t fault_named(const graded_circuit& circuit, const std::string& name) {
  const circuit_test& test = circuit.test();
  if (const auto found = test.faults().find(test.design(), name)) return *found;
  throw input_error(fmt::format(
      "--inject: \"{}\" is no {} fault of this design. Faults are named like {}; `scanfeed grade "
      "--faults` lists them, and --fault-model chooses their model",
      name, fault_model_names[static_cast<unsigned>(test.faults().model())],
      test.faults().name(test.design(), test.faults().size() - 1)));
}

std::unique_ptr<response_trial> response_trial::plan(const test_input& input,
                                                     const compressed_test& test,
                                                     const chip_config& chip,
                                                     const settings& chosen) {
  if (chip.compactor == compactor_kind::assumed && chosen.inject.empty()) return nullptr;
  std::optional<responder> good = known_responder(input);
  if (!good) return nullptr;
  return std::make_unique<response_trial>(input, test, chip, std::move(*good), chosen.inject);
}

response_trial::response_trial(const test_input& input, const compressed_test& test,
                               const chip_config& chip, responder good, const std::string& injected)
    : result_{.from_netlist = input.circuit != nullptr, .injected = injected},
      circuit_(std::move(good)),
      expected_(expect_responses(test, compactor_shape(chip), circuit_)),
      loop_{test, circuit_, expected_} {
  if (injected.empty()) return;
  const circuit_test& circuit = input.circuit->test();
  const fault_index fault = fault_named(*input.circuit, injected);
  result_.breaks_shifting = circuit.faults().is_implied(fault);
  circuit_ = simulated_responder(circuit, fault, compactor_shape(chip).accumulates());
}

response_result response_trial::result() const {
  response_result found = result_;
  found.compared_bits = loop_.log.compared_bits;
  found.masked_patterns = expected_.masked_patterns;
  found.unknown_share = static_cast<double>(expected_.unknown_bits) /
                        static_cast<double>(std::max<std::uint64_t>(expected_.response_bits, 1));
  if (found.breaks_shifting) {
    // No load arrives and no response leaves as it should, whatever the capture makes of it.
    found.passed = false;
    const std::vector<std::uint32_t>& origins = loop_.test.plan.origins;
    found.first_failing_pattern = origins.empty() ? 0 : origins.front();
    return found;
  }
  found.failed_bits = loop_.log.failed_bits;
  found.passed = found.failed_bits == 0;
  for (const auto& [cycle, on_primary_output, pin, pattern] : loop_.log.first_fails) {
    found.first_fails.push_back(
        {cycle, on_primary_output ? circuit_.output_names[pin] : fmt::format("response_{}", pin),
         pattern});
    if (!found.first_failing_pattern) found.first_failing_pattern = pattern;
  }
  if (found.passed || !found.injected.empty()) return found;
  throw check_failure(fmt::format("the tester fails a good chip, first on {} in cycle {}",
                                  found.first_fails[0].pin, found.first_fails[0].cycle));
}

}  // namespace scanfeed
