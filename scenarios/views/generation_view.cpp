#include "scenarios/views/generation_view.hpp"

#include <fmt/format.h>

#include <nlohmann/json.hpp>

#include "compressor/base/units.hpp"
#include "scenarios/views/text/text_page.hpp"

namespace scanfeed {
namespace {

struct verdict_row {
  fault_verdict verdict;
  std::string_view name;
  std::uint64_t generation_result::*count;
  std::string_view meaning;
};

constexpr std::array<verdict_row, 3> verdict_rows{
    {{fault_verdict::untestable, "untestable", &generation_result::untestable,
      "which the design's own logic hides, by proof"},
     {fault_verdict::blocked, "blocked", &generation_result::blocked,
      "which an X, a held port or test mode hides"},
     {fault_verdict::aborted, "aborted", &generation_result::aborted,
      "left undecided at --abort-limit"}}};

}  // namespace

json as_json(const generation_result& result) {
  json all = as_json(result.graded);
  for (const verdict_row& row : verdict_rows) {
    const std::string name(row.name);
    all["fault_classes"][name] = all[name] = result.*row.count;
  }
  all["test_coverage"] = result.test_coverage();
  for (const model_coverage& own : result.testable_by_model)
    all["coverage_by_model"][std::string(model_words(own.model))]["test_coverage"] = own.percent();
  all["care_bits"] = result.patterns.cubes.care_bits();
  all["source_patterns"] = result.source_patterns ? json(*result.source_patterns) : json();
  all["interrupted"] = result.interrupted;
  return all;
}

std::string as_text(const generation_result& result) {
  text_page page;
  for (const verdict_row& row : verdict_rows) {
    if (result.*row.count != 0)
      page.row(row.name, fmt::format("{} {}", with_commas(result.*row.count), row.meaning));
  }
  for (const model_coverage& own : result.testable_by_model) {
    page.row("test coverage", fmt::format("{:.2f}% of the {} faults that are not untestable",
                                          own.percent(), model_words(own.model)));
  }
  if (result.source_patterns) {
    page.row("counted", fmt::format("together with the {} topped up",
                                    counted(*result.source_patterns, "pattern")));
  }
  return as_text(result.graded) + page.text();
}

void write_fault_list(const generation_result& result, output_file& out) {
  const fault_list& faults = result.test->faults();
  for (fault_index index = 0; index < faults.size(); ++index) {
    std::string_view kind = fault_class_names[static_cast<unsigned>(result.classes[index])];
    for (const verdict_row& row : verdict_rows) {
      if (row.verdict == result.verdicts[index]) kind = row.name;
    }
    const std::uint32_t first = result.classes[index] == fault_class::detected
                                    ? result.graded.graded.first_patterns[faults.target_of(index)]
                                    : no_index;
    out.write(fmt::format("{} {} {}\n", faults.name(result.test->design(), index), kind,
                          first == no_index ? "-" : std::to_string(first)));
  }
}

}  // namespace scanfeed
