#include "scenarios/flow/grading/grade_result.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "compressor/base/units.hpp"

namespace scanfeed {
namespace {

std::vector<double> coverage_curve(const circuit_test& test, const grading& graded) {
  const fault_list& faults = test.faults();
  std::vector<double> curve(test.cubes().patterns() + 1);
  for (fault_index index = 0; index < faults.size(); ++index) {
    if (!graded.detects(faults, index)) continue;
    const std::uint32_t first =
        faults.is_implied(index) ? no_index : graded.first_patterns[faults.target_of(index)];
    ++curve[first == no_index ? 0 : first + 1];
  }
  double sum = 0;
  for (double& point : curve) {
    sum += point;
    point = 100 * sum / std::max<double>(faults.size(), 1);
  }
  return curve;
}

}  // namespace

grade_result grade_source(const test_input& input, const circuit_test& test,
                          grading_options options) {
  const std::vector<scan_cell>& cells = test.binding().cells;
  const std::vector<applied_pattern> patterns = test.source_patterns();
  response_checker checker(test);
  options.counts_luck = true;
  options.see_responses = [&](std::span<const std::uint32_t> places,
                              std::span<const response> responses) {
    for (std::size_t i = 0; i < places.size(); ++i) checker.see(places[i], responses[i]);
  };
  grade_result result{
      .name = input.name(),
      .top = test.design().top,
      .instances = test.design().instances.size(),
      .storage_elements = test.logic().storage.size(),
      .scan_cells = static_cast<std::uint64_t>(std::count_if(
          cells.begin(), cells.end(), [](scan_cell cell) { return cell.storage != no_index; })),
      .chains = test.binding().trace.chains.size(),
      .circuit_area = test.design().area(),
      .circuit_area_is_guess = test.design().area_is_guess(),
      .matched_by_name = test.binding().by_name,
      .patterns = patterns.size(),
      .patterns_not_simulated = test.patterns_not_simulated(),
      .model = test.faults().model(),
      .sequential = test.is_sequential(),
      .launches_on_shift = test.launches_on_shift(),
      .graded = grade(test, patterns, options),
      .responses = checker.result(),
      .warnings = input.warnings};
  result.by_model = result.graded.by_model(test.faults());
  for (const fault_class kind : classes_of(test, result.graded))
    ++result.class_sizes[static_cast<unsigned>(kind)];
  result.coverage_curve = coverage_curve(test, result.graded);
  if (result.responses.unknown != 0) {
    result.warnings.push_back(
        fmt::format("{}: {} could not be checked, since the simulation gives X there", result.name,
                    counted(result.responses.unknown, "expected value")));
  }
  return result;
}

std::string fault_lines(const circuit_test& test, const grading& graded,
                        const std::function<std::uint32_t(std::uint32_t)>& number_of) {
  const fault_list& faults = test.faults();
  std::string lines;
  fault_index index = 0;
  for (const fault_class kind : classes_of(test, graded)) {
    const std::uint32_t first = kind == fault_class::detected
                                    ? number_of(graded.first_patterns[faults.target_of(index)])
                                    : no_index;
    lines += fmt::format("{} {} {}\n", faults.name(test.design(), index++),
                         fault_class_names[static_cast<unsigned>(kind)],
                         first == no_index ? "-" : std::to_string(first));
  }
  return lines;
}

std::string mismatch_message(std::string_view name, std::string_view top,
                             const response_check& check) {
  const response_mismatch& first = check.first_mismatch.value();
  return fmt::format(
      "{}: the design {} contradicts {} of {}, first in pattern {} (counted from 0) at the {} {}, "
      "where the file expects {:d} and the design gives {:d}; check that the netlist and the "
      "library "
      "are those of these patterns. If it is the file that is wrong, --mask-mismatches goes on "
      "without those values",
      name, top, with_commas(check.mismatches), counted(check.checked, "expected value"),
      first.pattern, first.at_output ? "output" : "cell", first.place, first.expected,
      !first.expected);
}

}  // namespace scanfeed
