#include "scenarios/flow/generation/generate.hpp"

#include <algorithm>

#include "compressor/base/errors.hpp"
#include "compressor/patterns/replay_builder.hpp"
#include "model/circuit/generation/form/sample_test.hpp"
#include "scenarios/flow/input/generated_input.hpp"
#include "scenarios/flow/input/load_circuit.hpp"

namespace scanfeed {
namespace {

bool counts_as_detected(fault_class kind) {
  return kind == fault_class::detected || kind == fault_class::implied;
}

// Makes `added` the grading of the source's patterns followed by its own.
void join_gradings(const grade_result& source, const std::vector<fault_class>& source_classes,
                   generation_result& added) {
  std::vector<std::uint32_t>& firsts = added.graded.graded.first_patterns;
  for (std::size_t target = 0; target < firsts.size(); ++target) {
    if (firsts[target] != no_index) firsts[target] += source.patterns;
    firsts[target] = std::min(firsts[target], source.graded.first_patterns[target]);
  }
  for (std::size_t fault = 0; fault < added.classes.size(); ++fault) {
    if (!counts_as_detected(added.classes[fault]) && counts_as_detected(source_classes[fault]))
      added.classes[fault] = source_classes[fault];
  }
}

void count_classes(generation_result& result, const std::vector<fault_verdict>& by_target) {
  grade_result& graded = result.graded;
  graded.class_sizes = {};
  graded.graded.detected = 0;
  for (fault_index fault = 0; fault < result.classes.size(); ++fault) {
    const bool is_detected = counts_as_detected(result.classes[fault]);
    fault_verdict verdict = by_target[result.test->faults().target_of(fault)];
    if (is_detected || verdict == fault_verdict::testable) verdict = fault_verdict::unasked;
    result.verdicts.push_back(verdict);
    graded.graded.detected += is_detected ? 1 : 0;
    if (verdict == fault_verdict::unasked)
      ++graded.class_sizes[static_cast<unsigned>(result.classes[fault])];
  }
  const fault_list& faults = result.test->faults();
  graded.by_model = coverage_by_model(
      faults, [&](fault_index fault) { return counts_as_detected(result.classes[fault]); });
  const std::vector<model_coverage> proven = coverage_by_model(faults, [&](fault_index fault) {
    return result.verdicts[fault] == fault_verdict::untestable;
  });
  for (std::size_t model = 0; model < proven.size(); ++model) {
    const model_coverage& own = graded.by_model[model];
    result.testable_by_model.push_back(
        {own.model, own.faults - proven[model].detected, own.detected});
  }
  result.untestable = std::ranges::count(result.verdicts, fault_verdict::untestable);
  result.blocked = std::ranges::count(result.verdicts, fault_verdict::blocked);
  result.aborted = std::ranges::count(result.verdicts, fault_verdict::aborted);
}

void check_cubes_can_hold(const circuit_settings& chosen) {
  if (chosen.model.value_or(fault_model::stuck_at) == fault_model::stuck_at &&
      chosen.held_ports.empty())
    return;
  throw input_error(
      "plain cubes stand for one pulse of all clocks with every input free, so they can hold "
      "neither transition patterns nor --hold; write STIL instead");
}

}  // namespace

double generation_result::test_coverage() const {
  return model_coverage{.faults = graded.graded.faults - untestable,
                        .detected = graded.graded.detected}
      .percent();
}

generation_result generate(const generation_request& request, const settings& chosen,
                           const search_control& control) {
  const circuit_settings& circuit = chosen.circuit;
  if (!request.as_stil) check_cubes_can_hold(circuit);
  test_input input{.sets = {{request.name}}};
  logic_design design = read_design(circuit, input.warnings);
  generation_options options = generation_options_for(design.design, circuit, control);
  options.seed = chosen.encoder.search.seed;

  std::optional<pattern_file> sample;
  std::optional<grade_result> source;
  std::vector<fault_class> source_classes;
  if (!request.top_up.empty()) {
    settings reading = chosen;
    reading.circuit.keep = keeping::coverage;  // filled patterns are as good as any
    test_input given = read_input({request.top_up}, reading);
    const pattern_file& file = given.need_patterns();
    fit_patterns(given, design, circuit);
    // Beside patterns that launch on capture, a single pulse launches nothing.
    const circuit_test test(design, file, {options.model, false}, circuit.threads);
    source = grade_source(given, test, {.threads = circuit.threads});
    source_classes = classes_of(test, source->graded);
    if (source->responses.first_mismatch)
      throw check_failure(mismatch_message(source->name, source->top, source->responses));
    input.warnings.insert(input.warnings.end(), source->warnings.begin(), source->warnings.end());
    if (request.as_stil && !test.replay().chains.empty()) sample = std::move(given.patterns);
  }
  if (!sample) {
    sample = request.as_stil ? sample_scan_test(design.design, design.logic, options.held, false)
                             : sample_cubes(design.design, design.logic);
  }

  generation_result result;
  std::vector<fault_verdict> verdicts;
  {
    generated_source made(design, *sample,
                          source ? shown_targets(source->graded) : std::vector<bool>(),
                          request.fill, options);
    result.interrupted = control.stopped();
    result.patterns = as_pattern_file(made.survey, made.compact.loads, request.name);
    verdicts = std::move(made.compact.verdicts);
    input.warnings.insert(input.warnings.end(), made.survey.warnings().begin(),
                          made.survey.warnings().end());
  }
  if (!request.as_stil) {
    result.patterns.format = "cubes";
    result.patterns.replay = plain_replay(result.patterns);
  }
  result.test = std::make_shared<const circuit_test>(std::move(design), result.patterns,
                                                     fault_choice{options.model}, circuit.threads);
  input.warnings.insert(input.warnings.end(), result.test->warnings().begin(),
                        result.test->warnings().end());
  if (result.interrupted)
    input.warnings.emplace_back("the work was interrupted; these are the patterns so far");
  result.graded = grade_source(input, *result.test, {.threads = circuit.threads});
  if (const response_check& check = result.graded.responses; check.first_mismatch)
    throw check_failure(mismatch_message(request.name, result.graded.top, check));
  result.classes = classes_of(*result.test, result.graded.graded);
  if (source) {
    join_gradings(*source, source_classes, result);
    result.source_patterns = source->patterns;
  }
  count_classes(result, verdicts);
  return result;
}

}  // namespace scanfeed
