#pragma once

// The project's own linear decoder, in the form in which the other schemes are compared.

#include <functional>

#include "compressor/linear/ring.hpp"
#include "compressor/schemes/parts/encoded_set.hpp"
#include "compressor/schemes/parts/pattern_sink.hpp"

namespace scanfeed {

/// The flip-flops and XORs of a ring and its phase shifter.
scheme_cost ring_cost(const ring_wiring& wiring);
/// The whole decoder with that ring.
scheme_cost own_linear_cost(const sliced_set& set, const ring_wiring& wiring);

/// The largest ring that `is_allowed`, or else the smallest that can feed the chains. `most_stages`
/// is one of ring_sizes(), and at least default_stages().
ring_wiring largest_ring(unsigned pins, unsigned chains, unsigned most_stages,
                         const std::function<bool(const ring_wiring&)>& is_allowed);

encoded_set encode_own_linear(const sliced_set& set, const ring_wiring& wiring);
/// With the ring that `compress` takes, or a smaller one if the terms demand it.
encoded_set encode_own_linear(const sliced_set& set, const scheme_terms& terms = {});
/// Throws check_failure for a stream that does not fit its patterns.
void decode_own_linear(const encoded_set& encoded, pattern_sink& patterns);

}  // namespace scanfeed
