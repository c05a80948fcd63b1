#include "scenarios/flow/grading/pin_coverage.hpp"

#include <zlib.h>
#include "scenarios/flow/grading/grade_result.hpp"
#include "scenarios/flow/grading/relaxation.hpp"

namespace scanfeed {
namespace {

std::uint32_t fault_names_of(const circuit_test& test) {
  uLong crc = 0;
  for (fault_index fault = 0; fault < test.faults().size(); ++fault) {
    const std::string line = test.faults().name(test.design(), fault) + '\n';
    crc = ::crc32_z(crc, reinterpret_cast<const Bytef*>(line.data()), line.size());
  }
  return static_cast<std::uint32_t>(crc);
}

// Patterns have the numbers of the source, as in the fail log. The added cells are listed last.
std::string lines_of(const tested_chip& chip, const grading& graded) {
  std::string lines = fault_lines(chip.circuit(), graded, [&](std::uint32_t applied) {
    const load_origin origin = chip.test().plan.origin(applied);
    return origin.is_chain_test() ? no_index : origin.pattern;
  });
  const std::optional<stitched_logic>& gates = chip.stitched();
  if (!gates) return lines;
  const netlist& design = gates->stitched.design;
  const fault_list all(design, gates->logic, chip.circuit().faults().model());
  for (fault_index fault = 0; fault < all.size(); ++fault) {
    const instance_index cell = all[fault].instance;
    if (cell == no_index || cell < gates->stitched.original.instances.size()) continue;
    lines += all.name(design, fault) + " added -\n";
  }
  return lines;
}

}  // namespace

coverage_result checked_coverage(const test_input& input, const tested_chip& chip,
                                 const coverage_options& options) {
  const circuit_test& applied = chip.circuit();
  const fault_list& faults = applied.faults();
  kept_coverage kept{chip.grade_at_pins(options.threads)};
  coverage_result result{.model = faults.model(),
                         .faults = kept.applied.faults,
                         .detected = kept.applied.detected,
                         .percent = kept.applied.coverage(),
                         .by_model = kept.applied.by_model(faults),
                         .circuit_area = applied.design().area()};
  for (fault_index fault = 0; fault < faults.size(); ++fault) {
    result.faults_outside_test += kept.applied.is_outside(faults, fault) ? 1 : 0;
  }
  if (options.lists_faults) result.fault_lines = lines_of(chip, kept.applied);

  const std::optional<design_record>& record = chip.test().design;
  if (input.patterns) {
    const coverage_plan& plan = input.circuit->plan();
    kept.lost = lost_faults(applied, plan.source(), kept.applied);
    result.source_by_model = plan.source().by_model(plan.test().faults());
    result.patterns_passed_through = plan.patterns_passed_through();
  } else if (record && record->fault_names == fault_names_of(applied) &&
             record->source_detects.size() == faults.size()) {
    const auto source_detects = [&](fault_index fault) { return record->source_detects[fault]; };
    for (fault_index fault = 0; fault < faults.size(); ++fault) {
      if (source_detects(fault) && !kept.applied.detects(faults, fault) &&
          !faults.breaks_shifting(fault) && !faults.is_bypassed(fault)) {
        kept.lost.push_back(fault);
      }
    }
    result.source_by_model = coverage_by_model(faults, source_detects);
  } else {
    return result;
  }
  refuse_lost_faults(applied, kept);
  model_coverage source{.faults = faults.size()};
  for (const model_coverage& each : result.source_by_model) source.detected += each.detected;
  result.knows_source = true;
  result.source_percent = source.percent();
  result.lost_faults = kept.lost.size();
  return result;
}

design_record record_of(const graded_circuit& circuit) {
  const circuit_test& test = circuit.test();
  design_record record{test.design().top, fault_names_of(test)};
  for (fault_index fault = 0; fault < test.faults().size(); ++fault) {
    record.source_detects.push_back(circuit.plan().source().detects(test.faults(), fault));
  }
  return record;
}

}  // namespace scanfeed
