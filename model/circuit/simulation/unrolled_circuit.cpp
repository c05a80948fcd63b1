#include "model/circuit/simulation/unrolled_circuit.hpp"

#include <algorithm>
#include <cassert>
#include <utility>

namespace scanfeed {
namespace {

// A fault walks to its stem gate by gate, so a deeper region is split.
constexpr std::uint8_t deepest_region = 24;

enum class gate_use : std::uint8_t { none, for_launch, observable };

void spread_use(const gate_graph& graph, std::vector<gate_use>& uses, gate_use use) {
  for (std::uint32_t index = graph.size(); index-- > 0;) {
    if (uses[index] != use) continue;
    for (const literal operand : graph.operands_of(index))
      uses[gate_of(operand)] = std::max(uses[gate_of(operand)], use);
  }
}

// Also forgets the launches that can lead to no detection.
std::vector<gate_use> find_uses(unrolled_circuit& draft) {
  std::vector<gate_use> uses(draft.graph.size());
  for (const literal value : draft.observed) uses[gate_of(value)] = gate_use::observable;
  spread_use(draft.graph, uses, gate_use::observable);
  for (std::size_t origin = 0; origin < draft.at_capture.size(); ++origin) {
    std::uint32_t& launch = draft.at_launch[origin];
    std::uint32_t& capture = draft.at_capture[origin];
    if (capture == no_gate || capture == launch || uses[capture] != gate_use::observable) {
      launch = capture = no_gate;
    } else {
      uses[launch] = std::max(uses[launch], gate_use::for_launch);
    }
  }
  if (!draft.at_capture.empty()) spread_use(draft.graph, uses, gate_use::for_launch);
  return uses;
}

void find_regions(unrolled_circuit& circuit, const std::vector<bool>& observable) {
  const gate_graph& graph = circuit.graph;
  std::vector<std::uint32_t> reads(graph.size());
  circuit.only_reader.assign(graph.size(), {});
  circuit.stems.resize(graph.size());
  std::vector<std::uint8_t> depths(graph.size());
  for (const literal value : circuit.observed) reads[gate_of(value)] = 2;
  for (std::uint32_t index = graph.size(); index-- > 0;) {
    gate_pin& reader = circuit.only_reader[index];
    if (reads[index] != 1 || depths[reader.gate] == deepest_region) reader = {};
    circuit.stems[index] = reader.gate == no_gate ? index : circuit.stems[reader.gate];
    depths[index] = reader.gate == no_gate ? 0 : depths[reader.gate] + 1;
    if (!observable[index]) continue;
    std::uint8_t slot = 0;
    for (const literal operand : graph.operands_of(index)) {
      ++reads[gate_of(operand)];
      circuit.only_reader[gate_of(operand)] = {index, slot++};
    }
  }
}

}  // namespace

unrolled_circuit finished(unrolled_circuit draft, const std::vector<std::uint32_t>& origins,
                          std::uint32_t design_gates) {
  const std::vector<gate_use> uses = find_uses(draft);
  const gate_graph old = std::exchange(draft.graph, {});
  gate_graph& graph = draft.graph;
  std::vector<std::uint32_t> places(old.size(), no_gate);
  const auto moved = [&](literal value) {
    return literal_of(places[gate_of(value)], is_inverted(value));
  };
  graph.gates.resize(constant_gates + draft.cells);
  for (std::uint32_t index = 0; index < graph.size(); ++index) places[index] = index;
  std::erase_if(draft.forced,
                [&](const forced_source& source) { return uses[source.gate] == gate_use::none; });
  for (forced_source& source : draft.forced)
    source.gate = places[source.gate] = gate_of(graph.add_source());
  for (std::uint32_t index = 0; index < old.size(); ++index) {
    if (uses[index] == gate_use::none || places[index] != no_gate) continue;
    places[index] = graph.size();
    graph.gates.push_back(old.gates[index]);
    graph.gates.back().first_operand = graph.operands.size();
    for (const literal operand : old.operands_of(index)) {
      assert(places[gate_of(operand)] < places[index] && "each gate comes after its operands");
      graph.operands.push_back(moved(operand));
    }
  }
  for (literal& value : draft.observed) value = moved(value);
  for (auto* instant : {&draft.at_launch, &draft.at_capture}) {
    for (std::uint32_t& index : *instant) index = index == no_gate ? no_gate : places[index];
  }

  std::vector<bool> observable(graph.size());
  draft.copies = number_lists(design_gates, [&](const auto& add) {
    for (std::uint32_t index = 0; index < old.size(); ++index) {
      if (uses[index] != gate_use::observable) continue;
      observable[places[index]] = true;
      if (origins[index] != no_gate) add(origins[index], places[index]);
    }
  });
  draft.readers = number_lists(graph.size(), [&](const auto& add) {
    for (std::uint32_t index = 0; index < graph.size(); ++index) {
      for (const literal operand : graph.operands_of(index)) add(gate_of(operand), index);
    }
  });
  draft.observations = number_lists(graph.size(), [&](const auto& add) {
    for (std::uint32_t place = 0; place < draft.observed.size(); ++place)
      add(gate_of(draft.observed[place]), place);
  });
  find_regions(draft, observable);
  return draft;
}

}  // namespace scanfeed
