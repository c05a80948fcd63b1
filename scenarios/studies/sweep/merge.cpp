#include "scenarios/studies/sweep/merge.hpp"

#include <fmt/format.h>

#include <set>

#include "compressor/base/errors.hpp"
#include "compressor/base/output_file.hpp"
#include "compressor/base/units.hpp"
#include "scenarios/studies/sweep/slurm_client.hpp"
#include "scenarios/studies/sweep/sweep_report.hpp"
#include "scenarios/studies/sweep/sweep_views.hpp"

namespace scanfeed {
namespace {

[[noreturn]] void report_missing(const sweep_folder& folder, const sweep_plan& plan) {
  const std::vector<std::size_t> missing = folder.missing(plan);
  std::set<std::size_t> shards;
  for (const std::size_t place : missing) shards.insert(plan.shard_of(place));
  const std::string remedy = plan.shards == 1
                                 ? "run the sweep again, and it resumes"
                                 : fmt::format("run shard{} {} of {}", shards.size() > 1 ? "s" : "",
                                               task_ranges(shards), plan.shards);
  throw check_failure(fmt::format("{}: no result for {} of {}; {}", folder.path().string(),
                                  missing.size(), counted(plan.points.size(), "point"), remedy));
}

}  // namespace

void gather_shards(const std::vector<sweep_folder>& shards, const sweep_folder& into) {
  const sweep_plan plan = shards.front().plan();
  for (const sweep_folder& shard : shards) {
    if (shard.holds(plan)) continue;
    throw input_error(shard.path().string(),
                      fmt::format("is of another sweep than {}: the release, the input or a "
                                  "setting differs",
                                  shards.front().path().string()));
  }
  into.begin(plan);
  for (const sweep_folder& shard : shards) {
    for (const planned_point& point : plan.points) {
      if (shard.load(point.key) && !into.load(point.key)) into.copy_from(shard, point.key);
    }
  }
}

sweep_result merge_points(const sweep_folder& folder) {
  const sweep_plan plan = folder.plan();
  std::vector<saved_point> saved;
  for (const planned_point& point : plan.points) {
    std::optional<saved_point> found = folder.load(point.key);
    if (!found) report_missing(folder, plan);
    saved.push_back(std::move(*found));
  }
  return analyse(plan, std::move(saved));
}

void write_results(const sweep_result& result, const sweep_folder& folder) {
  write_file(folder.path() / csv_name, as_csv(result));
  write_file(folder.path() / report_name, sweep_report(result));
  write_file(folder.path() / json_name, as_json_text(result));
}

}  // namespace scanfeed
