#pragma once

// The evolutionary algorithm of Polian, Czutro and Becker. docs/search.md lists what was chosen
// where their paper is silent.

#include "compressor/table/search/options/search_options.hpp"

namespace scanfeed {

/// The fittest table of at most `entries` vectors, one of them all U, with the paper's covering: a
/// block takes the first match among the vectors with the fewest Us. Throws input_error for
/// options.ea that leave nothing to do or no way to stop.
block_code evolve_code(const sliced_set& set, unsigned block_bits, unsigned entries, framing frame,
                       const search_options& options);

}  // namespace scanfeed
