#include <fmt/format.h>

#include <map>

#include "compressor/base/units.hpp"
#include "scenarios/studies/sweep/point_columns.hpp"
#include "scenarios/studies/sweep/point_words.hpp"
#include "scenarios/studies/sweep/sweep_views.hpp"
#include "scenarios/studies/sweep/verdict.hpp"
#include "scenarios/views/text/table_page.hpp"
#include "scenarios/views/text/text_page.hpp"

namespace scanfeed {
namespace {

constexpr std::size_t most_rows = 40;
constexpr std::size_t most_reasons = 5;

// A long sweep shows only its Pareto front, and a long front only its start.
std::string points_table(const sweep_result& result) {
  const std::vector<point_column> columns = point_columns(result);
  cell_rows rows(1);
  for (const point_column& column : columns) {
    rows.back().push_back({column.title, static_cast<bool>(column.value)});
  }
  for (const swept_point& point : result.points) {
    if (rows.size() > most_rows ||
        (result.points.size() > most_rows && !point.pareto && &point != result.choice()))
      continue;
    rows.emplace_back();
    for (const point_column& column : columns) {
      rows.back().push_back({column.text(point), static_cast<bool>(column.value)});
    }
  }
  std::string table = table_text(rows, page_format::terminal);
  if (rows.size() > result.points.size()) return table;
  return fmt::format("{} of {}, from the Pareto front\n{}", rows.size() - 1,
                     counted(result.points.size(), "point"), table);
}

// Each reason once, with the first point that has it.
void add_reasons(text_page& page, const std::vector<infeasible_point>& points) {
  std::map<std::string, std::size_t> counts;
  std::vector<const infeasible_point*> firsts;
  for (const infeasible_point& point : points) {
    if (++counts[point.reason] == 1 && firsts.size() < most_reasons) firsts.push_back(&point);
  }
  page.heading(counted(points.size(), "point") + " cannot work");
  std::size_t left = points.size();
  for (const infeasible_point* first : firsts) {
    const std::size_t count = counts.at(first->reason);
    page.row(counted(count, "point"), fmt::format("{}{}: {}", count > 1 ? "such as " : "",
                                                  given_text(first->planned), first->reason));
    left -= count;
  }
  if (left > 0) page.row(counted(left, "point"), "for other reasons, which the report gives");
}

}  // namespace

std::string as_text(const sweep_result& result) {
  text_page page;
  if (!result.infeasible.empty()) add_reasons(page, result.infeasible);
  page.paragraph(recommendation(result));
  for (const std::string& sentence : findings(result)) page.paragraph(sentence);
  return (result.points.empty() ? "" : points_table(result)) + page.text();
}

}  // namespace scanfeed
