#include "scenarios/studies/sweep/sweep_report.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <cmath>

#include "compressor/base/units.hpp"
#include "scenarios/studies/sweep/point_columns.hpp"
#include "scenarios/studies/sweep/point_words.hpp"
#include "scenarios/studies/sweep/sweep_charts.hpp"
#include "scenarios/studies/sweep/verdict.hpp"

namespace scanfeed {
namespace {

std::vector<tile> tiles_of(const swept_point& point) {
  return {
      {"Test time", time_text(point.test_time_s),
       point.number == 0 ? "plain scan" : counted(point.cycles.tester_cycles, "tester cycle")},
      point.hardware_speedup
          ? tile{"Hardware speed-up", fmt::format("{:.2f}×", *point.hardware_speedup),
                 fmt::format("{:.2f}× over the source's test", point.speedup)}
          : tile{"Speed-up", fmt::format("{:.2f}×", point.speedup),
                 time_text(point.baseline_time_s) + " with raw bits"},
      {"Data pins", with_commas(point.pins), counted(point.channels_per_die, "channel") + " a die"},
      {"Chains", with_commas(point.chains), fmt::format("total rate {:.1f}%", point.total_rate)},
      {"Added area", rounded(point.area) + " GE",
       point.decoder_kind + (point.entries > 0
                                 ? fmt::format(", K {}, L {}", point.block_bits, point.entries)
                                 : "")}};
}

page_lead lead_of(const sweep_result& result) {
  page_lead lead{.kind = "sweep",
                 .subject = fmt::format("{}", fmt::join(result.files, ", ")),
                 .verdict = recommendation(result),
                 .findings = findings(result),
                 .warnings = result.warnings};
  if (const swept_point* choice = result.choice()) {
    lead.tiles = tiles_of(*choice);
    lead.command = choice->planned.command;
  }
  return lead;
}

markup channel_table(const swept_point& point, const sweep_goals& goals) {
  std::string html = "<table class=\"facts\">\n";
  const auto row = [&](std::string_view label, const std::string& figure) {
    html += fmt::format("<tr><th scope=\"row\">{}</th><td class=\"number\">{}</td></tr>\n", label,
                        figure);
  };
  row("Data pins", with_commas(point.pins));
  row(point.out_pins > 0 || point.scan_out_channels > 1 ? "Scan-out pins"
                                                        : "Scan-out, compacted on the chip",
      with_commas(point.scan_out_channels));
  row("Control pins", with_commas(point.control_channels));
  row(goals.contacted_pins ? "Primary pins contacted" : "Primary pins",
      with_commas(contacted_pins(point, goals)));
  row("<b>Channels a die</b>", with_commas(point.channels_per_die));
  row("Dies in parallel", with_commas(point.dies_in_parallel.value_or(0)));
  row("Test and index time", time_text(point.test_time_s + goals.index_time_s));
  row("<b>Dies an hour</b>", with_commas(std::llround(point.dies_per_hour.value_or(0))));
  if (point.cost_per_die) row("<b>Cost of a million dies</b>", cost_text(*point.cost_per_die));
  return {html + "</table>\n"};
}

std::string command_cell(const planned_point& point) {
  return fmt::format(
      "<td class=\"command\"><details><summary>show</summary><code>{}</code></details></td>",
      escaped(point.command));
}

markup point_table(const sweep_result& result) {
  const std::vector<point_column> columns = point_columns(result);
  std::string html = "<table class=\"sortable\">\n<thead><tr><th class=\"number\">Point</th>";
  for (const point_column& column : columns) {
    html += fmt::format("<th{}>{}</th>", column.value ? " class=\"number\"" : "",
                        escaped(column.title));
  }
  html += "<th class=\"command\">Command</th></tr></thead>\n<tbody>\n";
  for (std::size_t place = 0; place < result.points.size(); ++place) {
    const swept_point& point = result.points[place];
    html += fmt::format("<tr data-point=\"{0}\"{1}><td class=\"number\">{0}</td>", point.number,
                        place == result.recommended ? " class=\"chosen\"" : "");
    for (const point_column& column : columns) {
      html += column.value
                  ? fmt::format("<td class=\"number\" data-value=\"{}\">", column.value(point))
                  : "<td>";
      html += escaped(column.text(point)) + "</td>";
    }
    html += command_cell(point.planned) + "</tr>\n";
  }
  return scrolling("All points", {html + "</tbody>\n</table>\n"});
}

markup infeasible_table(const sweep_result& result) {
  std::string html =
      "<table>\n<thead><tr><th class=\"number\">Point</th><th>Settings</th><th>Reason</th>"
      "<th class=\"command\">Command</th></tr></thead>\n<tbody>\n";
  for (const infeasible_point& point : result.infeasible) {
    html += fmt::format(
        "<tr><td class=\"number\">{}</td><td>{}</td><td class=\"prose\">{}</td>{}</tr>\n",
        point.number, escaped(given_text(point.planned)), escaped(point.reason),
        command_cell(point.planned));
  }
  return scrolling("Points that cannot work", {html + "</tbody>\n</table>\n"});
}

}  // namespace

std::string sweep_report(const sweep_result& result) {
  html_page page(lead_of(result));
  if (!result.points.empty()) {
    add_time_chart(page, result);
    add_heat_map(page, result);
    add_cycle_bars(page, result);
    add_kind_chart(page, result);
    add_pareto_chart(page, result);
    if (result.goals.channels) {
      const swept_point& point = result.choice() ? *result.choice() : result.points[result.fastest];
      add_throughput_chart(page, result);
      page.section("channels", html_page::half, "From pins to dies",
                   "With " + point_label(point) + ".", channel_table(point, result.goals));
    }
    page.section("points", html_page::full, "Every point",
                 "Each was simulated and verified. On a screen, a heading sorts by its column, and "
                 "the command "
                 "at the end of a row reproduces it.",
                 point_table(result));
  }
  if (!result.infeasible.empty()) {
    page.section("infeasible", html_page::full, "Points that cannot work",
                 "Run alone, each is refused for the same reason.", infeasible_table(result));
  }
  page.section("sweep", html_page::full, "This sweep", "The command that runs all of it again.",
               command_box(result.command));
  return page.text();
}

}  // namespace scanfeed
