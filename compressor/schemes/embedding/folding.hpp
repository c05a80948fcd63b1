#pragma once

// Reseeding of a folding counter (Hellebrand, Liang and Wunderlich). A seed of n bits gives n + 1
// patterns: with j from 1, bit j of pattern i is that of the seed, inverted if min(i, j) is odd.
// The stream is the seeds. If cells that never disagree share a bit, the table gives each cell's.

#include "compressor/schemes/parts/encoded_set.hpp"
#include "compressor/schemes/parts/pattern_sink.hpp"

namespace scanfeed {

/// With or without shared bits, whichever is better.
encoded_set encode_folding(const sliced_set& set, const scheme_terms& terms = {});
/// Throws check_failure for a stream that does not fit its patterns.
void decode_folding(const encoded_set& encoded, pattern_sink& patterns);

}  // namespace scanfeed
