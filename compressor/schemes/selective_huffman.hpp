#pragma once

// Selective Huffman coding (Jas, Ghosh-Dastidar, Ng and Touba): frequent blocks get a codeword and
// the others are sent as they are. Those others are announced by a Huffman codeword of their own,
// which Kavousianos, Kalligeros and Nikolos showed to be better than a flag bit on every block.

#include "compressor/schemes/parts/encoded_set.hpp"
#include "compressor/schemes/parts/pattern_sink.hpp"
#include "compressor/table/code_table.hpp"

namespace scanfeed {

/// With blocks of 1 to 64 bits, and as many entries as pay for themselves.
encoded_set encode_selective_huffman(const sliced_set& set, unsigned block_bits, framing frame);
/// At the best block length and framing.
encoded_set encode_selective_huffman(const sliced_set& set, const scheme_terms& terms = {});
/// Throws check_failure for a stream that does not fit its patterns.
void decode_selective_huffman(const encoded_set& encoded, pattern_sink& patterns);

}  // namespace scanfeed
