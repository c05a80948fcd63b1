#pragma once

#include <vector>

#include "scenarios/studies/compare/comparison.hpp"

namespace scanfeed {

/// Sets `smallest` and `pareto` in the results of one file.
void rank_results(std::vector<method_result>& results);

std::vector<method_mean> means_of(const std::vector<file_comparison>& files);

}  // namespace scanfeed
