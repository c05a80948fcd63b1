#pragma once

#include <vector>

#include "scenarios/flow/run/run.hpp"

namespace scanfeed {

/// Simulates a finished run again. Cuts its time into at most `most_spans` equal spans, and gives
/// for each the mean number of bits in a decoder's input buffer. The memory that this takes does
/// not grow with the test. There are no spans if the kind of decoder has no such buffer.
std::vector<double> buffer_fill(const applied_test& test, const run_result& result,
                                std::size_t most_spans);

}  // namespace scanfeed
