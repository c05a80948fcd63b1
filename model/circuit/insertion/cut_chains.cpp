#include "model/circuit/insertion/cut_chains.hpp"

namespace scanfeed {

scan_layout cut_chains(const circuit_logic& logic, const scan_binding& binding, unsigned chains) {
  const auto cells = static_cast<std::uint32_t>(binding.cells.size());
  const scan_layout even = scan_layout::contiguous(cells, chains);
  std::vector<std::uint32_t> cell_in(logic.storage.size(), no_index);
  for (std::uint32_t cell = 0; cell < cells; ++cell)
    if (binding.cells[cell].storage != no_index) cell_in[binding.cells[cell].storage] = cell;

  // Values are shifted in for the far end of a chain first.
  chain_cells order;
  bit_string is_placed(cells);
  bit_string inverted(cells);
  for (const traced_chain& chain : binding.trace.chains) {
    for (auto traced = chain.cells.rbegin(); traced != chain.cells.rend(); ++traced) {
      const std::uint32_t cell = cell_in[traced->storage];
      if (cell == no_index || is_placed[cell]) continue;
      order.push_back(cell);
      is_placed.set(cell);
      inverted.set(cell, traced->inverted != binding.cells[cell].inverted);
    }
  }
  for (std::uint32_t cell = 0; cell < cells; ++cell)
    if (!is_placed[cell]) order.push_back(cell);

  const auto splits_an_instance = [&](std::size_t place) {
    const std::uint32_t before = binding.cells[order[place - 1]].storage;
    const std::uint32_t after = binding.cells[order[place]].storage;
    return before != no_index && after != no_index &&
           logic.storage[before].instance == logic.storage[after].instance;
  };
  std::vector<chain_cells> pieces;
  std::size_t place = 0;
  for (const chain_cells& share : even.chains()) {
    if (place > share.back()) continue;
    chain_cells& piece = pieces.emplace_back();
    while (place <= share.back() || (place < cells && splits_an_instance(place)))
      piece.push_back(order[place++]);
  }
  return scan_layout(std::move(pieces), std::move(inverted));
}

}  // namespace scanfeed
