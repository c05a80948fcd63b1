#pragma once

// Packet-based coding (Volkerink, Khoche and Mitra). The string is cut into packets. A free-running
// LFSR on the chip makes those whose care bits it happens to meet, and the others are sent. A token
// is the length of a run of the first kind, that of a run of the second less one, and its packets.

#include "compressor/schemes/parts/encoded_set.hpp"
#include "compressor/schemes/parts/pattern_sink.hpp"

namespace scanfeed {

/// With packets of 1 to 64 bits.
encoded_set encode_packets(const sliced_set& set, unsigned packet_bits);
encoded_set encode_packets(const sliced_set& set, const scheme_terms& terms = {});
/// Throws check_failure for a stream that does not fit its patterns.
void decode_packets(const encoded_set& encoded, pattern_sink& patterns);

}  // namespace scanfeed
