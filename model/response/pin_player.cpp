#include "model/response/pin_player.hpp"

#include <fmt/format.h>

#include "compressor/base/errors.hpp"

namespace scanfeed {
namespace {

std::string sized(std::string values, std::size_t size, std::string_view call) {
  if (values.size() == size) return values;
  throw input_error(fmt::format("the circuit's {}() gave {} values, and the patterns have {}", call,
                                values.size(), size));
}

std::string levels_in(const replay_cycle& cycle, const stimulus& given) {
  const test_replay& memory = *given.cycles.memory;
  const std::vector<std::uint32_t>& cells = memory.shape_of(cycle).input_cells;
  std::string levels;
  for (std::uint32_t input = 0; input < memory.inputs.size(); ++input) {
    const bool is_loaded = !cells.empty() && cells[input] != no_index;
    levels +=
        is_loaded ? "01"[given.cells[cells[input]] ? 1 : 0] : memory.forced_value(cycle, input);
  }
  return levels;
}

// Gives the outputs, with X for those that are not strobed.
std::string play_cycle(circuit_if& circuit, const replay_cycle& cycle, const stimulus& given) {
  const test_replay& memory = *given.cycles.memory;
  std::string levels = levels_in(cycle, given);
  std::string strobed(memory.outputs.size(), 'X');
  circuit.force(levels);
  for (const cycle_moment& moment : memory.shape_of(cycle).moments) {
    if (!moment.strobes.empty()) {
      const std::string outputs = sized(circuit.strobe(), strobed.size(), "strobe");
      for (const std::uint32_t output : moment.strobes) strobed[output] = outputs[output];
    }
    for (const input_edge& each : moment.edges) levels[each.input] = each.level ? '1' : '0';
    if (!moment.edges.empty()) circuit.force(levels);
    if (moment.all_clocks == cycle_moment::clocking::capture) circuit.clock();
    if (moment.all_clocks == cycle_moment::clocking::shift) {
      throw input_error("a pattern launches with a shift, which a circuit_if cannot be told");
    }
  }
  return strobed;
}

}  // namespace

capture play_on(circuit_if& circuit, const stimulus& given) {
  const test_replay* memory = given.cycles.memory;
  if (memory != nullptr) circuit.force(levels_in(memory->load(given.cycles.number), given));
  circuit.load(given.cells.text());
  if (memory == nullptr) circuit.clock();
  std::string outputs;
  given.cycles.for_each([&](const replay_cycle& cycle, std::uint64_t /*last*/) {
    std::string strobed;
    for (auto left = cycle.repeats; left > 0; --left) strobed = play_cycle(circuit, cycle, given);
    if (memory->shape_of(cycle).strobes()) outputs += strobed;
  });
  return {trit_string::parse(sized(circuit.unload(), given.cells.size(), "unload")),
          trit_string::parse(outputs)};
}

}  // namespace scanfeed
