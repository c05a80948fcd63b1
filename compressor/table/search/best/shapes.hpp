#pragma once

// Which block lengths and framings are worth a try.

#include <vector>

#include "compressor/table/search/options/search_options.hpp"

namespace scanfeed {

struct block_shape {
  unsigned block_bits = 1;
  framing frame = framing::stream;

  bool operator==(const block_shape&) const = default;
};

/// Shapes that the options allow, spread over the whole range; at least one. With `coarse` each
/// block length is about twice the one before, and else about 1.4 times.
std::vector<block_shape> spread_shapes(const sliced_set& set, const search_options& options,
                                       bool coarse);

/// Other shapes that the options allow near this one. Those come first that are close to it, need
/// little padding, and keep in step with the chains or with bytes.
std::vector<block_shape> shapes_near(const block_shape& centre, const sliced_set& set,
                                     const search_options& options);

}  // namespace scanfeed
