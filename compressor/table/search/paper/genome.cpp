#include "compressor/table/search/paper/genome.hpp"

namespace scanfeed {
namespace {

symbol random_symbol(random_source& random) { return static_cast<symbol>(random.below(3)); }

}  // namespace

genome::genome(unsigned block_bits, unsigned vectors, random_source& random)
    : block_bits_(block_bits), vectors_(vectors) {
  for (unsigned gene = 0; gene < genes(); ++gene) set(gene, random_symbol(random));
}

void genome::cross(const genome& other, random_source& random) {
  for (std::size_t i = 0; i < vectors_.size(); ++i) {
    matching_vector& own = vectors_[i];
    const matching_vector& offered = other.vectors_[i];
    for (unsigned word = 0; 64 * word < block_bits_; ++word) {
      const std::uint64_t taken = random.next();
      own.specified[word] ^= (own.specified[word] ^ offered.specified[word]) & taken;
      own.value[word] ^= (own.value[word] ^ offered.value[word]) & taken;
    }
  }
}

void genome::mutate(random_source& random) {
  const std::uint64_t gene = random.below(genes());
  set(gene, random_symbol(random));
}

void genome::invert(random_source& random) {
  std::uint64_t first = random.below(genes());
  std::uint64_t last = random.below(genes());
  if (first > last) std::swap(first, last);
  for (; first < last; ++first, --last) {
    const symbol held = at(first);
    set(first, at(last));
    set(last, held);
  }
}

}  // namespace scanfeed
