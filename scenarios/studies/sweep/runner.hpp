#pragma once

#include <cstddef>
#include <functional>
#include <vector>

#include "scenarios/studies/sweep/folder.hpp"

namespace scanfeed {

/// How a long sweep tells of itself.
struct sweep_watch {
  std::function<void(double)> progress = [](double /*share_done*/) {};
  std::function<void(const std::string&)> note = [](const std::string& /*line*/) {};
};

/// Runs the points at these places of the plan in parallel processes, and saves each as it ends. A
/// point that cannot work is saved with its reason. Throws check_failure, once the others are done,
/// if one did not verify or its process died, and input_error at once if one cannot be saved.
void run_points(const sweep_grid& grid, sweep_inputs& inputs, const sweep_plan& plan,
                const std::vector<std::size_t>& places, const sweep_folder& folder,
                const sweep_watch& watch = {});

}  // namespace scanfeed
