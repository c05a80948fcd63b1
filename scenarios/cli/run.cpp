#include "scenarios/flow/run/run.hpp"

#include <nlohmann/json.hpp>

#include "compressor/base/errors.hpp"
#include "scenarios/cli/console.hpp"
#include "scenarios/cli/fault_output.hpp"
#include "scenarios/cli/prepared_run.hpp"
#include "scenarios/flow/machine/machine.hpp"
#include "scenarios/flow/run/buffer_trace.hpp"
#include "scenarios/kinds/kinds.hpp"
#include "scenarios/settings/command_text.hpp"
#include "scenarios/views/json.hpp"
#include "scenarios/views/run_report.hpp"
#include "scenarios/views/terminal.hpp"
#include "tester/bench/waveform.hpp"

namespace scanfeed {
namespace {

void run_simulation(const invocation& call) {
  prepared_run prepared(call);
  const settings& chosen = prepared.chosen;
  if (chosen.outputs.vcd == "-")
    throw input_error("--vcd needs a file: the result goes to standard output");
  std::optional<output_file> vcd_file;
  if (!chosen.outputs.vcd.empty()) vcd_file.emplace(chosen.outputs.vcd);
  if (chosen.outputs.report == "-" || (vcd_file && chosen.outputs.report == chosen.outputs.vcd))
    throw input_error("--report needs a file of its own");
  std::optional<output_file> report_file;
  if (!chosen.outputs.report.empty()) report_file.emplace(chosen.outputs.report);

  fault_output faults(call, chosen);
  const compression compressed = prepared.compress();
  std::optional<waveform> waves;
  if (vcd_file) {
    const chip_config chip = checked_machine(chosen.chip, compressed.test);
    waves.emplace(chip, decoders_of(compressed.test, chip).least_buffer.has_value(), *vcd_file);
  }
  const run_result result = run_test(prepared.input, compressed, chosen, waves ? &*waves : nullptr);
  if (waves) {
    waves->finish(result.cycles.tester_cycles);
    vcd_file->commit();
  }
  if (report_file) {
    report_file->write(run_report(compressed.test, result,
                                  buffer_fill(compressed.test, result, report_spans),
                                  run_command_text(call.files, call.given)));
    report_file->commit();
  }
  if (result.compressed.coverage) faults.write(result.compressed.coverage->fault_lines);
  print_warnings(result.compressed.warnings);
  if (!faults.takes_standard_output())
    print(call.json ? json_text(as_json(result)) : as_text(result));
}

}  // namespace

command run_command() {
  return {"run",
          "FILE... | CONTAINER.sfc | SCENARIO.toml",
          "Simulate the compressed test and report its time and its bottleneck",
          run_stages | run_output_stage,
          {},
          run_simulation};
}

}  // namespace scanfeed
