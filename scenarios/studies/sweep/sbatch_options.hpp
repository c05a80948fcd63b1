#pragma once

#include <string>
#include <vector>

namespace scanfeed {

/// What a user asks of sbatch, in --slurm-options or in the environment.
struct sbatch_options {
  /// From words between spaces. Throws input_error for a throttle that is no number.
  static sbatch_options parse(const std::string& text);

  std::vector<std::string> words;  ///< all but --array, since the sweep numbers its own tasks
  std::string throttle;            ///< empty, or such as "%4"
  std::string clusters;            ///< empty, or names between commas
};

}  // namespace scanfeed
