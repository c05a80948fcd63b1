#include "scenarios/studies/sweep/point_columns.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <limits>

#include "compressor/base/units.hpp"
#include "scenarios/studies/sweep/point_words.hpp"

namespace scanfeed {
namespace {

std::string unless_zero(double number) { return number == 0 ? "-" : rounded(number); }

template <class Number>
point_column number_column(std::string title, Number figure,
                           std::string (*text)(double) = rounded) {
  return {std::move(title), [=](const swept_point& point) { return text(point.*figure); },
          [=](const swept_point& point) { return point.*figure; }};
}

template <class Number>
point_column goal_column(std::string title, std::optional<Number> swept_point::*figure,
                         std::string (*text)(double) = rounded) {
  return {std::move(title),
          [=](const swept_point& point) { return point.*figure ? text(*(point.*figure)) : "-"; },
          [=](const swept_point& point) {
            return point.*figure ? *(point.*figure) : std::numeric_limits<double>::max();
          }};
}

std::string marks_of(const swept_point& point, const sweep_result& result) {
  std::string marks;
  const auto mark = [&](bool applies, const char* word) {
    if (applies) marks += (marks.empty() ? "" : ", ") + std::string(word);
  };
  mark(result.recommended && point.number == result.points[*result.recommended].number,
       "recommended");
  mark(point.number == result.points[result.knee].number, "knee");
  mark(point.pareto, "Pareto");
  mark(point.is_over_area(), "too large");
  mark(!point.meets_max_time.value_or(true), "too slow");
  return marks;
}

}  // namespace

std::vector<point_column> point_columns(const sweep_result& result) {
  std::vector<point_column> columns{number_column("Pins", &point_figures::pins),
                                    number_column("Chains", &point_figures::chains)};
  const auto& given = result.points.front().planned.given;
  for (std::size_t axis = 0; axis < given.size(); ++axis) {
    if (has_own_column(given[axis].first)) continue;
    std::string option = "--" + given[axis].first;
    std::replace(option.begin(), option.end(), '_', '-');
    columns.push_back(
        {option, [axis](const swept_point& point) { return point.planned.given[axis].second; }});
  }
  columns.insert(columns.end(),
                 {number_column("Test time", &point_figures::test_time_s, time_text),
                  goal_column<double>("Hardware speed-up", &point_figures::hardware_speedup,
                                      [](double times) { return fmt::format("{:.2f}", times); }),
                  number_column("Baseline", &point_figures::baseline_time_s, time_text),
                  number_column("Speed-up", &point_figures::speedup,
                                [](double times) { return fmt::format("{:.2f}", times); }),
                  number_column("Rate", &point_figures::total_rate,
                                [](double rate) { return fmt::format("{:.1f}%", rate); }),
                  number_column("K", &point_figures::block_bits, unless_zero),
                  number_column("L", &point_figures::entries, unless_zero),
                  number_column("Added area (GE)", &swept_point::area)});
  if (result.goals.channels) {
    columns.push_back(goal_column("Dies", &swept_point::dies_in_parallel));
    columns.push_back(goal_column("Dies an hour", &swept_point::dies_per_hour));
  }
  if (result.goals.cost_per_hour) {
    columns.push_back(goal_column("Cost a million", &swept_point::cost_per_die, cost_text));
  }
  columns.push_back({"Bottleneck", [](const swept_point& point) { return point.bottleneck; }});
  columns.push_back({"Marks", [&](const swept_point& point) { return marks_of(point, result); }});
  return columns;
}

}  // namespace scanfeed
