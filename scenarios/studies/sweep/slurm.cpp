#include "scenarios/studies/sweep/slurm.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <chrono>
#include <thread>
#include <utility>

#include "compressor/base/errors.hpp"
#include "compressor/base/output_file.hpp"
#include "compressor/base/units.hpp"
#include "scenarios/settings/command_text.hpp"
#include "scenarios/studies/sweep/slurm_client.hpp"

namespace scanfeed {
namespace {

namespace fs = std::filesystem;
using namespace std::chrono_literals;

constexpr unsigned most_submissions = 3;
// Each question is a call to a controller that a whole site shares, so they grow rare.
constexpr auto first_pause = 250ms;
constexpr auto longest_pause = 30'000ms;
// An NFS client may hold for a minute that a file is not there.
constexpr auto longest_file_delay = 90s;

std::string job_script(const sweep_grid& grid, const sweep_folder& folder, std::size_t shards) {
  return fmt::format(
      R"(#!/usr/bin/env bash
# Written by `scanfeed sweep --slurm`. Task T runs shard T + 1. A task that is requeued starts here
# again, and skips the points that it has saved.
# shellcheck disable=SC1003,SC2016,SC2026,SC2088 # the quoted names are meant as they stand
set -euo pipefail
cd {}
exec {} sweep --output {} \
  --shard "$((SLURM_ARRAY_TASK_ID + 1))/{}" --jobs "${{SLURM_CPUS_PER_TASK:-${{SLURM_CPUS_ON_NODE:-1}}}}" \
  {}
)",
      shell_quoted(fs::current_path().string()),
      shell_quoted(fs::read_symlink("/proc/self/exe").string()),
      shell_quoted(fs::absolute(folder.path()).string()), shards,
      shell_line(argument_words(grid.files(), grid.given(), run_stages | goal_stage)));
}

// To sbatch, the whole path of a log is a pattern. A backslash can stand in it, but then no task
// number is filled in.
std::string log_pattern(const fs::path& logs) {
  const char special = logs.string().find('\\') == std::string::npos ? '%' : '\\';
  std::string pattern;
  for (const char letter : logs.string()) pattern.append(letter == special ? 2 : 1, letter);
  return pattern + (special == '%' ? "/task-%a.log" : "/tasks.log");
}

// The user's options come after those that they may change.
sbatch_options job_options(const fs::path& logs, const std::string& more) {
  sbatch_options options = sbatch_options::parse(more);
  options.words.insert(
      options.words.begin(),
      {"--job-name=scanfeed", "--requeue", "--open-mode=append", "--output=" + log_pattern(logs)});
  return options;
}

std::set<std::size_t> tasks_of(const sweep_plan& plan, const std::vector<std::size_t>& places) {
  std::set<std::size_t> tasks;
  for (const std::size_t place : places) tasks.insert(plan.shard_of(place) - 1);
  return tasks;
}

void strike_saved(const sweep_plan& plan, const sweep_folder& folder,
                  std::vector<std::size_t>& missing, const sweep_watch& watch) {
  folder.refresh();
  std::erase_if(missing, [&](std::size_t place) { return folder.load(plan.points[place].key); });
  watch.progress(1 - static_cast<double>(missing.size()) / static_cast<double>(plan.points.size()));
}

void wait_for(array_job& job, const sweep_plan& plan, const sweep_folder& folder,
              std::vector<std::size_t>& missing, const sweep_watch& watch) {
  std::set<std::string> told{""};
  for (auto pause = first_pause; true; pause = std::min(pause + pause / 8, longest_pause)) {
    std::this_thread::sleep_for(pause);
    const bool ended = job.has_ended();
    strike_saved(plan, folder, missing, watch);
    if (ended) return;
    if (job.is_stuck()) {
      throw input_error(fmt::format(
          "Slurm job {} can never start ({}) and is cancelled; change --slurm-options, and the "
          "same sweep resumes",
          job.id(), job.pending_reason()));
    }
    if (told.insert(job.pending_reason()).second) {
      watch.note(fmt::format("Slurm job {} is pending: {}", job.id(), job.pending_reason()));
    }
  }
}

/// A task that has completed has saved its points, but this machine may not see them yet.
void wait_for_files(const array_job& job, const sweep_plan& plan, const sweep_folder& folder,
                    std::vector<std::size_t>& missing, const sweep_watch& watch) {
  const auto is_due = [&](std::size_t place) {
    return job.state_of(plan.shard_of(place) - 1) == "COMPLETED";
  };
  const auto start = std::chrono::steady_clock::now();
  for (bool told = false; std::any_of(missing.begin(), missing.end(), is_due);) {
    const auto waited = std::chrono::steady_clock::now() - start;
    if (waited > longest_file_delay) {
      throw check_failure(fmt::format(
          "tasks of Slurm job {} have completed, but after {} s their points are not in {}; the "
          "nodes must see the same folder, and the same command resumes",
          job.id(), longest_file_delay.count(), folder.path().string()));
    }
    if (waited > 1s && !std::exchange(told, true)) {
      watch.note(fmt::format("Slurm job {} has ended; waiting for its files to appear", job.id()));
    }
    std::this_thread::sleep_for(first_pause);
    strike_saved(plan, folder, missing, watch);
  }
}

// "tasks 0-2 FAILED, task 5 TIMEOUT"
std::string endings_text(const array_job& job, const std::set<std::size_t>& tasks) {
  std::map<std::string, std::set<std::size_t>> by_state;
  for (const std::size_t task : tasks) by_state[job.state_of(task)].insert(task);
  std::string text;
  for (const auto& [state, alike] : by_state) {
    text += fmt::format("{}task{} {} {}", text.empty() ? "" : ", ", alike.size() > 1 ? "s" : "",
                        task_ranges(alike), state);
  }
  return text;
}

}  // namespace

void run_on_slurm(const sweep_grid& grid, sweep_plan plan, const sweep_folder& folder,
                  const sweep_watch& watch) {
  const settings chosen = apply_settings(grid.point(0));
  std::vector<std::size_t> missing = folder.missing(plan);
  if (missing.empty()) return;
  const fs::path logs = fs::absolute(folder.path()) / "slurm";
  const sbatch_options options = job_options(logs, chosen.workers.slurm_options);
  plan.shards = std::min({plan.searches(), std::size_t{chosen.workers.slurm_tasks},
                          most_array_tasks(options.clusters)});
  fs::create_directory(logs);
  write_file(logs / "job.sh", job_script(grid, folder, plan.shards));

  for (unsigned submission = 1;; ++submission) {
    const std::set<std::size_t> tasks = tasks_of(plan, missing);
    array_job job(tasks, options, logs / "job.sh");
    watch.note(fmt::format("Slurm job {} runs {} in {}", job.id(), counted(missing.size(), "point"),
                           counted(tasks.size(), "task")));
    wait_for(job, plan, folder, missing, watch);
    wait_for_files(job, plan, folder, missing, watch);
    if (missing.empty()) return;
    const std::string outcome =
        fmt::format("Slurm job {} left {} without a result ({}; logs are in {})", job.id(),
                    counted(missing.size(), "point"), endings_text(job, tasks_of(plan, missing)),
                    (folder.path() / "slurm").string());
    if (submission == most_submissions) {
      throw check_failure(outcome + "; the other points are saved, and the same command resumes");
    }
    watch.note(outcome + "; submitting those tasks again");
  }
}

}  // namespace scanfeed
