#pragma once

// 9C compression (Tehranipour, Nourani and Chakrabarty), as the paper restates it.

#include <vector>

#include "compressor/table/covering.hpp"

namespace scanfeed {

inline constexpr unsigned nine_c_block_bits = 8;  ///< the paper's choice

/// The nine vectors in the paper's order. Throws input_error for an odd block length.
std::vector<matching_vector> nine_c_vectors(unsigned block_bits);

/// The nine vectors with their fixed codewords.
block_code nine_c(unsigned block_bits, framing frame);

/// The same covering with Huffman codewords; see huffman_code.
block_code nine_c_huffman(const sliced_set& set, unsigned block_bits, framing frame,
                          unsigned longest_codeword, bool reusable);

}  // namespace scanfeed
