#include "scenarios/flow/grading/responders.hpp"

#include <bit>

#include "model/circuit/simulation/responses.hpp"
#include "scenarios/flow/grading/graded_circuit.hpp"

namespace scanfeed {
namespace {

// Calls `visit(cycle, number)` for each cycle that strobes between a pattern's load and its unload.
template <class Visitor>
void for_each_strobing_cycle(const test_replay& replay, std::uint64_t pattern, Visitor visit) {
  std::uint64_t number = 0;
  for (const replay_cycle& cycle : replay.pause(pattern + 1)) {
    const cycle_shape& shape = replay.shape_of(cycle);
    if (shape.what == cycle_shape::kind::load || shape.what == cycle_shape::kind::unload) return;
    number += cycle.repeats;
    if (shape.strobes()) visit(cycle, number);
  }
}

// On the new chains, a cell that stands for a primary input is a flip-flop that keeps its value.
void hold_input_cells(const test_replay& replay, const bit_string& loaded, trit_string& cells) {
  for (std::uint64_t first = 0; first < replay.cell_is_input.size(); first += 64) {
    for (auto inputs = replay.cell_is_input.read(first, 64); inputs != 0; inputs &= inputs - 1) {
      const std::uint64_t cell = first + std::countr_zero(inputs);
      cells.set(cell, loaded[cell]);
    }
  }
}

void take_known_values(const trit_string& from, trit_string& into) {
  for (std::uint64_t place = 0; place < into.size(); ++place) {
    if (!into.care[place] && from.care[place]) into.set(place, from.value[place]);
  }
}

}  // namespace

responder simulated_responder(const circuit_test& test, std::optional<fault_index> injected,
                              bool resolves_unknowns) {
  const auto answer = [=, &test](std::span<const loaded_pattern> patterns) {
    std::vector<applied_pattern> applied;
    for (const auto& [origin, cells] : patterns)
      applied.push_back({origin, fully_specified(cells)});
    std::vector<response> responses = simulate(test, applied, injected);
    const std::vector<response> good =
        resolves_unknowns ? simulate(test, applied) : std::vector<response>();

    const test_replay& replay = test.replay();
    std::vector<capture> captures;
    for (std::size_t index = 0; index < patterns.size(); ++index) {
      capture& next = captures.emplace_back(
          capture{std::move(responses[index].cells), std::move(responses[index].outputs)});
      if (resolves_unknowns) take_known_values(good[index].cells, next.cells);
      hold_input_cells(replay, patterns[index].cells, next.cells);
      if (next.outputs.size() == 0) continue;
      for_each_strobing_cycle(
          replay, patterns[index].origin,
          [&](const replay_cycle&, std::uint64_t number) { next.strobe_cycles.push_back(number); });
      next.strobe_cycles.resize(next.outputs.size() / replay.outputs.size(), 1);
    }
    return captures;
  };
  return {answer, test.replay().outputs};
}

std::optional<responder> file_responder(const pattern_file& file) {
  if (!file.replay || file.replay->expected.cells.care.count_ones() == 0) return std::nullopt;
  const test_replay& replay = *file.replay;
  const auto answer = [&replay](std::span<const loaded_pattern> patterns) {
    std::vector<capture> captures;
    for (const loaded_pattern& pattern : patterns) {
      capture& next = captures.emplace_back();
      const std::uint64_t cells = pattern.cells.size();
      next.cells.append(replay.expected.cells, pattern.origin * cells, cells);
      hold_input_cells(replay, pattern.cells, next.cells);
      for_each_strobing_cycle(replay, pattern.origin, [&](const replay_cycle& cycle, auto number) {
        next.outputs.append(replay.expected.outputs, cycle.first_output, replay.outputs.size());
        next.strobe_cycles.push_back(number);
      });
    }
    return captures;
  };
  return responder{answer, replay.outputs};
}

std::optional<responder> known_responder(const test_input& input) {
  if (input.circuit) return simulated_responder(input.circuit->test());
  return input.patterns ? file_responder(*input.patterns) : std::nullopt;
}

responder echoing_responder() {
  return {[](std::span<const loaded_pattern> patterns) {
    std::vector<capture> captures;
    for (const loaded_pattern& each : patterns) captures.push_back({fully_specified(each.cells)});
    return captures;
  }};
}

std::vector<std::uint32_t> unknown_places(const trit_string& cells,
                                          const std::vector<std::uint32_t>& places) {
  std::vector<std::uint32_t> unknown;
  for (std::uint64_t first = 0; first < cells.size(); first += 64) {
    std::uint64_t open =
        ~cells.care.read(first, 64) & low_bits(next_word_bits(cells.size() - first));
    for (; open != 0; open &= open - 1) unknown.push_back(places[first + std::countr_zero(open)]);
  }
  return unknown;
}

}  // namespace scanfeed
