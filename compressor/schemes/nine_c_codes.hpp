#pragma once

// 9C with the decoder that it was published with, whose nine vectors are built in. So it sends no
// table, and with Huffman codewords only their nine lengths.

#include <optional>

#include "compressor/schemes/parts/encoded_set.hpp"
#include "compressor/schemes/parts/pattern_sink.hpp"
#include "compressor/table/code_table.hpp"

namespace scanfeed {

/// What is unset is chosen to give the fewest bits.
struct nine_c_choice {
  bool huffman = false;
  std::optional<unsigned> block_bits;
  std::optional<framing> frame;
};

/// The lengths that the choice leaves to be tried, the longest first.
std::vector<unsigned> nine_c_block_lengths(const nine_c_choice& choice);

/// Throws input_error for an odd block length.
encoded_set encode_nine_c(const sliced_set& set, const nine_c_choice& choice,
                          const scheme_terms& terms = {});
/// Throws check_failure for a stream that does not fit its patterns, and as block_reader does.
void decode_nine_c(const encoded_set& encoded, pattern_sink& patterns);

/// A table is nine lengths of this many bits, in the order of the vectors; 0 marks one as unused.
inline constexpr unsigned nine_c_length_bits = 4;
inline constexpr unsigned nine_c_table_bits = 9 * nine_c_length_bits;

/// The code that such `lengths` stand for, or the fixed one if they are empty.
code_table nine_c_table(unsigned block_bits, const bit_string& lengths);

}  // namespace scanfeed
