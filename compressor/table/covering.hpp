#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "compressor/code/code_size.hpp"
#include "compressor/layout/sliced_set.hpp"
#include "compressor/table/code_table.hpp"

namespace scanfeed {

/// All that an encoder needs to know.
struct block_code {
  code_table table;
  framing frame = framing::stream;
  /// The entries in the order in which a block tries them; it takes the first that matches.
  std::vector<unsigned> covering;

  std::vector<matching_vector> tried_vectors() const;

  std::optional<unsigned> entry_for(const block& input) const {
    for (const unsigned entry : covering) {
      if (table.entries()[entry].vector.matches(input)) return entry;
    }
    return std::nullopt;
  }

  bool operator==(const block_code&) const = default;
};

/// A table's code with every block sent at its true least cost, codeword plus fill bits.
block_code cheapest_covering(code_table table, framing frame);

/// How many blocks take each vector when each takes the first that matches; none if a block
/// matches no vector.
std::optional<std::vector<std::uint64_t>> first_match_counts(
    const sliced_set& set, unsigned block_bits, framing frame,
    std::span<const matching_vector> vectors);

/// Huffman codewords for vectors that blocks try in the given order and use this often. Unused
/// vectors are dropped; `reusable` keeps the all-U vector, and adds it if it is missing.
block_code huffman_code(unsigned block_bits, framing frame,
                        std::span<const matching_vector> vectors,
                        std::span<const std::uint64_t> counts, unsigned longest_codeword,
                        bool reusable);

/// What a set costs under a code; none if a block matches no vector.
std::optional<code_size> size_under(const block_code& code, const sliced_set& set);

}  // namespace scanfeed
