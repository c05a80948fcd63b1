#include <algorithm>
#include <nlohmann/json.hpp>

#include "scenarios/studies/sweep/sweep_views.hpp"
#include "scenarios/studies/sweep/verdict.hpp"
#include "scenarios/views/json.hpp"
#include "scenarios/views/text/csv.hpp"

namespace scanfeed {
namespace {

json point_start(std::size_t number, const planned_point& planned) {
  json given = json::object();
  for (const auto& [key, text] : planned.given) given[key] = text;
  return {{"point", number}, {"given", given}};
}

json point_json(const sweep_result& result, std::size_t place) {
  const swept_point& point = result.points[place];
  json out = point_start(point.number, point.planned);
  out.update(json::parse(point.run_json));
  out["pareto"] = point.pareto;
  out["knee"] = place == result.knee;
  out["recommended"] = place == result.recommended;
  out["within_area"] = !point.is_over_area();
  out["meets_max_time"] = or_null(point.meets_max_time);
  out["channels_per_die"] = point.channels_per_die;
  out["dies_in_parallel"] = or_null(point.dies_in_parallel);
  out["dies_per_hour"] = or_null(point.dies_per_hour);
  out["cost_per_die"] = or_null(point.cost_per_die);
  out["command"] = point.planned.command;
  return out;
}

json point_json(const infeasible_point& point) {
  json out = point_start(point.number, point.planned);
  out["reason"] = point.reason;
  out["command"] = point.planned.command;
  return out;
}

class csv_table {
 public:
  /// Further columns follow these, in the order in which they first appear.
  explicit csv_table(std::size_t rows, const std::vector<std::string>& first_columns)
      : rows_(rows) {
    for (const std::string& name : first_columns) column(name);
  }

  /// The keys of an object become columns of their own: `cycles_capture`.
  void set(std::size_t row, const std::string& name, const json& value) {
    if (value.is_object()) {
      for (const auto& item : value.items()) {
        set(row, name.empty() ? item.key() : name + "_" + item.key(), item.value());
      }
      return;
    }
    const std::size_t place = column(name);
    rows_[row].resize(names_.size());
    rows_[row][place] = field(value);
  }

  std::string text() const {
    std::string all;
    for (const std::string& name : names_) all += (all.empty() ? "" : ",") + csv_field(name);
    for (const std::vector<std::string>& row : rows_) {
      for (std::size_t place = 0; place < names_.size(); ++place) {
        all += place == 0 ? '\n' : ',';
        if (place < row.size()) all += row[place];
      }
    }
    return all + '\n';
  }

 private:
  std::size_t column(const std::string& name) {
    const auto [found, is_new] = places_.emplace(name, names_.size());
    if (is_new) names_.push_back(name);
    return found->second;
  }

  static std::string field(const json& value) {
    if (value.is_null()) return "";
    if (value.is_number() || value.is_boolean()) return value.dump();
    std::string joined;
    for (const json& item : value) {  // a string is its own only item
      joined +=
          (joined.empty() ? "" : "; ") + (item.is_string() ? item.get<std::string>() : item.dump());
    }
    return csv_field(joined);
  }

  std::vector<std::string> names_;
  std::map<std::string, std::size_t> places_;
  std::vector<std::vector<std::string>> rows_;
};

}  // namespace

std::string as_json_text(const sweep_result& result) {
  const auto summary = [](const swept_point* point) {
    if (point == nullptr) return json(nullptr);
    return json{{"point", point->number == 0 ? json(nullptr) : json(point->number)},
                {"decoder_kind", point->decoder_kind},
                {"pins", point->pins},
                {"chains", point->chains},
                {"added_area", point->area},
                {"decoder_area", point->decoder_area},
                {"test_time_s", point->test_time_s},
                {"command", point->planned.command}};
  };
  const auto point_at = [&](std::size_t place) {
    return result.points.empty() ? nullptr : &result.points[place];
  };
  json out{{"version", sweep_folder_version},
           {"files", result.files},
           {"command", result.command},
           {"max_time_s", or_null(result.goals.max_time_s)},
           {"channels", or_null(result.goals.channels)},
           {"contacted_pins", or_null(result.goals.contacted_pins)},
           {"cost_per_hour", or_null(result.goals.cost_per_hour)},
           {"index_time_s", result.goals.index_time_s},
           {"recommendation", recommendation(result)},
           {"recommended", summary(result.choice())},
           {"knee", summary(point_at(result.knee))},
           {"fastest", summary(point_at(result.fastest))},
           {"warnings", result.warnings},
           {"points", json::array()},
           {"infeasible", json::array()}};
  for (std::size_t place = 0; place < result.points.size(); ++place) {
    out["points"].push_back(point_json(result, place));
  }
  for (const infeasible_point& point : result.infeasible) {
    out["infeasible"].push_back(point_json(point));
  }
  return json_text(out);
}

std::string as_csv(const sweep_result& result) {
  csv_table table(result.points.size() + result.infeasible.size(),
                  {"point", "pins", "chains", "test_time_s", "baseline_time_s", "speedup",
                   "decoder_area", "bottleneck", "pareto", "knee", "recommended", "reason"});
  for (std::size_t place = 0; place < result.points.size(); ++place) {
    table.set(result.points[place].number - 1, "", point_json(result, place));
  }
  for (const infeasible_point& point : result.infeasible) {
    table.set(point.number - 1, "", point_json(point));
  }
  return table.text();
}

}  // namespace scanfeed
