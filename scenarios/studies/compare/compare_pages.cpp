#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <map>

#include "scenarios/studies/compare/compare_tables.hpp"
#include "scenarios/studies/compare/compare_views.hpp"
#include "scenarios/studies/compare/set_names.hpp"

namespace scanfeed {
namespace {

template <class Number>
table_cell exact(Number number) {
  return figure(fmt::format("{}", number));
}

table_cell timing_cell(bool simulated) { return {simulated ? "simulated" : "bound"}; }

std::vector<table_cell> csv_line(const file_comparison& file, const method_result& result) {
  const auto& time = result.time;
  const auto& cost = result.cost;
  const table_cell none;
  return {{file.file},
          {result.method},
          exact(result.size.total_bits()),
          exact(result.rate),
          exact(file.original_bits),
          exact(result.size.stream_bits),
          exact(result.size.table_bits),
          {parameter_text(result.parameters)},
          time ? exact(time->tester_cycles) : none,
          time ? exact(time->test_time_s) : none,
          time ? exact(time->speedup) : none,
          time ? timing_cell(time->simulated) : none,
          cost ? exact(cost->flip_flops) : none,
          cost ? exact(std::llround(cost->area)) : none,
          time && time->simulated ? exact(std::llround(time->simulated_area)) : none,
          cost ? exact(result.within_area) : none,
          exact(result.embeds),
          exact(result.patterns_applied)};
}

cell_rows csv_rows(const comparison& compared) {
  cell_rows rows(1);
  for (const char* name :
       {"file", "method", "bits", "rate", "original_bits", "stream_bits", "table_bits",
        "parameters", "tester_cycles", "test_time_s", "speedup", "timing", "flip_flops",
        "decoder_area", "simulated_area", "within_area", "embeds", "patterns_applied"}) {
    rows.front().push_back({name});
  }
  for (const file_comparison& file : compared.files) {
    for (const method_result& result : file.results) rows.push_back(csv_line(file, result));
  }
  for (const method_mean& mean : compared.means) {
    std::map<std::string, table_cell> known = {{"file", {"(mean)"}},
                                               {"method", {mean.method}},
                                               {"rate", exact(mean.rate)},
                                               {"embeds", exact(mean.embeds)}};
    if (mean.area) known["decoder_area"] = exact(std::llround(*mean.area));
    if (mean.speedup) {
      known["speedup"] = exact(*mean.speedup);
      known["timing"] = timing_cell(mean.simulated);
    }
    rows.emplace_back();
    for (const table_cell& column : rows.front()) rows.back().push_back(known[column.text]);
  }
  return rows;
}

// The last column counts the table, so it does not compete for the mark.
std::vector<table_cell> paper_line(std::vector<table_cell> line, const std::vector<double>& rates) {
  const std::string highest = rate_cell(*std::max_element(rates.begin(), rates.end() - 1)).text;
  for (const double& rate : rates) {
    line.push_back(rate_cell(rate, &rate != &rates.back() && rate_cell(rate).text == highest));
  }
  return line;
}

cell_rows paper_rows(const paper_table& table) {
  cell_rows rows = {{{"Circuit"}, {"Test set size"}}};
  std::vector<double> means;
  std::vector<table_cell> published = {{"Paper's average"}, {}};
  for (const paper_column& column : table.columns) {
    rows.front().push_back({column.title});
    means.push_back(column.mean);
    published.push_back(column.published_mean ? rate_cell(*column.published_mean) : table_cell{});
  }
  const std::vector<std::string> labels = labels_of(table.rows);
  for (std::size_t i = 0; i < labels.size(); ++i) {
    rows.push_back(
        paper_line({{labels[i]}, exact(table.rows[i].original_bits)}, table.rows[i].rates));
  }
  rows.push_back(paper_line({{"Average"}, {}}, means));
  rows.push_back(published);
  return rows;
}

cell_rows csv_rows(const paper_tables& rebuilt) {
  cell_rows rows = {{{"table"}, {"file"}, {"original_bits"}, {"column"}, {"rate"}}};
  for (const paper_table& table : rebuilt.tables) {
    for (const paper_row& row : table.rows) {
      for (std::size_t i = 0; i < row.rates.size(); ++i) {
        rows.push_back({exact(table.number),
                        {row.file},
                        exact(row.original_bits),
                        {table.columns[i].key},
                        exact(row.rates[i])});
      }
    }
    for (const paper_column& column : table.columns) {
      rows.push_back({exact(table.number), {"(mean)"}, {}, {column.key}, exact(column.mean)});
    }
  }
  return rows;
}

std::string with_notes(std::string text, const std::vector<std::string>& notes,
                       page_format format) {
  std::string joined;
  for (const std::string& note : notes) joined += (joined.empty() ? "" : " ") + note;
  text += paragraph_text(joined, format);
  text.pop_back();
  return text;
}

}  // namespace

std::string as_page(const comparison& compared, page_format format, bool details) {
  if (format == page_format::csv) return table_text(csv_rows(compared), format);
  const bool several = compared.files.size() > 1;
  std::string text;
  const auto add = [&](const std::vector<titled_rows>& tables) {
    for (const auto& [title, rows] : tables) {
      text += paragraph_text(title, format) + table_text(rows, format);
    }
  };
  for (const file_comparison& file : compared.files) {
    if (details || !several) add(file_tables(file));
  }
  if (several) add(summary_tables(compared));
  for (const bool embedding : {false, true}) {
    const std::string winners = winners_text(compared, embedding);
    if (!winners.empty()) text += paragraph_text(winners, format);
  }
  return with_notes(std::move(text), compared.notes, format);
}

std::string as_page(const paper_tables& rebuilt, page_format format) {
  if (format == page_format::csv) return table_text(csv_rows(rebuilt), format);
  std::string text;
  for (const paper_table& table : rebuilt.tables) {
    text += paragraph_text(table.title, format) + table_text(paper_rows(table), format);
  }
  return with_notes(std::move(text), rebuilt.notes, format);
}

}  // namespace scanfeed
