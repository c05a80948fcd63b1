#include "scenarios/flow/encoding/chain_test.hpp"

#include <algorithm>

#include "model/circuit/simulation/responses.hpp"

namespace scanfeed {
namespace {

bool tests_its_chains(const circuit_test& circuit, const scan_layout& layout) {
  std::vector<applied_pattern> flushes;
  for (std::uint64_t pattern = 0; pattern < circuit.cubes().patterns(); ++pattern) {
    if (circuit.is_chain_test(pattern))
      flushes.push_back({pattern, circuit.cubes().pattern(pattern)});
  }
  constexpr unsigned both_values = 3;
  std::vector<unsigned> seen(layout.chain_count());
  for (const response& answer : simulate(circuit, flushes)) {
    const trit_string slices = layout.in_slice_order(answer.cells);
    for (std::uint64_t place = 0; place < slices.size(); ++place) {
      if (slices.care[place]) seen[place % seen.size()] |= slices.value[place] ? 2 : 1;
    }
  }
  const auto is_flip_flop = [&](std::uint32_t cell) {
    return circuit.binding().cells[cell].storage != no_index;
  };
  for (unsigned chain = 0; chain < layout.chain_count(); ++chain) {
    if (seen[chain] != both_values && std::ranges::any_of(layout.chains()[chain], is_flip_flop)) {
      return false;
    }
  }
  return true;
}

}  // namespace

std::vector<trit_string> chain_tests_for(const circuit_test& circuit, const scan_layout& layout) {
  if (circuit.is_sequential() || tests_its_chains(circuit, layout)) return {};
  const bool has_lone_cell = std::ranges::any_of(
      layout.chains(), [](const chain_cells& cells) { return cells.size() == 1; });
  std::vector<trit_string> cubes(has_lone_cell ? 2 : 1);
  for (std::size_t turn = 0; turn < cubes.size(); ++turn) {
    cubes[turn].reset(layout.pattern_bits());
    for (unsigned chain = 0; chain < layout.chain_count(); ++chain) {
      // Each chain has its two bits in other slices, which is cheap to send and cannot cancel out.
      const chain_cells& cells = layout.chains()[chain];
      const std::size_t first = chain % std::max<std::size_t>(cells.size() - 1, 1);
      for (std::size_t place = first; place < std::min(first + 2, cells.size()); ++place) {
        cubes[turn].set(layout.positions()[cells[place]], (chain + turn + place - first) % 2 == 1);
      }
    }
  }
  return cubes;
}

}  // namespace scanfeed
