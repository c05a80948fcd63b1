#pragma once

// Virtual scan chains (Jas, Pouya and Touba). The cells, taken chain after chain, are cut into
// parts, and the first cells of each part double as an LFSR that fills it. A cube is a 0, the
// number of the one part that is sent as it is, and each part's seed or bits; or a 1 and all its
// bits.

#include "compressor/schemes/parts/encoded_set.hpp"
#include "compressor/schemes/parts/pattern_sink.hpp"
#include "compressor/schemes/seeds/lfsr.hpp"

namespace scanfeed {

/// An LFSR for one chain, with the primitive polynomial of one of ring_sizes().
linear_expander primitive_lfsr(unsigned stages);

/// The number of parts is a power of two, and `each` is the LFSR of every part.
encoded_set encode_virtual_scan(const sliced_set& set, unsigned part_count,
                                const linear_expander& each);
/// With the best of 2 to 64 parts and 16 to 480 stages.
encoded_set encode_virtual_scan(const sliced_set& set, const scheme_terms& terms = {});

/// Both throw check_failure for a stream that does not fit its patterns.
void decode_virtual_scan(const encoded_set& encoded, const linear_expander& each,
                         pattern_sink& patterns);
void decode_virtual_scan(const encoded_set& encoded, pattern_sink& patterns);

}  // namespace scanfeed
