#pragma once

// Codes for counts and symbols that several schemes share.

#include <array>
#include <bit>
#include <cstdint>
#include <span>
#include <vector>

#include "compressor/base/bit_string.hpp"
#include "compressor/schemes/parts/scheme_cost.hpp"

namespace scanfeed {

/// The exponential Golomb code: group g = 0, 1, 2 ... holds the next 2^(order + g) numbers, each
/// sent as g ones, a zero and its place in the group.
constexpr unsigned exp_golomb_bits(std::uint64_t number, unsigned order) {
  return 2 * static_cast<unsigned>(std::bit_width((number >> order) + 1)) - 1 + order;
}
void append_exp_golomb(bit_string& stream, std::uint64_t number, unsigned order);
/// Throws check_failure for a number of more than 62 bits.
std::uint64_t take_exp_golomb(bit_cursor& stream, unsigned order);

/// Reads and then counts down numbers of up to `largest`.
constexpr scheme_cost exp_golomb_decoder(std::uint64_t largest) {
  return parts::counter_to(largest) + parts::counter_to(std::bit_width(largest));
}

/// Finds the order in which some numbers take the fewest bits.
class order_tally {
 public:
  void add(std::uint64_t number);
  unsigned best_order() const;

 private:
  std::array<std::uint64_t, 24> bits_by_order_{};
};

/// The FDR code is that of order 1.
inline constexpr unsigned fdr_order = 1;

/// Collects tokens that are a field of fixed width and then a count, and writes the counts in the
/// exponential Golomb code whose order suits them best.
class counted_tokens {
 public:
  explicit counted_tokens(unsigned field_bits) : field_bits_(field_bits) {}

  void add(const bit_string& field, std::uint64_t count);
  unsigned best_order() const { return counts_.best_order(); }
  std::uint64_t largest_count() const { return largest_; }
  bit_string stream(unsigned order) const;

 private:
  unsigned field_bits_;
  bit_string tokens_;  // with counts of order 0
  order_tally counts_;
  std::uint64_t largest_ = 0;
};

/// A canonical Huffman code. Its table is one length for each symbol, 0 for those without codeword.
class prefix_code {
 public:
  static constexpr unsigned length_bits = 4;

  /// The best code of up to 15 bits for symbols that occur this often.
  static prefix_code fitted(std::span<const std::uint64_t> counts);
  static prefix_code read(bit_cursor& table, std::size_t symbols);
  void write(bit_string& table) const;

  /// What the codewords of these counts take, and the table.
  std::uint64_t total_bits(std::span<const std::uint64_t> counts) const;
  void append(bit_string& stream, std::size_t symbol) const {
    stream.append_number(codewords_[symbol], lengths_[symbol]);
  }
  /// Throws check_failure if no codeword comes next.
  std::size_t take(bit_cursor& stream) const;

 private:
  static constexpr unsigned longest = (1 << length_bits) - 1;
  explicit prefix_code(std::vector<unsigned> lengths);

  std::vector<unsigned> lengths_;
  std::vector<std::uint32_t> codewords_;
  std::array<std::vector<std::size_t>, longest + 1> symbols_by_length_;
};

}  // namespace scanfeed
