#pragma once

// Extended FDR (El-Maleh and Al-Abaji). A token stands for one or more equal bits and the opposite
// bit that closes them: their value, then the FDR codeword of their number less one.

#include "compressor/schemes/parts/encoded_set.hpp"
#include "compressor/schemes/parts/pattern_sink.hpp"

namespace scanfeed {

/// Fills X so that the stream is shortest. The fill is chosen for `window_bits` at a time, which
/// bounds the memory and may cost a few bits at each seam.
encoded_set encode_efdr(const sliced_set& set, std::uint32_t window_bits);
encoded_set encode_efdr(const sliced_set& set, const scheme_terms& terms = {});
/// Throws check_failure for a stream that does not fit its patterns.
void decode_efdr(const encoded_set& encoded, pattern_sink& patterns);

}  // namespace scanfeed
