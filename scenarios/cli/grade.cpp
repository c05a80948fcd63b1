#include <nlohmann/json.hpp>
#include <optional>

#include "compressor/base/errors.hpp"
#include "scenarios/cli/command.hpp"
#include "scenarios/cli/console.hpp"
#include "scenarios/cli/fault_output.hpp"
#include "scenarios/flow/input/load_circuit.hpp"
#include "scenarios/settings/command_text.hpp"
#include "scenarios/views/grade_views.hpp"

namespace scanfeed {
namespace {

void run_grade(const invocation& call) {
  settings chosen = apply_settings(call.given);
  need_netlist("grade", chosen.circuit);
  if (chosen.outputs.report == "-") throw input_error("--report needs a file of its own");
  chosen.circuit.model = chosen.circuit.model.value_or(fault_model::stuck_at);
  // Nothing is compressed, so filled patterns are as good as any.
  chosen.circuit.keep = keeping::coverage;
  test_input input;
  const std::shared_ptr<const circuit_test> test = read_with_circuit(call.files, chosen, input);
  fault_output faults(call, chosen);
  std::optional<output_file> report_file;
  if (!chosen.outputs.report.empty()) report_file.emplace(chosen.outputs.report);

  const grade_result result = [&] {
    progress_bar bar("grading");
    return grade_source(input, *test,
                        {.threads = chosen.encoder.search.threads,
                         .progress = [&](double share) { bar.show(share); }});
  }();
  if (faults.is_wanted()) faults.write(fault_lines(*test, result.graded));
  if (report_file) {
    const auto words = argument_words(call.files, call.given, reading_stage | circuit_stage);
    report_file->write(grade_report(result, "scanfeed grade " + shell_line(words)));
    report_file->commit();
  }
  print_warnings(result.warnings);
  if (!faults.takes_standard_output())
    print(call.json ? json_text(as_json(result)) : as_text(result));
  if (result.responses.first_mismatch)
    throw check_failure(mismatch_message(result.name, result.top, result.responses));
}

}  // namespace

command grade_command() {
  return {"grade",
          "FILE... --netlist FILE --library FILE",
          "Check the expected responses against the design, and count the faults detected",
          reading_stage,
          {},
          run_grade,
          {},
          {"netlist", "library", "top", "define", "mask-mismatches", "fault-model", "threads",
           "report", "faults"}};
}

}  // namespace scanfeed
