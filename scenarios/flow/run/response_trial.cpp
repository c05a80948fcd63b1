#include "scenarios/flow/run/response_trial.hpp"

#include <fmt/format.h>

#include "compressor/base/errors.hpp"
#include "model/compactor/response_mask.hpp"
#include "scenarios/flow/grading/responders.hpp"
#include "scenarios/flow/machine/simulation.hpp"

namespace scanfeed {
namespace {

void count_masks_and_unknowns(const applied_test& test, const compactor_shape& shape,
                              response_result& result) {
  const test_replay& replay = *test.replay();
  const std::vector<std::uint32_t> places = test.layout.leaving_places();
  const std::uint64_t loads = test.loads().loads;
  std::uint64_t first = 0;
  std::uint64_t unknown = 0;
  for (const std::uint64_t load : test.pattern_loads) {
    unknown += unknown_places(replay.expected.cells, first, replay.cell_is_input, places).size();
    first += places.size();
    if (load + 1 < loads && response_mask::in_load(shape, test.load(load + 1)).is_on()) {
      ++result.masked_patterns;
    }
  }
  result.unknown_share = static_cast<double>(unknown) / static_cast<double>(first);
}

}  // namespace

response_result try_chip(const response_trial& trial) {
  const auto& [test, chip, programs, strobes, circuit, injected, options] = trial;
  response_result result{.from_netlist = test.script->is_simulated, .injected = injected};
  count_masks_and_unknowns(test, compactor_shape(chip), result);
  response_loop loop{.test = test, .circuit = circuit, .expected = &strobes, .options = options};
  simulate(chip, programs, test, {.responses = &loop});
  result.log = std::move(loop.log);
  for (const tester_fail& fail : result.log.first_fails) {
    if (!result.first_failing_pattern) result.first_failing_pattern = fail.pattern;
  }
  if (result.log.passed() || !injected.empty()) return result;
  const tester_fail& first = result.log.first_fails.front();
  throw check_failure(
      fmt::format("the tester fails a good chip, first on {} in cycle {}", first.pin, first.cycle));
}

}  // namespace scanfeed
