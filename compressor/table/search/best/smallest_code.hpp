#pragma once

#include "compressor/table/search/options/search_options.hpp"

namespace scanfeed {

/// The method `best` for the objectives `stream` and `total`, with checked options. The code is
/// never larger than that of 9C with Huffman codewords, where the options allow that code.
block_code smallest_code(const sliced_set& set, const search_options& options);

}  // namespace scanfeed
