#pragma once

// A reconfigurable interconnection network (Li and Chakrabarty). Each chain takes one stage of a
// free-running LFSR, which steps once a slice. A token is a 0, each chain's stage and the number of
// patterns that this lasts for, less one; or a 1 and a cube's bits, while the LFSR waits.

#include "compressor/schemes/parts/encoded_set.hpp"
#include "compressor/schemes/parts/pattern_sink.hpp"

namespace scanfeed {

/// With a prbs of 31 or 63 stages. A configuration ends when `patience` patterns in a row have met
/// no cube.
encoded_set encode_network(const sliced_set& set, unsigned stages, unsigned patience);
encoded_set encode_network(const sliced_set& set, const scheme_terms& terms = {});
/// Throws check_failure for a stream that does not fit its patterns.
void decode_network(const encoded_set& encoded, pattern_sink& patterns);

}  // namespace scanfeed
