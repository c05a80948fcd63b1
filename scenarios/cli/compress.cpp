#include <nlohmann/json.hpp>

#include "compressor/base/output_file.hpp"
#include "compressor/container/container.hpp"
#include "scenarios/cli/arguments.hpp"
#include "scenarios/cli/console.hpp"
#include "scenarios/cli/fault_output.hpp"
#include "scenarios/cli/prepared_run.hpp"
#include "scenarios/flow/grading/pin_coverage.hpp"
#include "scenarios/flow/machine/area_budget.hpp"
#include "scenarios/flow/machine/machine.hpp"
#include "scenarios/kinds/kinds.hpp"
#include "scenarios/views/json.hpp"
#include "scenarios/views/terminal.hpp"

namespace scanfeed {
namespace {

compression search(const test_input& input, const settings& chosen) {
  watched_search watched;
  return compress(input.need_patterns(), input.sets, chosen, search_objective::total,
                  watched.control(), input.circuit.get());
}

void run_compress(const invocation& call) {
  settings chosen = apply_settings(call.given);
  const bool is_bare = call.has("bare");
  // Where the patterns change, so do the responses in the frame.
  const bool is_updated = !is_bare && chosen.circuit.keep == keeping::coverage;
  test_input input = watched_input(
      call, chosen,
      {.stil_frame = !is_bare, .stil_template = is_updated, .named_replay = !is_bare});
  warn_of_unheeded_settings(call.given, kind_named(chosen.encoder.kind), input.warnings);
  output_file file(call.value("output"));

  fault_output faults(call, chosen);
  attach_circuit(input, chosen.circuit);
  resolve_area_limit(chosen, input);
  compression compressed = search(input, chosen);
  checked_machine(chosen.chip, compressed.test);
  const compression_summary summary = summarise(input, compressed, chosen);
  if (input.circuit) compressed.test.design = record_of(*input.circuit);
  if (is_bare) compressed.test.script.reset();
  input.patterns.reset();
  file.write(container_bytes(compressed.test));
  file.commit();

  if (summary.coverage) faults.write(summary.coverage->fault_lines);
  print_warnings(summary.warnings);
  if (call.value("output") == "-" || faults.takes_standard_output()) return;
  print(call.json ? json_text(as_json(summary)) : as_text(summary));
}

}  // namespace

command compress_command() {
  return {"compress",
          "FILE... -o OUT.sfc",
          "Compress the patterns and write a container",
          run_stages,
          {{"output", "OUT.sfc", "the container", true},
           {"bare", "", "leave out the source's input vectors and responses"}},
          run_compress,
          {},
          {"faults"}};
}

}  // namespace scanfeed
