#include "model/circuit/fitting/wrong_responses.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "compressor/base/units.hpp"
#include "model/circuit/readers/source/text_place.hpp"
#include "model/circuit/simulation/protocols.hpp"
#include "model/circuit/simulation/responses.hpp"

namespace scanfeed {

std::string mask_wrong_responses(const circuit_test& test, pattern_file& file) {
  const test_replay& replay = test.replay();
  const expected_values found = as_expected_values(replay, simulate(test, test.source_patterns()));
  std::uint64_t masked = 0;
  std::vector<std::string> places;
  const auto mask = [&](trit_string& expected, const trit_string& simulated, const auto& name_at) {
    trit_string kept;
    for (std::uint64_t at = 0; at < expected.size(); ++at) {
      const bool is_wrong =
          expected.care[at] && simulated.care[at] && expected[at] != simulated[at];
      kept.push_back(is_wrong ? 'X' : expected[at]);
      if (!is_wrong) continue;
      ++masked;
      places.push_back(name_at(at));
    }
    expected = std::move(kept);
  };
  expected_values& expected = file.replay.value().expected;
  mask(expected.outputs, found.outputs,
       [&](std::uint64_t at) { return replay.outputs[at % replay.outputs.size()]; });
  mask(expected.cells, found.cells, [&](std::uint64_t at) {
    const scan_cell& cell = test.binding().cells[at % test.binding().cells.size()];
    return test.design().instances[test.logic().storage[cell.storage].instance].name;
  });
  if (masked == 0) return {};
  std::ranges::sort(places);
  places.erase(std::unique(places.begin(), places.end()), places.end());
  return fmt::format("{}: {} that the design {} contradicts {} masked, at {}", file.name,
                     counted(masked, "expected value"), test.design().top,
                     masked == 1 ? "is" : "are", some_names(places));
}

}  // namespace scanfeed
