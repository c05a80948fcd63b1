#pragma once

// What a sweep found, in the words that the terminal and the report share.

#include <string>
#include <vector>

#include "scenarios/studies/sweep/analysis.hpp"

namespace scanfeed {

/// One sentence: what to build, or that no point meets the goals.
std::string recommendation(const sweep_result& result);
/// Sentences on the area, on the knee and on what limits the recommended point.
std::vector<std::string> findings(const sweep_result& result);

}  // namespace scanfeed
