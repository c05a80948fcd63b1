#include "compressor/table/search/paper/nine_c.hpp"

#include <fmt/format.h>

#include <array>
#include <string>

#include "compressor/base/errors.hpp"

namespace scanfeed {
namespace {

struct nine_c_entry {
  char first_half;
  char second_half;
  unsigned codeword_bits;
};

constexpr std::array<nine_c_entry, 9> paper_order{{{'0', '0', 1},
                                                   {'1', '1', 2},
                                                   {'0', '1', 5},
                                                   {'1', '0', 5},
                                                   {'1', 'U', 5},
                                                   {'U', '1', 5},
                                                   {'0', 'U', 5},
                                                   {'U', '0', 5},
                                                   {'U', 'U', 4}}};

}  // namespace

std::vector<matching_vector> nine_c_vectors(unsigned block_bits) {
  if (block_bits % 2 != 0) {
    throw input_error(
        fmt::format("9C halves its blocks, so --block must be even, not {}", block_bits));
  }
  std::vector<matching_vector> vectors;
  vectors.reserve(paper_order.size());
  for (const nine_c_entry& entry : paper_order) {
    vectors.push_back(matching_vector::parse(std::string(block_bits / 2, entry.first_half) +
                                             std::string(block_bits / 2, entry.second_half)));
  }
  return vectors;
}

block_code nine_c(unsigned block_bits, framing frame) {
  std::vector<table_entry> entries;
  std::vector<unsigned> covering;
  for (const matching_vector& vector : nine_c_vectors(block_bits)) {
    covering.push_back(static_cast<unsigned>(entries.size()));
    entries.push_back({vector, paper_order[entries.size()].codeword_bits});
  }
  return {code_table(block_bits, std::move(entries)), frame, std::move(covering)};
}

block_code nine_c_huffman(const sliced_set& set, unsigned block_bits, framing frame,
                          unsigned longest_codeword, bool reusable) {
  const std::vector<matching_vector> vectors = nine_c_vectors(block_bits);
  const auto counts = first_match_counts(set, block_bits, frame, vectors);
  return huffman_code(block_bits, frame, vectors, counts.value(), longest_codeword, reusable);
}

}  // namespace scanfeed
