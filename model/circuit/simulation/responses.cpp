#include "model/circuit/simulation/responses.hpp"

#include <algorithm>

#include "compressor/patterns/replay_builder.hpp"
#include "model/circuit/simulation/carried_state.hpp"
#include "model/circuit/simulation/pattern_lanes.hpp"
#include "model/circuit/simulation/sequential_grading.hpp"
#include "model/circuit/simulation/unroll.hpp"

namespace scanfeed {
namespace {

std::vector<response> simulate_apart(const circuit_test& test,
                                     std::span<const applied_pattern> patterns,
                                     std::optional<fault_index> injected) {
  std::vector<response> responses(patterns.size());
  for (std::size_t place = 0; place < patterns.size(); ++place) {
    if (test.protocol_of(patterns[place].source) != no_index) continue;
    responses[place].cells.reset(test.cubes().cells());
    responses[place].outputs.reset(strobed_values(test.replay(), patterns[place].source));
  }
  const number_lists groups = patterns_by_protocol(test, patterns);
  lane_simulator simulator(patterns.size() <= 64 ? 1 : lane_simulator::wide_words);
  for (std::uint32_t protocol = 0; protocol < test.protocols().size(); ++protocol) {
    const unrolled_circuit& circuit = test.protocols()[protocol];
    const std::optional<fault_probe> fault =
        injected ? probe_for(circuit, test.faults(), test.faults().target_of(*injected))
                 : std::nullopt;
    for (std::span<const std::uint32_t> left = groups[protocol]; !left.empty();) {
      const auto places = left.first(std::min<std::size_t>(left.size(), simulator.lanes()));
      left = left.subspan(places.size());
      simulator.use(circuit);
      apply_patterns(simulator, test, patterns, places);
      if (fault) simulator.inject(*fault, first_lanes(places.size()).data());
      std::vector<response> found = read_responses(simulator, places.size());
      simulator.undo();
      for (std::size_t lane = 0; lane < places.size(); ++lane)
        responses[places[lane]] = std::move(found[lane]);
    }
  }
  return responses;
}

// Each whole pattern starts from the state that the source's own cubes give, which holds under any
// fill. So a response does not depend on the other patterns of the list.
std::vector<response> simulate_with_state(const circuit_test& test,
                                          std::span<const applied_pattern> patterns) {
  std::vector<response> responses;
  std::optional<test_player> player;
  for (const applied_pattern& pattern : patterns) {
    if (pattern.cells == test.cubes().pattern(pattern.source)) {
      responses.push_back(test.state().responses()[pattern.source]);
    } else if (test.is_whole(pattern)) {
      if (!player) player.emplace(test, test.state().wiring());
      player->go_to(test.state().start_of(pattern.source));
      responses.push_back(player->play_alone(pattern).in_lane(0));
    } else {
      responses.push_back(simulate_apart(test, {&pattern, 1}, {})[0]);
    }
  }
  return responses;
}

// The fault has also acted in the source's patterns before the first of the list.
std::vector<response> simulate_from_power_up(const circuit_test& test,
                                             std::span<const applied_pattern> patterns,
                                             std::uint32_t target) {
  std::vector<applied_pattern> all;
  while (all.size() < patterns[0].source)
    all.push_back({all.size(), test.cubes().pattern(all.size())});
  all.insert(all.end(), patterns.begin(), patterns.end());
  std::vector<response> responses = play_patterns(test, all, {&target, 1});
  responses.erase(responses.begin(), responses.end() - std::ssize(patterns));
  return responses;
}

void keep_known(const trit_string& from, std::uint64_t first, std::uint64_t count,
                trit_string& into) {
  for (std::uint64_t place = first; place < first + count; ++place) {
    if (from.care[place] && !into.care[place]) into.set(place, from.value[place]);
  }
}

}  // namespace

std::vector<response> without_masked(const circuit_test& test,
                                     std::span<const applied_pattern> patterns,
                                     std::vector<response> responses) {
  for (std::size_t index = 0; test.has_masks() && index < responses.size(); ++index) {
    std::uint64_t place = 0;
    for (trit_string* values : {&responses[index].cells, &responses[index].outputs}) {
      for (std::uint64_t own = 0; own < values->size(); ++own) {
        if (test.masks(patterns[index].source, place++)) forget(*values, own);
      }
    }
  }
  return responses;
}

std::vector<response> simulate(const circuit_test& test, std::span<const applied_pattern> patterns,
                               std::optional<fault_index> injected) {
  if (injected && !patterns.empty()) {
    const std::uint32_t target = test.faults().target_of(*injected);
    if (test.is_sequential() ||
        test.state().leads_to_steady(test.faults().targets()[target].at.gate))
      return without_masked(test, patterns, simulate_from_power_up(test, patterns, target));
  }
  return test.is_sequential() ? without_masked(test, patterns, simulate_with_state(test, patterns))
                              : simulate_apart(test, patterns, injected);
}

expected_values as_expected_values(const test_replay& replay, std::span<const response> responses) {
  expected_values expected;
  expected.outputs.reset(replay.expected.outputs.size());
  for (std::uint64_t pattern = 0; pattern < responses.size(); ++pattern) {
    const response& answer = responses[pattern];
    expected.cells.append(answer.cells, 0, answer.cells.size());
    std::uint64_t place = 0;
    for (const replay_cycle& step : steps_of(replay, pattern).subspan(1)) {
      if (!replay.shape_of(step).strobes()) continue;
      for (std::uint64_t output = 0; output < replay.outputs.size(); ++output, ++place) {
        if (answer.outputs.care[place])
          expected.outputs.set(step.first_output + output, answer.outputs.value[place]);
      }
    }
  }
  return expected;
}

expected_values expected_values_of(const circuit_test& test,
                                   std::span<const applied_pattern> patterns) {
  const test_replay& replay = test.replay();
  expected_values expected = as_expected_values(replay, simulate(test, patterns));
  for (const applied_pattern& pattern : patterns) {
    if (!test.is_whole(pattern)) continue;
    const std::uint64_t cells = pattern.cells.size();
    keep_known(replay.expected.cells, pattern.source * cells, cells, expected.cells);
    for (const replay_cycle& step : steps_of(replay, pattern.source).subspan(1)) {
      if (replay.shape_of(step).strobes())
        keep_known(replay.expected.outputs, step.first_output, replay.outputs.size(),
                   expected.outputs);
    }
  }
  return expected;
}

std::vector<response_errors> errors_of(const circuit_test& test, const applied_pattern& pattern,
                                       std::span<const fault_index> faults) {
  std::vector<response_errors> errors(faults.size());
  const std::uint32_t protocol = test.protocol_of(pattern.source);
  if (protocol == no_index || faults.empty()) return errors;
  lane_simulator simulator(1);
  simulator.use(test.protocols()[protocol]);
  const std::uint32_t place = 0;
  const std::uint64_t lane = 1;
  apply_patterns(simulator, test, {&pattern, 1}, {&place, 1});
  error_reader reader;
  for (std::size_t i = 0; i < faults.size(); ++i) {
    const auto fault =
        probe_for(simulator.circuit(), test.faults(), test.faults().target_of(faults[i]));
    if (!fault) continue;
    simulator.inject(*fault, &lane);
    errors[i] = reader.read(simulator, &lane)[0];
    simulator.undo();
  }
  return errors;
}

}  // namespace scanfeed
