#pragma once

// Slurm, through its commands scontrol, sbatch, squeue and scancel.

#include <cstddef>
#include <cstdio>
#include <map>
#include <set>
#include <string>
#include <vector>

#include "scenarios/studies/sweep/sbatch_options.hpp"

namespace scanfeed {

/// How many tasks, numbered from 0, an array may have on each of these clusters, or here. Throws
/// input_error if Slurm does not answer or allows no arrays.
std::size_t most_array_tasks(const std::string& clusters);

/// "0-3,7"
std::string task_ranges(const std::set<std::size_t>& tasks);

/// A submitted job array. It is cancelled if it has not ended when this object or process does.
class array_job {
 public:
  /// Throws input_error, with the words of sbatch, if the job is refused.
  array_job(const std::set<std::size_t>& tasks, const sbatch_options& options,
            const std::string& script);
  array_job(const array_job&) = delete;
  array_job& operator=(const array_job&) = delete;
  ~array_job();

  const std::string& id() const { return id_; }
  /// Asks the controller. A requeued task has not ended. Throws input_error once it has failed to
  /// answer many times in a row.
  bool has_ended();
  /// Why no task ran at the last question, such as "Priority"; empty if one did or none waited.
  const std::string& pending_reason() const { return pending_reason_; }
  /// Whether all tasks that are left have waited for a while for a reason that waiting cannot cure.
  bool is_stuck() const;
  /// How a task ended, such as "FAILED" or "TIMEOUT"; "missing" if Slurm no longer knew.
  std::string state_of(std::size_t task) const;

 private:
  std::vector<std::string> about_job(std::vector<std::string> words) const;

  std::string id_;
  std::string cluster_;
  std::FILE* watchdog_ = nullptr;
  std::map<std::size_t, std::string> endings_;
  std::string pending_reason_;
  unsigned hopeless_answers_ = 0;
  unsigned silences_ = 0;
};

}  // namespace scanfeed
