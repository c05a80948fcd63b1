#include "scenarios/flow/grading/pin_coverage.hpp"

#include <zlib.h>
#include "scenarios/flow/grading/relaxation.hpp"
#include "scenarios/flow/grading/responders.hpp"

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

}  // namespace

error_places places_of(const response_errors& errors, const std::vector<std::uint32_t>& places) {
  error_places found;
  for (const std::uint32_t cell : errors.wrong_cells) found.wrong.push_back(places[cell]);
  for (const std::uint32_t cell : errors.unknown_cells) found.unknown.push_back(places[cell]);
  return found;
}

grading grade_at_pins(const circuit_test& applied, const applied_test& test,
                      const compactor_shape& shape, unsigned threads) {
  const std::vector<applied_pattern> patterns = applied.source_patterns();
  if (shape.mask_bits() == 0) return grade(applied, patterns, {.threads = threads});

  const error_filter filter(shape);
  const std::vector<std::uint32_t> places = test.layout.leaving_places();
  const test_replay& replay = *test.replay();
  const std::uint64_t loads = test.loads().loads;
  std::vector<error_filter::view> views;
  for (const std::uint64_t load : test.pattern_loads) {
    views.push_back(
        filter.view_of(load + 1 < loads ? response_mask::in_load(shape, test.load(load + 1))
                                        : response_mask{bit_string(shape.chains())},
                       unknown_places(replay.expected.cells, views.size() * places.size(),
                                      replay.cell_is_input, places)));
  }
  const auto visible = [&](std::size_t pattern, const response_errors& errors) {
    return errors.wrong_output || filter.shows(views[pattern], places_of(errors, places));
  };
  const auto weights = [&](std::size_t pattern, std::uint32_t cell) {
    return filter.weight_of(views[pattern], places[cell]);
  };
  return grade(applied, patterns, {.threads = threads, .visible = visible, .weights = weights});
}

coverage_result checked_coverage(const test_input& input, const circuit_test& applied,
                                 const applied_test& test, const compactor_shape& shape,
                                 unsigned threads) {
  const fault_list& faults = applied.faults();
  kept_coverage kept{grade_at_pins(applied, test, shape, threads)};
  coverage_result result{.model = faults.model(),
                         .faults = kept.applied.faults,
                         .detected = kept.applied.detected,
                         .percent = kept.applied.coverage(),
                         .circuit_area = applied.design().area()};
  if (input.patterns) {
    const coverage_plan& plan = input.circuit->plan();
    kept.lost = lost_faults(applied, plan.source(), kept.applied);
    result.source_percent = plan.source().coverage();
    result.patterns_passed_through = plan.patterns_passed_through();
  } else if (test.design && test.design->fault_names == fault_names_of(applied) &&
             test.design->source_detects.size() == faults.size()) {
    const bit_string& source = test.design->source_detects;
    for (fault_index fault = 0; fault < faults.size(); ++fault) {
      if (source[fault] && !kept.applied.detects(faults, fault)) kept.lost.push_back(fault);
    }
    result.source_percent =
        grading{.faults = faults.size(), .detected = source.count_ones()}.coverage();
  } else {
    return result;
  }
  refuse_lost_faults(applied, kept);
  result.knows_source = true;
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
