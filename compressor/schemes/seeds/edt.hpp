#pragma once

// Embedded Deterministic Test (Rajski, Tyszer, Kassab and Mukherjee): the ring of the linear
// decoder at one fixed pace. A cube is a 0 and the words that warm up the cleared ring and then
// carry the slices; or a 1 and its bits.

#include "compressor/linear/linear_shape.hpp"
#include "compressor/schemes/parts/encoded_set.hpp"
#include "compressor/schemes/parts/pattern_sink.hpp"

namespace scanfeed {

encoded_set encode_edt(const sliced_set& set, const ring_wiring& wiring, const pace& fixed);
/// With the best pace, and the best of three rings.
encoded_set encode_edt(const sliced_set& set, const scheme_terms& terms = {});
/// Throws check_failure for a stream that does not fit its patterns.
void decode_edt(const encoded_set& encoded, pattern_sink& patterns);

}  // namespace scanfeed
