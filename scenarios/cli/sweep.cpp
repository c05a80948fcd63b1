#include <fmt/format.h>

#include <algorithm>

#include "compressor/base/errors.hpp"
#include "compressor/base/units.hpp"
#include "scenarios/cli/arguments.hpp"
#include "scenarios/cli/console.hpp"
#include "scenarios/settings/value_list.hpp"
#include "scenarios/settings/values.hpp"
#include "scenarios/studies/sweep/merge.hpp"
#include "scenarios/studies/sweep/slurm.hpp"
#include "scenarios/studies/sweep/sweep_views.hpp"

namespace scanfeed {
namespace {

struct shard {
  std::size_t number = 1;
  std::size_t count = 1;
};

shard shard_from(const std::string& text) {
  const std::size_t slash = std::min(text.find('/'), text.size());
  try {
    const std::size_t count =
        whole_number(text.substr(std::min(slash + 1, text.size())), 1, most_sweep_points);
    return {whole_number(text.substr(0, slash), 1, count), count};
  } catch (const input_error&) {
    throw input_error(
        fmt::format("--shard must be I/N, with I from 1 to N and N up to {}, not '{}'",
                    most_sweep_points, text));
  }
}

void conclude(const invocation& call, const sweep_folder& folder) {
  const sweep_result result = merge_points(folder);
  write_results(result, folder);
  if (result.points.empty()) {
    throw input_error(fmt::format("no point can work: {} ({} has each point's reason)",
                                  result.infeasible.front().reason,
                                  (folder.path() / csv_name).string()));
  }
  print_warnings(result.warnings);
  if (call.json) return print(as_json_text(result));
  print(fmt::format("{}\nReport: {}\n", as_text(result),
                    printable((folder.path() / report_name).string())));
}

void print_shard(const invocation& call, const shard& own, const sweep_plan& plan) {
  std::size_t points = 0;
  for (std::size_t place = 0; place < plan.points.size(); ++place) {
    if (plan.shard_of(place) == own.number) ++points;
  }
  print(call.json
            ? fmt::format("{{\"shard\": {}, \"shards\": {}, \"saved_points\": {}}}\n", own.number,
                          own.count, points)
            : fmt::format("Shard {} of {} is done, with {}. `scanfeed merge` joins the shards.\n",
                          own.number, own.count, counted(points, "point")));
}

void sweep(const invocation& call) {
  if (call.has("shard") && call.has("slurm")) {
    throw input_error("--slurm cuts the sweep into shards itself; leave out --shard");
  }
  const shard own = call.has("shard") ? shard_from(call.value("shard")) : shard{};
  const sweep_grid grid(call.files, call.given);
  if (call.has("slurm")) std::for_each(call.files.begin(), call.files.end(), need_rereadable);
  sweep_inputs inputs(grid);
  if (inputs.any().container) refuse_search_settings(call.given, inputs.any().name());
  sweep_plan plan = plan_sweep(grid, inputs);
  plan.shards = own.count;
  const sweep_folder folder(call.value("output"));
  folder.begin(plan);

  {
    std::vector<std::size_t> places = folder.missing(plan);
    std::erase_if(places, [&](std::size_t place) { return plan.shard_of(place) != own.number; });
    progress_bar bar(fmt::format("of {} to run ({} in all)", counted(places.size(), "point"),
                                 with_commas(plan.points.size())));
    const sweep_watch watch{[&](double share_done) { bar.show(share_done); },
                            [&](const std::string& line) { bar.tell_above(line); }};
    if (call.has("slurm")) {
      run_on_slurm(grid, plan, folder, watch);
    } else {
      run_points(grid, inputs, plan, places, folder, watch);
    }
  }
  if (!folder.holds(plan)) {
    throw input_error(folder.path().string(),
                      "was taken over by another sweep meanwhile; give each a folder of its own");
  }
  call.has("shard") ? print_shard(call, own, plan) : conclude(call, folder);
}

void merge(const invocation& call) {
  const std::vector<sweep_folder> shards(call.files.begin(), call.files.end());
  if (shards.size() > 1 && !call.has("output")) {
    throw input_error("-o is missing: several folders need one to be merged into");
  }
  const sweep_folder into(call.has("output") ? call.value("output") : call.files.front());
  if (call.has("output")) gather_shards(shards, into);
  conclude(call, into);
}

}  // namespace

command sweep_command() {
  return {"sweep",
          "FILE... | SCENARIO.toml -o DIR",
          "Run every combination of lists such as --pins 1,2,4 --chains 8..64:x2, and say which to "
          "build",
          run_stages | goal_stage | workers_stage,
          {{"output", "DIR", "the folder for results.csv, results.json and report.html", true},
           {"shard", "I/N", "run only the I-th of N parts, counted from 1; `merge` joins them"},
           {"slurm", "", "run the parts as a Slurm job array, and merge them"}},
          sweep};
}

command merge_command() {
  return {"merge",
          "DIR...",
          "Join the shards of a sweep into its results and report",
          0,
          {{"output", "DIR", "where to (default: the one folder that the shards share)"}},
          merge};
}

}  // namespace scanfeed
