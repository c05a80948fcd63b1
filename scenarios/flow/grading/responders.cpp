#include "scenarios/flow/grading/responders.hpp"

#include <bit>

#include "model/circuit/simulation/responses.hpp"

namespace scanfeed {

responder simulated_responder(const circuit_test& circuit, std::optional<fault_index> injected) {
  return [&circuit, injected](std::span<const stimulus> given) {
    std::vector<applied_pattern> patterns;
    for (const auto& [cells, cycles] : given)
      patterns.push_back({cycles.number, fully_specified(cells)});
    std::vector<capture> answers;
    for (response& each : simulate(circuit, patterns, injected)) {
      answers.push_back({std::move(each.cells), std::move(each.outputs)});
    }
    return answers;
  };
}

responder expected_responder(const applied_test& test) {
  const test_replay* replay = test.expects_responses() ? test.replay() : nullptr;
  return [replay](std::span<const stimulus> given) {
    std::vector<capture> answers;
    for (const stimulus& each : given) {
      const auto& [cells, cycles] = each;
      capture& next = answers.emplace_back();
      if (replay == nullptr) {
        next.cells = fully_specified(cells);
        continue;
      }
      next.cells.append(replay->expected.cells, cycles.number * cells.size(), cells.size());
      cycles.for_each([&](const replay_cycle& cycle, std::uint64_t /*last*/) {
        if (!replay->shape_of(cycle).strobes()) return;
        next.outputs.append(replay->expected.outputs, cycle.first_output, replay->outputs.size());
      });
    }
    return answers;
  };
}

std::shared_ptr<const test_script> simulated_script(const circuit_test& circuit,
                                                    const scan_structure& structure,
                                                    std::span<const load_origin> origins,
                                                    std::span<const applied_pattern> patterns) {
  test_replay replay = picked_cycles(circuit.replay(), origins);
  std::vector<response> responses = simulate(circuit, patterns);
  for (std::size_t place = 0; place < origins.size(); ++place) {
    if (origins[place].is_chain_test()) responses[place] = {patterns[place].cells};
  }
  replay.expected = as_expected_values(replay, responses);
  return std::make_shared<test_script>(test_script{structure, std::move(replay), true});
}

std::vector<std::uint32_t> unknown_places(const trit_string& cells, std::uint64_t first,
                                          const bit_string& input_cells,
                                          const std::vector<std::uint32_t>& places) {
  std::vector<std::uint32_t> unknown;
  for (std::uint64_t done = 0; done < places.size(); done += 64) {
    const std::uint64_t known =
        cells.care.read(first + done, 64) | (input_cells.empty() ? 0 : input_cells.read(done, 64));
    for (std::uint64_t open = ~known & low_bits(next_word_bits(places.size() - done)); open != 0;
         open &= open - 1) {
      unknown.push_back(places[done + std::countr_zero(open)]);
    }
  }
  return unknown;
}

}  // namespace scanfeed
