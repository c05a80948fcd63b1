#pragma once

// A reconfigurable switch (Tang, Reddy and Pomeranz), which connects each chain to one of a few
// inputs. A cube is a 0 and the inputs' bits for each slice; or 10, a new setting and those bits;
// or 11 and its own bits. A setting is each chain's input, and at first all are input 0.

#include "compressor/schemes/parts/encoded_set.hpp"
#include "compressor/schemes/parts/pattern_sink.hpp"

namespace scanfeed {

/// With 1 to 64 inputs.
encoded_set encode_switch(const sliced_set& set, unsigned inputs);
encoded_set encode_switch(const sliced_set& set, const scheme_terms& terms = {});
/// Throws check_failure for a stream that does not fit its patterns.
void decode_switch(const encoded_set& encoded, pattern_sink& patterns);

}  // namespace scanfeed
