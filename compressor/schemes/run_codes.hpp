#pragma once

// Four codes for runs of 0. Each encoder without parameters picks those that give the fewest bits,
// and each decoder throws check_failure for a stream that does not fit its patterns.

#include "compressor/schemes/parts/encoded_set.hpp"
#include "compressor/schemes/parts/zero_runs.hpp"

namespace scanfeed {

/// Jas and Touba: a count of `count_bits` gives that many zeros and a 1; the largest gives no 1.
encoded_set encode_run_length(const sliced_set& set, unsigned count_bits, run_source source);
encoded_set encode_run_length(const sliced_set& set, const scheme_terms& terms = {});
void decode_run_length(const encoded_set& encoded, pattern_sink& patterns);

/// Chandra and Chakrabarty: a 1 for each whole `group` of zeros, which is a power of two, then a 0
/// and the rest. The best group is sought from 2 to 1024.
encoded_set encode_golomb(const sliced_set& set, unsigned group);
encoded_set encode_golomb(const sliced_set& set, const scheme_terms& terms = {});
void decode_golomb(const encoded_set& encoded, pattern_sink& patterns);

/// Frequency-directed run-length code, by the same authors: groups of 2, 4, 8 ... lengths.
encoded_set encode_fdr(const sliced_set& set, const scheme_terms& terms = {});
void decode_fdr(const encoded_set& encoded, pattern_sink& patterns);

/// Variable-length input Huffman code (Gonciari, Al-Hashimi and Nicolici): Huffman codewords for
/// the closed runs of fewer than `group` zeros, and for `group` zeros alone.
encoded_set encode_vihc(const sliced_set& set, unsigned group, run_source source);
encoded_set encode_vihc(const sliced_set& set, const scheme_terms& terms = {});
void decode_vihc(const encoded_set& encoded, pattern_sink& patterns);

}  // namespace scanfeed
