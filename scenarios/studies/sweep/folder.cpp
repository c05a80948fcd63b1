#include "scenarios/studies/sweep/folder.hpp"

#include <fmt/format.h>

#include <array>
#include <cerrno>
#include <fstream>
#include <nlohmann/json.hpp>

#include "compressor/applied/decode.hpp"
#include "compressor/base/errors.hpp"
#include "compressor/base/output_file.hpp"
#include "compressor/container/container.hpp"
#include "scenarios/kinds/kinds.hpp"
#include "scenarios/settings/value_list.hpp"
#include "scenarios/studies/sweep/fingerprint.hpp"
#include "scenarios/views/json.hpp"

namespace scanfeed {
namespace {

namespace fs = std::filesystem;

constexpr std::string_view plan_name = "sweep.json";
constexpr std::string_view format_name = "scanfeed sweep";
constexpr int deepest_json = 8;

// Not through byte_input, which would keep this process from replacing the file. Shards replace
// files while others read them, so a size that was asked for beforehand means nothing. On NFS, the
// file that was opened can also vanish, and then the new one is read.
std::optional<std::string> bytes_of(const fs::path& path) {
  constexpr int most_attempts = 5;
  for (int attempt = 0; attempt < most_attempts; ++attempt) {
    std::error_code error;
    if (fs::is_other(path, error)) break;
    errno = 0;
    std::ifstream file(path, std::ios::binary);
    std::string bytes;
    std::array<char, 1 << 14> part{};
    while (file.read(part.data(), part.size()).gcount() > 0)
      bytes.append(part.data(), file.gcount());
    if (file.eof() && !file.bad()) return bytes;
    if (errno != ESTALE) break;
  }
  return std::nullopt;
}

// Copying and printing a value recurse, so what is nested deeper than our files are is left out.
json parsed(std::string_view text) {
  return json::parse(text, [](int depth, auto /*event*/, json&) { return depth < deepest_json; });
}

std::string one_line(const json& value) {
  return value.dump(-1, ' ', false, json::error_handler_t::replace);
}

template <class Value>
void read_optional(const json& object, const char* key, std::optional<Value>& value) {
  if (object.contains(key) && !object.at(key).is_null()) value = object.at(key).get<Value>();
}

template <class Value>
std::optional<Value> optional_at(const json& object, const char* key) {
  std::optional<Value> value;
  read_optional(object, key, value);
  return value;
}

json plan_json(const sweep_plan& plan) {
  json goals{{"index_time_s", plan.goals.index_time_s}};
  if (plan.goals.max_time_s) goals["max_time_s"] = *plan.goals.max_time_s;
  if (plan.goals.channels) goals["channels"] = *plan.goals.channels;
  if (plan.goals.contacted_pins) goals["contacted_pins"] = *plan.goals.contacted_pins;
  if (plan.goals.cost_per_hour) goals["cost_per_hour"] = *plan.goals.cost_per_hour;
  json points = json::array();
  for (const planned_point& point : plan.points) {
    json given = json::object();
    for (const auto& [key, text] : point.given) given[key] = text;
    points.push_back({{"given", given},
                      {"command", point.command},
                      {"key", point.key},
                      {"search", point.search}});
  }
  return {{"format", format_name},
          {"version", sweep_folder_version},
          {"files", plan.files},
          {"command", plan.command},
          {"goals", goals},
          {"shards", plan.shards},
          {"points", std::move(points)}};
}

sweep_plan plan_from(const json& all) {
  sweep_plan plan{
      .files = all.at("files"), .command = all.at("command"), .shards = all.at("shards")};
  const json& goals = all.at("goals");
  read_optional(goals, "max_time_s", plan.goals.max_time_s);
  read_optional(goals, "channels", plan.goals.channels);
  read_optional(goals, "contacted_pins", plan.goals.contacted_pins);
  read_optional(goals, "cost_per_hour", plan.goals.cost_per_hour);
  plan.goals.index_time_s = goals.at("index_time_s");
  for (const json& each : all.at("points")) {
    planned_point point{
        .command = each.at("command"), .key = each.at("key"), .search = each.at("search")};
    for (const auto& item : each.at("given").items())
      point.given.emplace_back(item.key(), item.value());
    plan.points.push_back(std::move(point));
  }
  return plan;
}

bool is_sound(const sweep_plan& plan) {
  return plan.shards > 0 && !plan.points.empty() && plan.points.size() <= most_sweep_points &&
         std::all_of(plan.points.begin(), plan.points.end(), [&](const planned_point& point) {
           return point.key.find_first_not_of("0123456789abcdef") == std::string::npos &&
                  point.given.size() == plan.points.front().given.size();
         });
}

point_figures figures_from(const json& run) {
  const json& cycles = run.at("cycles");
  std::optional<channel_count> channels;
  if (const auto all = optional_at<std::uint64_t>(run, "tester_channels"))
    channels = {*all, run.at("response_channels"), run.at("design_channels")};
  return {.pins = run.at("pins"),
          .out_pins = run.at("out_pins"),
          .control_pins = run.at("control_pins"),
          .primary_pins = run.at("primary_pins"),
          .chains = run.at("chains"),
          .decoder_kind = optional_at<std::string>(run, "decoder_kind").value_or("table"),
          .block_bits = optional_at<unsigned>(run, "block").value_or(0),
          .entries = optional_at<unsigned>(run, "entries").value_or(0),
          .stages = optional_at<unsigned>(run, "stages").value_or(0),
          .total_rate = run.at("total_rate"),
          .decoder_area = run.at("decoder_area"),
          .compactor_area = optional_at<double>(run, "compactor_area"),
          .circuit_area = optional_at<double>(run, "circuit_area"),
          .coverage = optional_at<double>(run, "coverage"),
          .cells = run.at("cells"),
          .area_limit = optional_at<std::uint64_t>(run, "area_limit"),
          .test_time_s = run.at("test_time_s"),
          .baseline_time_s = run.at("baseline_time_s"),
          .speedup = run.at("speedup"),
          .cycles = {run.at("tester_cycles"), run.at("table_load_cycles"), run.at("shift_cycles"),
                     cycles.at("shifting"), cycles.at("capture"), cycles.at("table_load"),
                     cycles.at("waiting_for_pins"), cycles.at("waiting_for_decoder"),
                     cycles.at("waiting_for_scan_out")},
          .added_area = optional_at<double>(run, "added_area"),
          .hardware_speedup = optional_at<double>(run, "hardware_speedup"),
          .channels = channels,
          .bottleneck = run.at("bottleneck"),
          .advice = run.at("advice"),
          .warnings = run.at("warnings")};
}

std::string point_text(const std::string& key, const char* kind, const json& outcome) {
  return json_text({{"checksum", fingerprint(key + one_line(outcome))}, {kind, outcome}});
}

}  // namespace

void sweep_folder::begin(const sweep_plan& plan) const {
  if (path_ == "-") throw input_error("-o must name a folder");
  if (fs::exists(path_ / plan_name) && !holds(plan)) {
    for (const std::string_view name : {csv_name, json_name, report_name}) fs::remove(path_ / name);
  }
  fs::create_directories(path_);
  fs::create_directory(path_ / "points");
  const std::string text = json_text(plan_json(plan));
  if (bytes_of(path_ / plan_name) != text) write_file(path_ / plan_name, text);
}

sweep_plan sweep_folder::plan() const {
  const std::string file = path_ / plan_name;
  const std::optional<std::string> text = bytes_of(file);
  if (!text)
    throw input_error(path_.string(), "is not the folder of a sweep: no sweep.json to read");
  try {
    const json all = parsed(*text);
    if (all.at("format") == format_name && all.at("version") > sweep_folder_version) {
      throw input_error(file, fmt::format("has version {}, and this scanfeed reads up to {}; use "
                                          "the release that wrote it, or a later one",
                                          one_line(all.at("version")), sweep_folder_version));
    }
    sweep_plan plan = plan_from(all);
    if (all.at("format") == format_name && is_sound(plan)) return plan;
  } catch (const json::exception&) {
    // The message below serves for all that is wrong with a file that no user writes.
  }
  throw input_error(file, "is damaged or not scanfeed's; remove it and run the sweep again");
}

bool sweep_folder::holds(const sweep_plan& plan) const {
  sweep_plan here = this->plan();
  here.shards = plan.shards;
  return one_line(plan_json(here)) == one_line(plan_json(plan));
}

fs::path sweep_folder::point_path(const std::string& key) const {
  return path_ / "points" / (key + ".json");
}

void sweep_folder::save(const std::string& key, const run_result& result) const {
  write_file(point_path(key), point_text(key, "run", as_json(result)));
}

void sweep_folder::save_reason(const std::string& key, std::string_view reason) const {
  write_file(point_path(key), point_text(key, "reason", reason));
}

std::optional<saved_point> sweep_folder::load(const std::string& key) const {
  const std::optional<std::string> text = bytes_of(point_path(key));
  if (!text) return std::nullopt;
  try {
    const json all = parsed(*text);
    const json& outcome = all.at(all.contains("run") ? "run" : "reason");
    std::string line = one_line(outcome);
    if (all.at("checksum") != fingerprint(key + line)) return std::nullopt;
    if (outcome.is_string()) return saved_point{.reason = outcome};
    return saved_point{figures_from(outcome), std::move(line)};
  } catch (const json::exception&) {
    return std::nullopt;
  }
}

void sweep_folder::refresh() const {
  std::error_code error;
  const fs::directory_iterator opened(path_ / "points", error);
}

void sweep_folder::copy_from(const sweep_folder& other, const std::string& key) const {
  if (const auto text = bytes_of(other.point_path(key))) write_file(point_path(key), *text);
}

std::vector<std::size_t> sweep_folder::missing(const sweep_plan& plan) const {
  std::vector<std::size_t> places;
  for (std::size_t place = 0; place < plan.points.size(); ++place) {
    if (!load(plan.points[place].key)) places.push_back(place);
  }
  return places;
}

fs::path sweep_folder::search_path(const std::string& key) const {
  return path_ / "points" / (key + ".search");
}

void sweep_folder::save_search(const std::string& key, const compression& found) const {
  json notes{{"warnings", found.warnings}};
  if (found.objective) notes["objective"] = *found.objective;
  output_file file(search_path(key));
  file.write(one_line(notes) + "\n");
  file.write(container_bytes(found.test));
  file.commit();
}

std::optional<compression> sweep_folder::load_search(const std::string& key) const {
  const std::optional<std::string> bytes = bytes_of(search_path(key));
  if (!bytes) return std::nullopt;
  const std::string_view all = *bytes;
  const std::size_t line_end = all.find('\n');
  try {
    const json notes = parsed(all.substr(0, line_end));
    compression found{.test = parse_container(all.substr(line_end + 1), key),
                      .warnings = notes.at("warnings")};
    if (found.test.version < container_version) return std::nullopt;  // it has no script
    decode(found.test);
    read_optional(notes, "objective", found.objective);
    return found;
  } catch (const json::exception&) {
    return std::nullopt;
  } catch (const input_error&) {
    return std::nullopt;
  }
}

bool sweep_folder::has_search(const std::string& key) const { return fs::exists(search_path(key)); }

void sweep_folder::drop_search(const std::string& key) const { fs::remove(search_path(key)); }

}  // namespace scanfeed
