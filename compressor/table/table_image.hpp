#pragma once

// The table image, which the tester sends to load a decoder. docs/formats.md gives its bits.

#include <cstdint>
#include <vector>

#include "compressor/base/bit_string.hpp"
#include "compressor/table/code_table.hpp"

namespace scanfeed {

/// Which symbol of a matching vector takes one bit in the image. The other two take two.
enum class short_symbol : std::uint8_t { zero, one, unspecified, previous };

/// What an image says about the stream that follows it.
struct image_header {
  framing frame = framing::stream;
  std::uint64_t slices = 1;    ///< in a pattern
  std::uint64_t patterns = 1;  ///< before the next header
  bool last = true;            ///< no further image follows

  bool operator==(const image_header&) const = default;
};

inline constexpr unsigned image_length_bits = 4;      ///< an entry's codeword length
inline constexpr unsigned image_group_positions = 8;  ///< positions of a vector in one token
inline constexpr unsigned longest_image_token = 2 * image_group_positions;

/// Bits of a header, for pricing a table without writing it.
unsigned image_header_bits(std::uint64_t slices, std::uint64_t patterns);
/// Bits of one entry: its length and its vector.
unsigned image_entry_bits(const matching_vector& vector, unsigned block_bits, short_symbol cheap);

/// The image, with the short symbol that makes it smallest.
bit_string table_image(const code_table& table, const image_header& header);

/// Takes an image apart one token at a time, as the chip does.
class image_reader {
 public:
  /// Reads the next token. If `bits` end inside it, nothing is learnt and the result is false.
  /// Throws input_error for what no image may hold.
  bool read_token(bit_cursor& bits);

  bool complete() const { return next_ == field::none; }
  /// Zero until its field has been read.
  unsigned block_bits() const { return block_bits_; }
  /// Both are for a complete image.
  const image_header& header() const { return header_; }
  code_table table() const { return {block_bits_, entries_}; }

 private:
  enum class field : std::uint8_t { block_bits, options, slices, patterns, length, vector, none };

  void learn(std::uint64_t number);
  void learn_count(std::uint64_t digit, std::uint64_t& count, field after);
  bool read_positions(bit_cursor& bits);

  field next_ = field::block_bits;
  image_header header_{.slices = 0, .patterns = 0};
  short_symbol cheap_ = short_symbol::zero;
  unsigned block_bits_ = 0;
  unsigned entry_count_ = 0;
  unsigned position_ = 0;
  codeword_counter codewords_;
  std::vector<table_entry> entries_;
};

}  // namespace scanfeed
