#include "compressor/layout/scan_layout.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <bit>
#include <limits>
#include <numeric>

#include "compressor/base/errors.hpp"
#include "compressor/base/limits.hpp"

namespace scanfeed {
namespace {

constexpr std::uint32_t unplaced = std::numeric_limits<std::uint32_t>::max();

void check_chain_count(std::uint64_t cells, std::uint64_t chains) {
  if (chains == 0 || chains > limits::chains) {
    throw input_error(fmt::format("there are from 1 to {} chains, not {}", limits::chains, chains));
  }
  if (chains > cells) {
    throw input_error(fmt::format("{} chains are more than the {} cells; use at most {} chains",
                                  chains, cells, cells));
  }
}

void add_run(std::vector<chain_cells>& chains, std::uint64_t length) {
  const bool follows = !chains.empty() && !chains.back().empty();
  const std::uint32_t first = follows ? chains.back().back() + 1 : 0;
  chain_cells& run = chains.emplace_back(length);
  std::iota(run.begin(), run.end(), first);
}

}  // namespace

scan_layout::scan_layout(std::vector<chain_cells> chains, bit_string inverted_cells)
    : chains_(std::move(chains)), inverted_(std::move(inverted_cells)) {
  std::uint64_t cells = 0;
  for (const chain_cells& chain : chains_) {
    if (chain.empty()) throw input_error("a chain has no cells");
    cells += chain.size();
    slices_ = std::max(slices_, static_cast<std::uint32_t>(chain.size()));
  }
  check_chain_count(cells, chains_.size());
  if (cells > limits::cells || pattern_bits() > limits::padded_cells) {
    throw input_error(fmt::format("{} chains of up to {} cells are past the limit; balance them",
                                  chain_count(), slices_));
  }
  if (!inverted_.empty() && inverted_.size() != cells) {
    throw input_error("the inversions are not those of these cells");
  }
  if (inverted_.count_ones() == 0) inverted_.reset();

  positions_.assign(cells, unplaced);
  for (unsigned chain = 0; chain < chain_count(); ++chain) {
    auto slice = static_cast<std::uint32_t>(slices_ - chains_[chain].size());
    for (const std::uint32_t cell : chains_[chain]) {
      if (cell >= cells || positions_[cell] != unplaced) {
        throw input_error(fmt::format("cell {} is placed twice or does not exist", cell));
      }
      positions_[cell] = slice++ * chain_count() + chain;
    }
  }
}

scan_layout scan_layout::contiguous(std::uint32_t cells, unsigned chains) {
  check_chain_count(cells, chains);
  std::vector<chain_cells> runs;
  for (unsigned chain = 0; chain < chains; ++chain) add_run(runs, even_share(cells, chains, chain));
  return scan_layout(std::move(runs));
}

scan_layout scan_layout::interleaved(std::uint32_t cells, unsigned chains) {
  check_chain_count(cells, chains);
  std::vector<chain_cells> dealt(chains);
  for (std::uint32_t cell = 0; cell < cells; ++cell) dealt[cell % chains].push_back(cell);
  return scan_layout(std::move(dealt));
}

scan_layout scan_layout::declared(const scan_structure& structure) {
  std::vector<chain_cells> runs;
  for (const declared_chain& chain : structure.chains) add_run(runs, chain.length);
  return scan_layout(std::move(runs));
}

bool scan_layout::changes(const scan_structure& structure) const {
  return !structure.chains.empty() && declared(structure).chains() != chains_;
}

scan_layout scan_layout::applied_to(const scan_structure& structure) const {
  return scan_layout(chains_, changes(structure) ? structure.inverted_cells : bit_string());
}

bit_string scan_layout::in_cell_order(const bit_string& slices) const {
  bit_string pattern;
  pattern.reserve(cells());
  for (std::uint32_t first = 0; first < cells(); first += 64) {
    const unsigned count = next_word_bits(cells() - first);
    std::uint64_t word = 0;
    for (unsigned i = count; i-- > 0;) word = 2 * word + (slices[positions_[first + i]] ? 1 : 0);
    pattern.append(inverted_.empty() ? word : word ^ inverted_.read(first, count), count);
  }
  return pattern;
}

std::vector<std::uint32_t> scan_layout::leaving_places() const {
  std::vector<std::uint32_t> places(cells());
  for (unsigned chain = 0; chain < chain_count(); ++chain) {
    std::uint32_t slice = 0;
    for (const std::uint32_t cell : chains_[chain]) places[cell] = slice++ * chain_count() + chain;
  }
  return places;
}

trit_string scan_layout::in_slice_order(const trit_string& cube) const {
  trit_string slices;
  slices.reset(pattern_bits());
  for (std::uint32_t first = 0; first < cells(); first += 64) {
    for (std::uint64_t care = cube.care.read(first, 64); care != 0; care &= care - 1) {
      const std::uint32_t cell = first + std::countr_zero(care);
      slices.set(positions_[cell], cube.value[cell] != (!inverted_.empty() && inverted_[cell]));
    }
  }
  return slices;
}

}  // namespace scanfeed
