#include "compressor/schemes/slices/chain_conflicts.hpp"

#include <algorithm>
#include <bit>

#include "compressor/schemes/parts/cube_bits.hpp"

namespace scanfeed {

chain_conflicts::chain_conflicts(unsigned chains)
    : chains_(chains), words_(ceil_div(chains, 64)), rows_(words_ * chains) {}

void chain_conflicts::add(const trit_string& cube) {
  for_each_one(cube.care, [&](std::uint64_t position) {
    const std::uint64_t chain = position % chains_;
    const std::uint64_t own = cube.value[position] ? low_bits(64) : 0;
    for (std::size_t word = 0; word < words_; ++word) {
      const std::uint64_t first = position - chain + 64 * word;
      rows_[chain * words_ + word] |= cube.care.read(first, next_word_bits(chains_ - 64 * word)) &
                                      (cube.value.read(first, 64) ^ own);
    }
  });
}

std::optional<std::vector<unsigned>> chain_conflicts::inputs_of_chains(unsigned inputs) const {
  // A chain's urgency is the number of inputs that its rivals have taken, then of its rivals.
  std::vector<std::uint32_t> urgency(chains_);
  std::vector<unsigned> waiting;
  for (unsigned chain = 0; chain < chains_; ++chain) {
    for (std::size_t word = 0; word < words_; ++word) {
      urgency[chain] += std::popcount(rows_[chain * words_ + word]);
    }
    if (urgency[chain] > 0) waiting.push_back(chain);
  }
  std::vector<std::uint64_t> taken(chains_);
  std::vector<unsigned> chosen(chains_);
  while (!waiting.empty()) {
    const auto next = std::max_element(waiting.begin(), waiting.end(), [&](unsigned a, unsigned b) {
      return urgency[a] < urgency[b];
    });
    const unsigned chain = *next;
    waiting.erase(next);
    const unsigned input = chosen[chain] = std::countr_one(taken[chain]);
    if (input >= inputs) return std::nullopt;
    for (std::size_t word = 0; word < words_; ++word) {
      for (auto rivals = rows_[chain * words_ + word]; rivals != 0; rivals &= rivals - 1) {
        const std::size_t rival = 64 * word + std::countr_zero(rivals);
        if ((taken[rival] >> input & 1) == 0) urgency[rival] += chains_;
        taken[rival] |= std::uint64_t{1} << input;
      }
    }
  }
  return chosen;
}

}  // namespace scanfeed
