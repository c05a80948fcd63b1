#include <fmt/format.h>

#include <nlohmann/json.hpp>

#include "compressor/base/units.hpp"
#include "scenarios/cli/console.hpp"
#include "scenarios/cli/fault_output.hpp"
#include "scenarios/cli/prepared_run.hpp"
#include "scenarios/flow/program/complete_test.hpp"
#include "scenarios/views/json.hpp"
#include "scenarios/views/text/text_page.hpp"

namespace scanfeed {
namespace {

struct export_result {
  std::string file;
  std::string decoder_kind;
  unsigned pins = 0;
  std::uint64_t tester_channels = 0;
  std::uint64_t tester_cycles = 0;
  std::uint64_t data_vectors = 0;  // of the decoder that has most
  std::uint64_t expected_values = 0;
};

json as_json(const export_result& result) {
  return {{"file", result.file},
          {"decoder_kind", result.decoder_kind},
          {"pins", result.pins},
          {"tester_channels", result.tester_channels},
          {"setup_vectors", setup_vectors},
          {"tester_cycles", result.tester_cycles},
          {"data_vectors", result.data_vectors},
          {"expected_values", result.expected_values}};
}

std::string as_text(const export_result& result) {
  text_page page;
  page.heading("Open-loop tester program");
  page.row("file", printable(result.file));
  page.row("tester channels", fmt::format("{}, with {}", with_commas(result.tester_channels),
                                          counted(result.pins, "data pin")));
  page.row("vectors", fmt::format("{}, one for each tester cycle, after {} of set-up",
                                  with_commas(result.tester_cycles), setup_vectors));
  page.row("carrying data", with_commas(result.data_vectors));
  if (result.expected_values > 0) page.row("expected values", with_commas(result.expected_values));
  return page.text();
}

void run_export(const invocation& call) {
  prepared_run prepared(call);
  settings& chosen = prepared.chosen;
  chosen.chip.flow = flow_control::open_loop;
  export_result result{.file = call.value("output")};
  output_file file(result.file);

  fault_output faults(call, chosen);
  const compression compressed = prepared.compress();
  const compression_summary summary = summarise(prepared.input, compressed, chosen);
  std::vector<std::string> warnings = summary.warnings;
  const complete_test program(prepared.input, compressed.test, chosen.chip);
  const rehearsal& played = program.played();
  program.write_stil(file);
  file.commit();
  if (summary.coverage) faults.write(summary.coverage->fault_lines);

  result.decoder_kind = compressed.test.kind;
  result.pins = program.chip().pins;
  result.tester_channels = program.signals().all().size();
  result.expected_values = program.expected_values();
  warnings.insert(warnings.end(), program.warnings().begin(), program.warnings().end());
  result.tester_cycles = played.tester_cycles;
  for (const tester_program& each : played.programs) {
    result.data_vectors = std::max(result.data_vectors, each.data_words());
  }
  const std::uint64_t vectors = setup_vectors + result.tester_cycles;
  if (chosen.tester.memory_depth && vectors > *chosen.tester.memory_depth) {
    warnings.push_back(fmt::format("the program has {} vectors and the tester holds {}", vectors,
                                   *chosen.tester.memory_depth));
  }
  print_warnings(warnings);
  if (result.file != "-" && !faults.takes_standard_output())
    print(call.json ? json_text(as_json(result)) : as_text(result));
}

}  // namespace

command export_command() {
  return {"export",
          "FILE... | CONTAINER.sfc | SCENARIO.toml -o OUT.stil",
          "Write the tester's program as STIL; its flow is always open-loop",
          run_stages,
          {{"output", "OUT.stil", "the program", true}},
          run_export,
          {},
          {"faults"}};
}

}  // namespace scanfeed
