#include "scenarios/flow/grading/pin_coverage.hpp"

#include "compressor/applied/decompress.hpp"
#include "scenarios/flow/grading/relaxation.hpp"
#include "scenarios/flow/grading/responders.hpp"

namespace scanfeed {

error_places places_of(const response_errors& errors, const std::vector<std::uint32_t>& places) {
  error_places found;
  for (const std::uint32_t cell : errors.wrong_cells) found.wrong.push_back(places[cell]);
  for (const std::uint32_t cell : errors.unknown_cells) found.unknown.push_back(places[cell]);
  return found;
}

kept_coverage grade_loads(const graded_circuit& circuit, const compressed_test& test,
                          const compactor_shape& shape, std::span<const bit_string> loads,
                          unsigned threads) {
  std::vector<loaded_pattern> patterns;
  std::vector<applied_pattern> applied;
  std::vector<response_mask> masks;
  load_walk walk(test.plan, test.conditions.protocol);
  for (std::size_t index = 0; index < loads.size(); ++index) {
    const std::uint64_t origin = walk.next().value_or(load_walk::filler);
    if (origin == load_walk::filler) continue;
    patterns.push_back({origin, test.layout.in_cell_order(test.layout.without_mask(loads[index]))});
    applied.push_back({origin, fully_specified(patterns.back().cells)});
    masks.push_back(index + 1 < loads.size() ? response_mask::in_load(shape, loads[index + 1])
                                             : response_mask{bit_string(shape.chains())});
  }
  if (shape.mask_bits() == 0) return check_coverage(circuit.plan(), applied, {.threads = threads});

  const error_filter filter(shape);
  const std::vector<std::uint32_t> places = leaving_places(test.layout);
  std::vector<error_filter::view> views;
  for (const capture& good : simulated_responder(circuit.test()).answer(patterns)) {
    views.push_back(filter.view_of(masks[views.size()], unknown_places(good.cells, places)));
  }
  const auto visible = [&](std::size_t pattern, const response_errors& errors) {
    return errors.wrong_output || filter.shows(views[pattern], places_of(errors, places));
  };
  return check_coverage(circuit.plan(), applied, {.threads = threads, .visible = visible});
}

coverage_result checked_coverage(const graded_circuit& circuit, const compressed_test& test,
                                 const compactor_shape& shape, std::span<const bit_string> loads,
                                 unsigned threads) {
  const kept_coverage kept = grade_loads(circuit, test, shape, loads, threads);
  refuse_lost_faults(circuit.test(), kept);
  return {.model = circuit.test().faults().model(),
          .faults = kept.applied.faults,
          .detected = kept.applied.detected,
          .percent = kept.applied.coverage(),
          .source_percent = circuit.plan().source().coverage(),
          .lost_faults = kept.lost.size(),
          .patterns_passed_through = circuit.plan().patterns_passed_through(),
          .circuit_area = circuit.test().design().area()};
}

std::vector<bit_string> decoded_loads(const compressed_test& test) {
  std::vector<bit_string> loads;
  decompressor decoded(test);
  while (const bit_string* load = decoded.next_load()) loads.push_back(*load);
  return loads;
}

}  // namespace scanfeed
