#include <fmt/format.h>

#include <nlohmann/json.hpp>

#include "compressor/base/errors.hpp"
#include "compressor/writers/updated_stil.hpp"
#include "scenarios/cli/command.hpp"
#include "scenarios/cli/console.hpp"
#include "scenarios/cli/fault_output.hpp"
#include "scenarios/cli/pattern_output.hpp"
#include "scenarios/flow/grading/relaxation.hpp"
#include "scenarios/flow/input/load_circuit.hpp"
#include "scenarios/views/grade_views.hpp"

namespace scanfeed {
namespace {

void check_stil_can_be_written(const pattern_file& source, const settings& chosen) {
  if (source.stil_template.empty()) {
    throw input_error(
        source.name,
        "relax writes STIL by updating a STIL file's own text, which it cannot do for "
        "this one; write cubes instead");
  }
  if (chosen.reading.primary_inputs_in_chain) {
    throw input_error(
        "relaxed STIL keeps its primary inputs; leave out --primary-inputs chain, or write cubes");
  }
}

void write_relaxed_stil(const pattern_file& source, const circuit_test& test,
                        const relaxation& result, output_file& out) {
  test_set loads(source.cubes.cells());
  for (const applied_pattern& cube : result.cubes) loads.add(cube.cells);
  write_updated_stil(source, loads, expected_values_of(test, result.cubes), out);
}

void run_relax(const invocation& call) {
  settings chosen = apply_settings(call.given);
  need_netlist("relax", chosen.circuit);
  chosen.circuit.keep = keeping::coverage;
  const bool as_stil = asks_for_stil(call);
  test_input input = read_input(call.files, chosen, {.stil_template = as_stil});
  const pattern_file& source = input.need_patterns();
  if (as_stil) check_stil_can_be_written(source, chosen);
  const std::shared_ptr<const circuit_test> test = load_circuit(input, chosen.circuit);
  if (!as_stil && !test->replay().chains.empty() && !chosen.reading.primary_inputs_in_chain) {
    input.warnings.push_back(fmt::format(
        "{}: the cubes hold only the scan loads, and keep the coverage together with this file's "
        "primary inputs and clocks; an output named .stil holds them all",
        source.name));
  }
  const std::string path = call.value("output");
  output_file file(path);
  fault_output faults(call, chosen);

  const relaxation result = [&] {
    progress_bar bar("relaxing");
    return relax_source(input, *test,
                        {.threads = chosen.encoder.search.threads,
                         .progress = [&](double share) { bar.show(share); }});
  }();
  if (as_stil) {
    write_relaxed_stil(source, *test, result, file);
  } else {
    for (const applied_pattern& cube : result.cubes) file.write(cube.cells.text() + "\n");
  }
  file.commit();
  if (faults.is_wanted()) faults.write(fault_lines(*test, result.kept.applied));
  print_warnings(result.warnings);
  if (path != "-" && !faults.takes_standard_output())
    print(call.json ? json_text(as_json(result)) : as_text(result));
}

}  // namespace

command relax_command() {
  return {"relax",
          "FILE --netlist FILE --library FILE -o OUT",
          "Turn every bit that no fault needs into a don't-care",
          reading_stage,
          {{"output", "OUT", "cubes, or STIL if it is named .stil", true}, pattern_format_option()},
          run_relax,
          {},
          {"netlist", "library", "top", "define", "mask-mismatches", "fault-model", "threads",
           "faults"}};
}

}  // namespace scanfeed
