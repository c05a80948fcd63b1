#include <fmt/format.h>

#include <algorithm>

#include "compressor/base/units.hpp"
#include "scenarios/studies/compare/compare_tables.hpp"
#include "scenarios/studies/compare/compare_views.hpp"
#include "scenarios/views/html/chart.hpp"

namespace scanfeed {
namespace {

struct scheme_series {
  std::size_t number;
  std::string_view label;
};

struct scheme_mark {
  position at;
  scheme_series series;
  const method_result* result;
};

constexpr scheme_series embedding_series{muted_series, "embeds the cubes in more patterns"};

std::string compact_number(double number) {
  std::string text = with_unit(number, "");
  std::erase(text, ' ');
  return text;
}

// The marks of series 0 are named first, so that they are sure of their room.
markup area_chart(std::vector<scheme_mark> marks, const std::vector<position>& front,
                  const std::string& title, const axis::labeller& label) {
  std::stable_sort(marks.begin(), marks.end(), [](const scheme_mark& a, const scheme_mark& b) {
    return a.series.number < b.series.number;
  });
  std::vector<double> areas;
  std::vector<double> heights;
  for (const scheme_mark& mark : marks) {
    areas.push_back(mark.at.x);
    heights.push_back(mark.at.y);
  }
  chart drawing(axis::fitting("Rough area in gate equivalents", areas, compact_number),
                axis::fitting(title, heights, label));
  if (front.size() > 1) drawing.line(0, front);
  for (std::size_t i = 0; i < marks.size(); ++i) {
    const auto& [at, series, result] = marks[i];
    drawing.mark(series.number, at, i,
                 fmt::format("{}: {}, {} GE", result->method, label(at.y), area_text(at.x)));
    if (i == 0 || series.number != marks[i - 1].series.number) {
      drawing.legend(series.number, series.label);
    }
  }
  for (const scheme_mark& mark : marks) drawing.label(mark.at, mark.result->method);
  return drawing.finish(title + " against area");
}

void add_bits_chart(html_page& page, const file_comparison& file, const std::string& id,
                    const std::string& suffix) {
  std::vector<scheme_mark> marks;
  std::vector<position> front;
  for (const method_result& result : file.results) {
    if (!result.cost) continue;
    const position at{result.cost->area, static_cast<double>(result.size.total_bits())};
    const scheme_series own =
        result.pareto ? scheme_series{0, "on the front"} : scheme_series{1, "beaten in both"};
    marks.push_back({at, result.embeds ? embedding_series : own, &result});
    if (result.pareto) front.push_back(at);
  }
  if (marks.empty()) return;
  std::sort(front.begin(), front.end(), [](position a, position b) { return a.x < b.x; });
  page.section(id, html_page::half, "Bits against area" + suffix,
               "A scheme is on the front if no other takes fewer bits with less area.",
               area_chart(marks, front, "Bits", compact_number));
}

void add_test_time_chart(html_page& page, const file_comparison& file, const std::string& id,
                         const std::string& suffix) {
  std::vector<scheme_mark> marks;
  for (const method_result& result : file.results) {
    if (!result.cost || !result.time || result.embeds) continue;
    const method_time& time = *result.time;
    marks.push_back({{time.simulated ? time.simulated_area : result.cost->area, time.test_time_s},
                     time.simulated ? scheme_series{0, "simulated"}
                                    : scheme_series{muted_series, "only a lower bound"},
                     &result});
  }
  if (marks.empty()) return;
  page.section(id, html_page::half, "Test time against area" + suffix,
               "Simulated decoders count with their buffers. Embedding is left out.",
               area_chart(marks, {}, "Test time", time_text));
}

markup html_table(std::string_view label, const cell_rows& rows) {
  std::string html = "<table>\n";
  for (const auto& row : rows) {
    const bool is_header = &row == &rows.front();
    html += is_header ? "<thead><tr>" : "<tr>";
    for (std::size_t column = 0; column < row.size(); ++column) {
      const std::string text = escaped(row[column].text);
      html += fmt::format("<{0}{1}>{2}</{0}>", is_header ? "th" : "td",
                          holds_figures(rows, column) ? " class=\"number\"" : "",
                          row[column].stands_out ? "<b>" + text + "</b>" : text);
    }
    html += is_header ? "</tr></thead>\n<tbody>\n" : "</tr>\n";
  }
  return scrolling(label, {html + "</tbody>\n</table>\n"});
}

}  // namespace

std::string compare_report(const comparison& compared) {
  const bool several = compared.files.size() > 1;
  const std::string verdict = winners_text(compared, false);
  html_page page(
      {.kind = "compare",
       .subject = several ? counted(compared.files.size(), "file") : compared.files.front().file,
       .verdict = verdict.empty() ? "The schemes side by side" : verdict,
       .warnings = compared.warnings});
  std::size_t tables = 0;
  const auto add_tables = [&](const std::vector<titled_rows>& all) {
    for (const auto& [title, rows] : all) {
      page.section(fmt::format("table{}", ++tables), html_page::full, title, "",
                   html_table(title, rows));
    }
  };
  if (several) add_tables(summary_tables(compared));
  for (std::size_t i = 0; i < compared.files.size(); ++i) {
    const file_comparison& file = compared.files[i];
    const std::string suffix = several ? ": " + file.file : "";
    add_bits_chart(page, file, fmt::format("bits{}", i + 1), suffix);
    add_test_time_chart(page, file, fmt::format("time{}", i + 1), suffix);
    add_tables(file_tables(file));
  }
  markup notes;
  for (const std::string& note : compared.notes) notes += paragraph(note);
  page.section("notes", html_page::full, "Notes", "What the figures count.", notes);
  return page.text();
}

}  // namespace scanfeed
