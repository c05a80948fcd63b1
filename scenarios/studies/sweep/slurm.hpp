#pragma once

#include "scenarios/studies/sweep/runner.hpp"

namespace scanfeed {

/// Runs the plan's missing points as the shards of a Slurm job array, and waits for them. Tasks
/// that leave points missing are reported and submitted again, twice at most. If this process dies,
/// the job is cancelled. Throws input_error if Slurm cannot be used, and check_failure if points
/// are still missing in the end.
void run_on_slurm(const sweep_grid& grid, sweep_plan plan, const sweep_folder& folder,
                  const sweep_watch& watch = {});

}  // namespace scanfeed
