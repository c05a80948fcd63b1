#pragma once

#include <optional>

#include "compressor/table/search/options/search_options.hpp"

namespace scanfeed {

/// find_code, but where the options let `best` use the hint's K and framing, the hint is refined
/// as well and the better code is taken.
block_code find_code_with_hint(const sliced_set& set, const search_options& options,
                               const std::optional<block_code>& hint);

}  // namespace scanfeed
