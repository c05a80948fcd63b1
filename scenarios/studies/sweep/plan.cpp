#include "scenarios/studies/sweep/plan.hpp"

#include <algorithm>
#include <filesystem>

#include "compressor/base/errors.hpp"
#include "scenarios/settings/command_text.hpp"
#include "scenarios/studies/sweep/fingerprint.hpp"

namespace scanfeed {
namespace {

constexpr std::string_view changed = "has changed since the sweep began; run the sweep again";

std::string reading_of(const given_settings& point) {
  return run_command_text({}, input_settings(point));
}

std::vector<std::string> named_files(const given_settings& given) {
  std::vector<std::string> paths;
  for (const auto& [name, value] : given) {
    const setting& known = *find_setting(name);
    for (const std::string& text : value.texts) {
      if (known.is_path && known.is_path(text)) paths.push_back(text);
    }
  }
  return paths;
}

}  // namespace

void need_rereadable(const std::string& path) {
  std::error_code error;
  if (path == "-" || std::filesystem::is_other(path, error)) {
    throw input_error(path, "can be read only once, and this sweep reads it again; name a file");
  }
}

std::size_t sweep_plan::searches() const {
  std::size_t count = 0;
  for (const planned_point& point : points) count = std::max(count, point.search + 1);
  return count;
}

sweep_inputs::sweep_inputs(const sweep_grid& grid) : files_(grid.files()) {
  for (const std::string& path : named_files(grid.given())) {
    need_rereadable(path);
    by_path_[path] = file_fingerprint(path);
  }
  std::map<std::string, std::size_t> readings;
  for (std::size_t index = 0; index < grid.size(); ++index) {
    readings.emplace(reading_of(grid.point(index)), index);
  }
  if (readings.size() > 1) std::for_each(files_.begin(), files_.end(), need_rereadable);
  for (const auto& [reading, index] : readings) {
    kept_ = {};  // one copy of the input at a time
    kept_ = read_input(files_, apply_settings(grid.point(index)));
    kept_reading_ = reading;
    by_reading_[reading] = fingerprint(kept_);
  }
}

std::string sweep_inputs::fingerprint_of(const given_settings& point) const {
  std::string all = by_reading_.at(reading_of(point));
  for (const std::string& path : named_files(point)) all += by_path_.at(path);
  return all;
}

test_input sweep_inputs::take(const given_settings& point) {
  const std::string reading = reading_of(point);
  if (reading == kept_reading_) return std::move(kept_);
  test_input input = read_input(files_, apply_settings(point));
  if (fingerprint(input) != by_reading_.at(reading)) throw input_error(input.name(), changed);
  return input;
}

void sweep_inputs::check_named_files(const given_settings& point) const {
  for (const std::string& path : named_files(point)) {
    if (file_fingerprint(path) != by_path_.at(path)) throw input_error(path, changed);
  }
}

sweep_plan plan_sweep(const sweep_grid& grid, const sweep_inputs& inputs) {
  const std::vector<std::string>& files = grid.files();
  sweep_plan plan{
      .files = files,
      .command = "scanfeed sweep -o DIR " +
                 shell_line(argument_words(files, grid.given(), run_stages | goal_stage)),
      .goals = apply_settings(grid.point(0)).goals};
  if (!plan.goals.channels && (plan.goals.cost_per_hour || plan.goals.index_time_s > 0)) {
    throw input_error("--cost-per-hour and --index-time need --channels, to count the dies");
  }
  std::map<std::string, std::size_t> searches;
  for (std::size_t index = 0; index < grid.size(); ++index) {
    const given_settings given = grid.point(index);
    planned_point& point = plan.points.emplace_back();
    for (const std::string& axis : grid.axes()) {
      point.given.emplace_back(find_setting(axis)->key(), given.at(axis).texts.front());
    }
    point.command = run_command_text(files, given);
    point.key = fingerprint(SCANFEED_VERSION " " + inputs.fingerprint_of(given) + point.command);
    const std::string search = run_command_text({}, search_settings(given, files.size()));
    point.search = searches.emplace(search, searches.size()).first->second;
  }
  return plan;
}

}  // namespace scanfeed
