#pragma once

// The one decoding in software.

#include "compressor/applied/applied_test.hpp"

namespace scanfeed {

/// Fills in `filled` and `pattern_loads`, and gives their checksum: the CRC-32 of the loads, each
/// padded with zeros to whole 64-bit words. Throws input_error if a stream does not decode.
std::uint32_t decode(applied_test& test);

/// Decodes a test that was stored. Throws check_failure unless it has its checksum.
void decode_and_verify(applied_test& test);

/// Decodes the test, compares it with the care bits and stores its checksum. Throws check_failure
/// if a care bit is lost.
void seal(applied_test& test, const test_set& cubes);

}  // namespace scanfeed
