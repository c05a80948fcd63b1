#pragma once

// Reseeding of a multiple-polynomial LFSR (Hellebrand, Rajski, Tarnick, Venkataraman and Courtois).
// A cube is a 0, the number of the first polynomial that solves it and a seed; or a 1 and its bits.

#include "compressor/schemes/parts/encoded_set.hpp"
#include "compressor/schemes/parts/pattern_sink.hpp"
#include "compressor/schemes/seeds/lfsr.hpp"

namespace scanfeed {

/// Sixteen pseudo-random feedbacks behind one phase shifter. Needs at least 8 stages.
std::vector<linear_expander> sixteen_polynomials(unsigned stages, unsigned chains);

/// The number of `polynomials` is a power of two.
encoded_set encode_multi_polynomial(const sliced_set& set,
                                    std::span<const linear_expander> polynomials);
/// With sixteen, and the best number of stages from 8 to 2048.
encoded_set encode_multi_polynomial(const sliced_set& set, const scheme_terms& terms = {});

/// Both throw check_failure for a stream that does not fit its patterns.
void decode_multi_polynomial(const encoded_set& encoded,
                             std::span<const linear_expander> polynomials, pattern_sink& patterns);
void decode_multi_polynomial(const encoded_set& encoded, pattern_sink& patterns);

}  // namespace scanfeed
