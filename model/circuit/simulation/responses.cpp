#include "model/circuit/simulation/responses.hpp"

#include <algorithm>

#include "model/circuit/simulation/pattern_lanes.hpp"
#include "model/circuit/simulation/unroll.hpp"

namespace scanfeed {

std::vector<response> simulate(const circuit_test& test, std::span<const applied_pattern> patterns,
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
