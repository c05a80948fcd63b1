#pragma once

#include "compressor/table/search/options/search_options.hpp"

namespace scanfeed {

/// The method `best` for the objective `time`, with checked options. By link.tester_cycles, or by
/// the estimate where that is not given, the code is never slower than that of `total` by more than
/// area.time_slack, and is slower than the fastest that was found only if its chip is smaller.
block_code fastest_code(const sliced_set& set, const search_options& options);

}  // namespace scanfeed
