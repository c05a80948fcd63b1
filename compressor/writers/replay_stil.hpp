#pragma once

#include <functional>
#include <string_view>

#include "compressor/patterns/pattern_file.hpp"

namespace scanfeed {

/// Writes a test as STIL from its replay alone: the loads, the cycles between them and the expected
/// values. Edges and strobes keep their order within a cycle, but not their times. A don't-care is
/// an N. Throws input_error for a test whose scan cells are on no declared chain.
void write_replay_stil(const pattern_file& file, std::string_view title,
                       const std::function<void(std::string_view)>& write);

}  // namespace scanfeed
