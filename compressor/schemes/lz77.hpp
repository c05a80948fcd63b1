#pragma once

// LZ77 on bits, with an X matching either value, as Wolff and Papachristou proposed for scan data.
// A token is a distance and a length. LZ77 then sends the symbol that ended the match; a bit can
// only be the opposite of the one copied, so here it costs nothing. The window starts as zeros.

#include "compressor/schemes/parts/encoded_set.hpp"
#include "compressor/schemes/parts/pattern_sink.hpp"

namespace scanfeed {

/// A match of this length is followed by no opposite bit.
inline constexpr std::uint64_t lz77_longest_match = (1 << 16) - 1;

/// Always takes the longest match, and of those the nearest. `window` is a power of two.
encoded_set encode_lz77(const sliced_set& set, unsigned window);
/// With the best window of up to 65536 bits.
encoded_set encode_lz77(const sliced_set& set, const scheme_terms& terms = {});
/// Throws check_failure for a stream that does not fit its patterns.
void decode_lz77(const encoded_set& encoded, pattern_sink& patterns);

}  // namespace scanfeed
