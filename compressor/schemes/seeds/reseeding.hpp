#pragma once

// LFSR reseeding (Könemann), with each seed used for as many bits as it can be solved for
// (Volkerink and Mitra). A token is a seed and the number of bits that it gives, less one. Those
// may span several patterns or end within a slice, so every set can be encoded.

#include "compressor/schemes/parts/encoded_set.hpp"
#include "compressor/schemes/parts/pattern_sink.hpp"
#include "compressor/schemes/seeds/lfsr.hpp"

namespace scanfeed {

encoded_set encode_reseeding(const sliced_set& set, const linear_expander& expander);
/// With the best standard expander of 16 to 1024 stages.
encoded_set encode_reseeding(const sliced_set& set, const scheme_terms& terms = {});

/// Both throw check_failure for a stream that does not fit its patterns.
void decode_reseeding(const encoded_set& encoded, const linear_expander& expander,
                      pattern_sink& patterns);
void decode_reseeding(const encoded_set& encoded, pattern_sink& patterns);

}  // namespace scanfeed
