#include "scenarios/flow/grading/relaxation.hpp"

#include <fmt/format.h>

#include <nlohmann/json.hpp>

#include "compressor/base/errors.hpp"
#include "compressor/base/units.hpp"
#include "model/circuit/coverage/relax.hpp"
#include "scenarios/flow/grading/grade_result.hpp"

namespace scanfeed {

relaxation relax_source(const test_input& input, const circuit_test& test,
                        const grading_options& options) {
  refuse_wrong_responses(input, test);
  const grading_options quiet{.threads = options.threads, .counts_luck = true};
  const coverage_plan plan(test, quiet);
  relaxation result{.cubes = relax(plan, options.progress),
                    .model = test.faults().model(),
                    .care_bits_before = test.cubes().care_bits(),
                    .patterns_passed_through = plan.patterns_passed_through(),
                    .warnings = input.warnings};
  for (const std::string& reason : plan.reasons())
    result.warnings.push_back(fmt::format("{}: {}", input.name(), reason));
  for (const applied_pattern& cube : result.cubes)
    result.care_bits_after += cube.cells.care.count_ones();
  result.kept = check_coverage(plan, result.cubes, quiet);
  refuse_lost_faults(test, result.kept);
  result.by_model = result.kept.applied.by_model(test.faults());
  return result;
}

void refuse_lost_faults(const circuit_test& test, const kept_coverage& kept) {
  if (kept.lost.empty()) return;
  const std::string loss = fmt::format("the new patterns lose {} of the source, such as {}",
                                       counted(kept.lost.size(), "fault"),
                                       test.faults().name(test.design(), kept.lost[0]));
  if (!test.is_sequential()) throw check_failure(loss);
  throw input_error(loss +
                    ". The test is sequential, so no pattern can be repeated to show what the "
                    "compactor hides; give --compactor none");
}

void refuse_wrong_responses(const test_input& input, const circuit_test& test) {
  const response_check check = check_responses(test);
  if (check.first_mismatch)
    throw check_failure(mismatch_message(input.name(), test.design().top, check));
}

}  // namespace scanfeed
