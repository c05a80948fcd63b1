#pragma once

// An individual of the paper's evolutionary algorithm, and its three operators (section 3.1).

#include <vector>

#include "compressor/base/random.hpp"
#include "compressor/table/matching_vector.hpp"

namespace scanfeed {

/// Matching vectors read as one string of genes over 0, 1 and U. The operators need one vector or
/// more.
class genome {
 public:
  /// Every gene takes each symbol with the same chance.
  genome(unsigned block_bits, unsigned vectors, random_source& random);

  const std::vector<matching_vector>& vectors() const { return vectors_; }

  /// Takes each gene from `other` with a chance of one half.
  void cross(const genome& other, random_source& random);
  /// Gives one gene a random symbol, which may be the one that it had.
  void mutate(random_source& random);
  /// Reverses the order of the genes between two random positions.
  void invert(random_source& random);

  bool operator==(const genome&) const = default;

 private:
  unsigned genes() const { return block_bits_ * static_cast<unsigned>(vectors_.size()); }
  symbol at(unsigned gene) const { return vectors_[gene / block_bits_].at(gene % block_bits_); }
  void set(unsigned gene, symbol held) {
    vectors_[gene / block_bits_].set(gene % block_bits_, held);
  }

  unsigned block_bits_;
  std::vector<matching_vector> vectors_;
};

}  // namespace scanfeed
