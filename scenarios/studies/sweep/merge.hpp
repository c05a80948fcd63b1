#pragma once

#include <vector>

#include "scenarios/studies/sweep/analysis.hpp"

namespace scanfeed {

/// Copies the plan and the points of shards' folders into one, which may be among them. Throws
/// input_error if they are not of the same sweep.
void gather_shards(const std::vector<sweep_folder>& shards, const sweep_folder& into);

/// The result of the plan in a folder, from its saved points. Every way of running a sweep ends
/// here. Throws check_failure, naming the shards to run, if a point is missing.
sweep_result merge_points(const sweep_folder& folder);

/// Writes results.csv, results.json and report.html.
void write_results(const sweep_result& result, const sweep_folder& folder);

}  // namespace scanfeed
