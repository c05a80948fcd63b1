#include "tests/compressor/table/search/brute_force.hpp"

#include <algorithm>
#include <vector>

#include "compressor/table/blocks.hpp"
#include "compressor/table/table_image.hpp"

namespace scanfeed::testing {
namespace {

constexpr unsigned unmatched = 1'000'000;

std::vector<matching_vector> all_vectors(unsigned block_bits) {
  std::vector<matching_vector> vectors(1);
  for (unsigned position = 0; position < block_bits; ++position) {
    for (std::size_t i = vectors.size(); i-- > 0;) {
      for (const symbol held : {symbol::zero, symbol::one}) {
        vectors.push_back(vectors[i]);
        vectors.back().set(position, held);
      }
    }
  }
  return vectors;
}

class exhaustive_search {
 public:
  exhaustive_search(const sliced_set& set, unsigned block_bits, framing frame, bool counts_table)
      : block_bits_(block_bits),
        header_{frame, set.slices(), set.patterns()},
        counts_table_(counts_table),
        vectors_(all_vectors(block_bits)) {
    for_each_block(set, block_bits, frame,
                   [&](const block& input, unsigned /*bits*/) { blocks_.push_back(input); });
  }

  void try_lengths(const std::vector<unsigned>& lengths) {
    extend(lengths, std::vector<unsigned>(blocks_.size(), unmatched), 0);
  }

  std::uint64_t fewest() const { return fewest_; }

 private:
  // Entries of equal length are tried in one order only, from the vector `first` on.
  void extend(const std::vector<unsigned>& lengths, const std::vector<unsigned>& costs,
              std::size_t first) {
    const std::size_t place = table_.size();
    const bool last = place + 1 == lengths.size();
    std::vector<unsigned> lowered(costs.size());
    for (std::size_t index = first; index < vectors_.size(); ++index) {
      const matching_vector& vector = vectors_[index];
      const unsigned cost = lengths[place] + vector.fill_bits(block_bits_);
      std::uint64_t bits = 0;
      for (std::size_t i = 0; i < costs.size(); ++i) {
        lowered[i] = vector.matches(blocks_[i]) ? std::min(costs[i], cost) : costs[i];
        bits += lowered[i];
      }
      table_.push_back({vector, lengths[place]});
      if (!last) {
        extend(lengths, lowered, lengths[place + 1] == lengths[place] ? index + 1 : 0);
      } else if (bits < fewest_) {
        if (counts_table_) bits += table_image({block_bits_, table_}, header_).size();
        fewest_ = std::min(fewest_, bits);
      }
      table_.pop_back();
    }
  }

  unsigned block_bits_;
  image_header header_;
  bool counts_table_;
  std::vector<matching_vector> vectors_;
  std::vector<block> blocks_;
  std::vector<table_entry> table_;
  std::uint64_t fewest_ = unmatched;
};

}  // namespace

std::uint64_t fewest_bits(const sliced_set& set, unsigned block_bits, framing frame,
                          unsigned entries, bool counts_table) {
  // Any other prefix code has a codeword that could be shorter.
  const std::vector<std::vector<unsigned>> codes{
      {1}, {1, 1}, {1, 2, 2}, {2, 2, 2, 2}, {1, 2, 3, 3}};
  exhaustive_search search(set, block_bits, frame, counts_table);
  for (const std::vector<unsigned>& lengths : codes) {
    if (lengths.size() <= entries) search.try_lengths(lengths);
  }
  return search.fewest();
}

}  // namespace scanfeed::testing
