#pragma once

// A non-linear combinational decoder (Reddy, Miyase, Kajihara and Pomeranz). Compatible slices are
// merged into words, which the table lists, and each slice is sent as the number of its word. If
// the words do not cover all slices, the number after the last announces one that comes raw.

#include "compressor/schemes/parts/encoded_set.hpp"
#include "compressor/schemes/parts/pattern_sink.hpp"

namespace scanfeed {

/// With the best number of words up to 4096.
encoded_set encode_non_linear(const sliced_set& set, const scheme_terms& terms = {});
/// Throws check_failure for a stream that does not fit its patterns.
void decode_non_linear(const encoded_set& encoded, pattern_sink& patterns);

}  // namespace scanfeed
