#pragma once

// Mutation coding (Reda and Orailoglu). A register holds the slice, and an X keeps its value. A
// shift register, which is never cleared, addresses the bit to flip. The stream is a Huffman
// codeword for each cycle's command, and the table their six lengths.

#include "compressor/schemes/parts/encoded_set.hpp"
#include "compressor/schemes/parts/pattern_sink.hpp"

namespace scanfeed {

/// It has no parameters to choose.
encoded_set encode_mutation(const sliced_set& set, const scheme_terms& terms = {});
/// Throws check_failure for a stream that does not fit its patterns.
void decode_mutation(const encoded_set& encoded, pattern_sink& patterns);

}  // namespace scanfeed
