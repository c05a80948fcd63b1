#include "model/circuit/simulation/response_check.hpp"

#include <bit>

#include "model/circuit/simulation/protocols.hpp"

namespace scanfeed {
namespace {

// Gives the place of the first mismatch, or no_index.
std::uint32_t compare_values(const trit_string& expected, std::uint64_t expected_first,
                             const trit_string& found, std::uint64_t found_first,
                             std::uint64_t count, response_check& check) {
  std::uint32_t first = no_index;
  for (std::uint64_t done = 0; done < count; done += 64) {
    const unsigned bits = next_word_bits(count - done);
    const std::uint64_t wanted = expected.care.read(expected_first + done, bits);
    const std::uint64_t known = wanted & found.care.read(found_first + done, bits);
    const std::uint64_t wrong = known & (expected.value.read(expected_first + done, bits) ^
                                         found.value.read(found_first + done, bits));
    check.checked += std::popcount(known);
    check.unknown += std::popcount(wanted ^ known);
    check.mismatches += std::popcount(wrong);
    if (wrong != 0 && first == no_index) first = done + std::countr_zero(wrong);
  }
  return first;
}

void check_pattern(const circuit_test& test, std::uint64_t pattern, const response& answer,
                   response_check& check) {
  const test_replay& replay = test.replay();
  const std::uint64_t cells = answer.cells.size();
  const std::uint32_t cell =
      compare_values(replay.expected.cells, pattern * cells, answer.cells, 0, cells, check);
  if (cell != no_index && !check.first_mismatch) {
    const circuit_storage& storage = test.logic().storage[test.binding().cells[cell].storage];
    check.first_mismatch = {pattern, test.design().instances[storage.instance].name, false,
                            !answer.cells.value[cell]};
  }
  std::uint64_t first = 0;
  for (const replay_cycle& step : steps_of(replay, pattern).subspan(1)) {
    if (!replay.shape_of(step).strobes()) continue;
    const std::uint32_t output =
        compare_values(replay.expected.outputs, step.first_output, answer.outputs, first,
                       replay.outputs.size(), check);
    if (output != no_index && !check.first_mismatch)
      check.first_mismatch = {pattern, replay.outputs[output], true,
                              !answer.outputs.value[first + output]};
    first += replay.outputs.size();
  }
}

}  // namespace

void response_checker::see(std::uint64_t pattern, const response& answer) {
  check_pattern(test_, pattern, answer, checks_[pattern]);
}

response_check response_checker::result() const {
  response_check all;
  for (const response_check& check : checks_) {
    all.checked += check.checked;
    all.mismatches += check.mismatches;
    all.unknown += check.unknown;
    if (!all.first_mismatch) all.first_mismatch = check.first_mismatch;
  }
  return all;
}

response_check check_responses(const circuit_test& test) {
  response_checker checker(test);
  const std::vector<response> responses = simulate(test, test.source_patterns());
  for (std::uint64_t pattern = 0; pattern < responses.size(); ++pattern) {
    if (test.is_simulated(pattern)) checker.see(pattern, responses[pattern]);
  }
  return checker.result();
}

std::vector<bit_string> masks_of(const circuit_test& test) {
  const test_replay& replay = test.replay();
  const std::uint64_t cells = test.cubes().cells();
  std::vector<bit_string> masks(test.cubes().patterns());
  bool has_any = false;
  std::uint64_t pattern = 0;
  for (const response& answer : simulate(test, test.source_patterns())) {
    bit_string mask;
    const auto add = [&](const bit_string& known, std::uint64_t from, const bit_string& expected,
                         std::uint64_t first, std::uint64_t count) {
      for (std::uint64_t done = 0; done < count; done += 64) {
        mask.append(known.read(from + done, 64) & ~expected.read(first + done, 64),
                    next_word_bits(count - done));
      }
    };
    add(answer.cells.care, 0, replay.expected.cells.care, pattern * cells, cells);
    for (const replay_cycle& step : steps_of(replay, pattern).subspan(1)) {
      if (!replay.shape_of(step).strobes()) continue;
      add(answer.outputs.care, mask.size() - cells, replay.expected.outputs.care, step.first_output,
          replay.outputs.size());
    }
    if (mask.count_ones() > 0) {
      masks[pattern] = std::move(mask);
      has_any = true;
    }
    ++pattern;
  }
  return has_any ? masks : std::vector<bit_string>();
}

}  // namespace scanfeed
