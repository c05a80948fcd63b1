#include "scenarios/studies/sweep/sweep_charts.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <map>

#include "compressor/base/units.hpp"
#include "scenarios/studies/sweep/point_words.hpp"
#include "scenarios/views/cycle_bars.hpp"
#include "scenarios/views/html/chart.hpp"
#include "scenarios/views/kind_chart.hpp"

namespace scanfeed {
namespace {

constexpr std::size_t most_bars = 8;
constexpr std::size_t most_written_columns = 8;

/// The point that stands for all with some number of pins, or of chains.
using point_by_count = std::map<unsigned, const swept_point*>;

template <class Before>
void keep_first(const swept_point*& kept, const swept_point& point, Before before) {
  if (kept == nullptr || before(point, *kept)) kept = &point;
}

template <class Before>
point_by_count by_pins(const sweep_result& result, Before before) {
  point_by_count first;
  for (const swept_point& point : result.points) keep_first(first[point.pins], point, before);
  return first;
}

template <class Before>
std::map<unsigned, point_by_count> by_chains_and_pins(const sweep_result& result, Before before) {
  std::map<unsigned, point_by_count> first;
  for (const swept_point& point : result.points) {
    keep_first(first[point.chains][point.pins], point, before);
  }
  return first;
}

// Leaves `most` entries: `kept`, and others spread evenly from the first to the last.
template <class Value>
bool thin_out(std::map<unsigned, Value>& all, std::size_t most, unsigned kept) {
  if (all.size() <= most) return false;
  std::map<unsigned, Value> few{{kept, all.at(kept)}};
  for (std::size_t i = 0; i + 1 < most; ++i) {
    few.insert(
        *std::next(all.begin(), static_cast<std::ptrdiff_t>(i * (all.size() - 1) / (most - 2))));
  }
  all = std::move(few);
  return true;
}

const swept_point& shown_point(const sweep_result& result) {
  return result.points[result.recommended.value_or(result.fastest)];
}

axis pins_axis(const sweep_result& result) {
  std::vector<double> pins;
  for (const auto& each : by_pins(result, is_faster)) pins.push_back(each.first);
  return axis::at_values("Data pins", pins);
}

template <class Figure>
void draw_series(chart& drawing, std::size_t series, const std::string& name,
                 const point_by_count& points, Figure figure, std::string (*text)(double)) {
  std::vector<position> through;
  for (const auto& [pins, point] : points) through.push_back({1.0 * pins, figure(*point)});
  drawing.line(series, through);
  for (const auto& [pins, point] : points) {
    drawing.mark(series, {1.0 * pins, figure(*point)}, point->number,
                 fmt::format("{}{}: {}", point_label(*point),
                             series == muted_series ? ", " + name : "", text(figure(*point))));
  }
  drawing.legend(series, name);
}

// A line for each number of chains. Gives what the caption has to add.
template <class Before, class Figure>
std::string draw_chain_series(chart& drawing, const sweep_result& result, Before before,
                              Figure figure, std::string (*text)(double)) {
  auto lines = by_chains_and_pins(result, before);
  const bool thinned = thin_out(lines, most_series, shown_point(result).chains);
  std::size_t series = 0;
  for (const auto& [chains, points] : lines) {
    draw_series(drawing, series++, counted(chains, "chain"), points, figure, text);
  }
  if (result.recommended)
    drawing.ring({1.0 * shown_point(result).pins, figure(shown_point(result))});
  return thinned ? " Some numbers of chains are left out." : "";
}

// A few points that differ from one in their pins; or in their chains; or else in anything.
point_by_count line_through(const swept_point& centre, const sweep_result& result) {
  point_by_count along_pins;
  point_by_count along_chains;
  point_by_count by_number;
  for (const swept_point& point : result.points) {
    if (point.chains == centre.chains) keep_first(along_pins[point.pins], point, is_faster);
    if (point.pins == centre.pins) keep_first(along_chains[point.chains], point, is_faster);
    by_number[point.number] = &point;
  }
  auto [line, kept] = along_pins.size() > 1 ? std::pair(along_pins, centre.pins)
                      : along_chains.size() > 1
                          ? std::pair(along_chains, centre.chains)
                          : std::pair(by_number, static_cast<unsigned>(centre.number));
  line[kept] = &centre;
  thin_out(line, most_bars, kept);
  return line;
}

// Light to dark, so that it reads without colour too.
std::string heat_style(double share) {
  constexpr std::array<std::array<double, 3>, 5> stops{
      {{250, 250, 214}, {184, 224, 186}, {92, 184, 196}, {36, 106, 168}, {20, 40, 96}}};
  constexpr double white_text_from = 0.66;
  const double place = std::clamp(share, 0.0, 1.0) * (stops.size() - 1);
  const auto below = std::min(static_cast<std::size_t>(place), stops.size() - 2);
  std::string colour = "#";
  for (std::size_t i = 0; i < 3; ++i) {
    const double rise =
        (stops[below + 1][i] - stops[below][i]) * (place - static_cast<double>(below));
    colour += fmt::format("{:02x}", std::lround(stops[below][i] + rise));
  }
  return fmt::format("background:{};color:{}", colour, share < white_text_from ? "#000" : "#fff");
}

// Too many columns to write in get every few headings, as bare numbers.
std::string heat_headings(const point_by_count& columns) {
  const std::size_t span = ceil_div(columns.size(), most_written_columns);
  std::string html = "<tr><th scope=\"col\">Chains</th>";
  for (std::size_t first = 0; first < columns.size(); first += span) {
    const unsigned pins = std::next(columns.begin(), static_cast<std::ptrdiff_t>(first))->first;
    html += fmt::format("<th scope=\"col\" colspan=\"{}\">{}</th>",
                        std::min(span, columns.size() - first),
                        span > 1 ? std::to_string(pins) : counted(pins, "pin"));
  }
  return html;
}

}  // namespace

void add_time_chart(html_page& page, const sweep_result& result) {
  const point_by_count baselines = by_pins(result, [](const swept_point& a, const swept_point& b) {
    return a.baseline_time_s < b.baseline_time_s;
  });
  std::vector<double> times{shown_point(result).test_time_s};
  for (const auto& each : baselines) times.push_back(each.second->baseline_time_s);
  for (const auto& line : by_chains_and_pins(result, is_faster)) {
    for (const auto& each : line.second) times.push_back(each.second->test_time_s);
  }
  const double budget = result.goals.max_time_s.value_or(0);
  if (budget > 0) times.push_back(budget);

  chart drawing(pins_axis(result), axis::fitting("Test time", times, time_text));
  if (baselines.size() > 1) drawing.upright_rule(result.points[result.knee].pins, "knee");
  if (budget > 0) drawing.level_rule(budget, "budget");
  draw_series(
      drawing, muted_series, "without compression", baselines,
      [](const swept_point& point) { return point.baseline_time_s; }, time_text);
  const std::string remark = draw_chain_series(
      drawing, result, is_faster, [](const swept_point& point) { return point.test_time_s; },
      time_text);
  page.section(
      "time", html_page::half, "Test time against pins",
      "Lower is better. The dashed line is the shortest test with raw bits on the same pins." +
          remark,
      drawing.finish("Test time against data pins, for each number of chains"));
}

void add_heat_map(html_page& page, const sweep_result& result) {
  const auto rows = by_chains_and_pins(result, is_faster);
  const point_by_count columns = by_pins(result, is_faster);
  const double least = result.points[result.fastest].test_time_s;
  double most = least;
  for (const auto& row : rows) {
    for (const auto& each : row.second) most = std::max(most, each.second->test_time_s);
  }
  const bool is_dense = columns.size() > most_written_columns;
  std::string html = fmt::format("<table class=\"heat{}\" style=\"--rows:{}\">\n{}",
                                 is_dense ? " dense" : "", rows.size(), heat_headings(columns));
  for (const auto& [chains, cells] : rows) {
    html += fmt::format("</tr>\n<tr><th scope=\"row\">{}</th>", chains);
    for (const auto& column : columns) {
      if (!cells.contains(column.first)) {
        html += "<td class=\"none\" title=\"cannot work\">-</td>";
        continue;
      }
      const swept_point& point = *cells.at(column.first);
      const bool is_chosen = result.recommended && shown_point(result).pins == point.pins &&
                             shown_point(result).chains == point.chains;
      html += fmt::format("<td{} data-point=\"{}\" style=\"{}\" title=\"{}: {}\">{}</td>",
                          is_chosen ? " class=\"chosen\"" : "", point.number,
                          heat_style(logarithmic_share(point.test_time_s, least, most)),
                          escaped(point_label(point)), time_text(point.test_time_s),
                          time_text(point.test_time_s));
    }
  }
  page.section("heat", html_page::half, "Pins by chains",
               fmt::format("The shortest test time for each pair. Lighter is faster{}.{}",
                           result.recommended ? ", and the recommended pair is framed" : "",
                           is_dense ? fmt::format(" Pins run across, and times from {} to {}.",
                                                  time_text(least), time_text(most))
                                    : ""),
               scrolling("Test time by pins and chains", {html + "</tr>\n</table>\n"}));
}

void add_cycle_bars(html_page& page, const sweep_result& result) {
  const bool has_all = result.points.size() <= most_bars;
  std::vector<cycle_bar> bars;
  const auto add = [&](const swept_point& point) {
    bars.push_back({point.number, point_label(point), time_text(point.test_time_s), point.cycles});
  };
  if (has_all) {
    std::for_each(result.points.begin(), result.points.end(), add);
  } else {
    for (const auto& each : line_through(shown_point(result), result)) add(*each.second);
  }
  const std::string which =
      fmt::format(", around the {} point", result.recommended ? "recommended" : "fastest");
  page.section(
      "cycles", html_page::half, "Where the cycles go",
      fmt::format("Shares of the shift clock's cycles{}. In the blue ones the chains work.",
                  has_all ? "" : which),
      cycle_bars(bars));
}

void add_pareto_chart(html_page& page, const sweep_result& result) {
  std::vector<double> areas;
  std::vector<double> times;
  std::map<unsigned, std::vector<const swept_point*>> front;
  for (const swept_point& point : result.points) {
    areas.push_back(area_shown(point.area));
    times.push_back(point.test_time_s);
    if (point.pareto) front[point.pins].push_back(&point);
  }
  chart drawing(axis::fitting("Area in gate equivalents", areas, short_number),
                axis::fitting("Test time", times, time_text));
  const auto mark = [&](std::size_t series, const swept_point& point) {
    drawing.mark(series, {area_shown(point.area), point.test_time_s}, point.number,
                 fmt::format("{}: {}, {} GE", point_label(point), time_text(point.test_time_s),
                             with_commas(std::llround(point.area))));
  };
  for (const swept_point& point : result.points) {
    if (!point.pareto) mark(muted_series, point);
  }
  // Where there are more numbers of pins than series, neighbours share one.
  const std::size_t each = ceil_div(front.size(), most_series);
  // The fewest pins are drawn last, since of points that coincide they are the ones to choose.
  std::size_t place = front.size();
  for (auto pins = front.rbegin(); pins != front.rend(); ++pins) {
    const std::size_t series = --place / each;
    std::vector<position> through;
    for (const swept_point* point : pins->second) {
      through.push_back({area_shown(point->area), point->test_time_s});
    }
    std::sort(through.begin(), through.end(), [](position a, position b) { return a.x < b.x; });
    drawing.line(series, through);
    for (const swept_point* point : pins->second) mark(series, *point);
  }
  for (std::size_t first = 0; first < front.size(); first += each) {
    const auto pins_at = [&](std::size_t index) {
      return std::next(front.begin(), std::min(index, front.size() - 1))->first;
    };
    const unsigned fewest = pins_at(first);
    const unsigned most = pins_at(first + each - 1);
    drawing.legend(first / each,
                   (fewest < most ? fmt::format("{} to ", fewest) : "") + counted(most, "pin"));
  }
  if (std::any_of(result.points.begin(), result.points.end(),
                  [](const swept_point& point) { return !point.pareto; })) {
    drawing.legend(muted_series, "not on the front");
  }
  if (result.recommended)
    drawing.ring({area_shown(shown_point(result).area), shown_point(result).test_time_s});
  page.section(
      "pareto", html_page::half, "The Pareto front",
      "Coloured points are on it: no other is as good in time, pins and area, and better in one. "
      "Lines join those with the same pins.",
      drawing.finish("Test time against decoder area, with the Pareto front marked by pins"));
}

void add_kind_chart(html_page& page, const sweep_result& result) {
  std::vector<kind_point> points;
  for (const swept_point& point : result.points) {
    points.push_back({point.decoder_kind, point.area, point.test_time_s, point.number,
                      point_label(point), &point == result.choice()});
  }
  const auto differs = [&](const kind_point& each) { return each.kind != points.front().kind; };
  if (std::ranges::none_of(points, differs)) return;
  page.section(
      "kinds", html_page::half, "Kinds of decoder",
      "Lower and further left is better. A line joins the best of each kind, on any number of "
      "pins.",
      kind_chart(std::move(points), static_cast<double>(shown_point(result).budget.limit)));
}

void add_throughput_chart(html_page& page, const sweep_result& result) {
  const auto figure = [](const swept_point& point) { return point.dies_per_hour.value_or(0); };
  const auto tests_more = [&](const swept_point& a, const swept_point& b) {
    return figure(a) > figure(b);
  };
  const swept_point& most =
      *std::min_element(result.points.begin(), result.points.end(), tests_more);
  chart drawing(pins_axis(result), axis::from_zero("Dies an hour", figure(most), short_number));
  const std::string remark = draw_chain_series(drawing, result, tests_more, figure, short_number);
  page.section(
      "throughput", html_page::half, "Dies an hour",
      fmt::format("Higher is better. More pins shorten the test, but fewer dies share the {}.{}",
                  counted(result.goals.channels.value_or(0), "channel"), remark),
      drawing.finish("Dies tested in an hour against data pins, for each number of chains"));
}

}  // namespace scanfeed
