#include "scenarios/flow/input/load_circuit.hpp"

#include <fmt/format.h>

#include <algorithm>
#include "compressor/base/errors.hpp"
#include "compressor/base/parallel_for.hpp"
#include "model/circuit/fitting/cut_flip_flops.hpp"
#include "model/circuit/fitting/held_inputs.hpp"
#include "model/circuit/fitting/wrong_responses.hpp"
#include "model/circuit/readers/read_netlist.hpp"
#include "model/circuit/simulation/protocols.hpp"

namespace scanfeed {
namespace {

struct design_reading {
  logic_design design;
  std::vector<std::string> warnings;
};

design_reading design_with_warnings(const circuit_settings& chosen) {
  netlist_reading read =
      read_netlist(chosen.netlists, chosen.libraries, chosen.top, chosen.defines);
  return {logic_design(std::move(read.design)), std::move(read.warnings)};
}

// A container is bound as the patterns that it applies.
pattern_file patterns_of_container(const test_input& input, const std::string& top) {
  const applied_test& test = input.container.value();
  if (!test.script) {
    throw input_error(
        input.name(),
        "does not hold the cycles around its loads, which a netlist needs: it is bare, "
        "or from an earlier release; compress the pattern file again");
  }
  if (test.design && test.design->top != top) {
    throw input_error(input.name(), fmt::format("is a test of the design {}, and the netlist is {}",
                                                test.design->top, top));
  }
  return as_pattern_file(test, input.name());
}

// Each file keeps its own fault model. So beside a file that launches transitions by itself, a
// single pulse is a stuck-at pattern, and no launch with the last shift.
fault_choice faults_for(const test_input& input, const circuit_settings& chosen) {
  if (const auto& test = input.container) {
    const auto kept = std::ranges::find(fault_model_names, test->kept_faults);
    const auto own = kept == fault_model_names.end() ? 0 : kept - fault_model_names.begin();
    return {chosen.model.value_or(static_cast<fault_model>(own)),
            test->stitching == "file" || test->script->structure.chains.empty()};
  }
  bool launches = false;
  std::uint64_t first = 0;
  for (const named_set& set : input.sets) {
    launches |= launches_by_itself(input.need_patterns().replay.value(), first, set.patterns);
    first += set.patterns;
  }
  if (chosen.model) return {*chosen.model, !launches || input.sets.size() == 1};
  const bool keeps_launches = launches && chosen.keep == keeping::coverage;
  return {keeps_launches ? fault_model::both : fault_model::stuck_at, false};
}

std::shared_ptr<const circuit_test> bound_to(test_input& input, design_reading read,
                                             const circuit_settings& chosen) {
  if (input.patterns && !input.design) fit_patterns(input, read.design, chosen);
  std::optional<pattern_file> applied;
  if (input.container) applied = patterns_of_container(input, read.design.design.top);
  const pattern_file& patterns = applied ? *applied : input.need_patterns();
  input.warnings.insert(input.warnings.end(), read.warnings.begin(), read.warnings.end());
  std::shared_ptr<const circuit_test> test;
  try {
    test = std::make_shared<const circuit_test>(std::move(read.design), patterns,
                                                faults_for(input, chosen), chosen.threads);
  } catch (const input_error& error) {
    // What the readers had to guess or leave out is often the cause.
    std::string message = error.what();
    for (const std::string& warning : input.warnings) message += ". Note: " + warning;
    throw input_error(message);
  }
  input.warnings.insert(input.warnings.end(), test->warnings().begin(), test->warnings().end());
  return test;
}

}  // namespace

void fit_patterns(test_input& input, const logic_design& design, const circuit_settings& chosen) {
  pattern_file& file = input.patterns.value();
  restore_cut_flip_flops(design, file);
  std::ranges::move(restore_held_inputs(design, file), std::back_inserter(input.warnings));
  if (!chosen.masks_mismatches) return;
  const circuit_test test(design, file, fault_model::stuck_at, chosen.threads);
  if (std::string warning = mask_wrong_responses(test, file); !warning.empty())
    input.warnings.push_back(std::move(warning));
}

logic_design read_design(const circuit_settings& chosen, std::vector<std::string>& warnings) {
  design_reading read = design_with_warnings(chosen);
  warnings.insert(warnings.end(), read.warnings.begin(), read.warnings.end());
  return std::move(read.design);
}

std::shared_ptr<const circuit_test> load_circuit(test_input& input,
                                                 const circuit_settings& circuit) {
  if (circuit.keep == keeping::coverage) need_netlist("--keep coverage", circuit);
  if (!circuit.libraries.empty()) need_netlist("--library", circuit);
  if (!circuit.top.empty()) need_netlist("--top", circuit);
  if (!circuit.defines.empty()) need_netlist("--define", circuit);
  if (circuit.masks_mismatches) need_netlist("--mask-mismatches", circuit);
  if (circuit.netlists.empty()) return nullptr;
  return bound_to(
      input, input.design ? design_reading{*input.design} : design_with_warnings(circuit), circuit);
}

std::shared_ptr<const circuit_test> read_with_circuit(const std::vector<std::string>& files,
                                                      const settings& chosen, test_input& input) {
  std::optional<design_reading> read;
  side_by_side(chosen.circuit.threads, {[&] { input = read_input(files, chosen); },
                                        [&] { read = design_with_warnings(chosen.circuit); }});
  input.need_patterns();
  return bound_to(input, std::move(read).value(), chosen.circuit);
}

void need_netlist(std::string_view command, const circuit_settings& chosen) {
  if (!chosen.netlists.empty()) return;
  throw input_error(
      fmt::format("{} needs the design: give its gate-level Verilog with --netlist and its cells "
                  "with --library",
                  command));
}

}  // namespace scanfeed
