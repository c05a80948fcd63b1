#pragma once

// Reseeding of a twisted-ring counter (Chakrabarty, Murray and Iyengar). The n cells form a ring.
// From a seed it rotates 2n times with the bit that comes round inverted, and then once without.
// It does so n times, and every clock gives a pattern. The stream is the seeds.

#include "compressor/schemes/parts/encoded_set.hpp"
#include "compressor/schemes/parts/pattern_sink.hpp"

namespace scanfeed {

/// It has no parameters to choose. Throws input_error for patterns of more than 2^25 bits.
encoded_set encode_twisted_ring(const sliced_set& set, const scheme_terms& terms = {});
/// Throws check_failure for a stream that does not fit its patterns.
void decode_twisted_ring(const encoded_set& encoded, pattern_sink& patterns);

}  // namespace scanfeed
