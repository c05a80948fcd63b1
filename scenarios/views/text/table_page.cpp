#include "scenarios/views/text/table_page.hpp"

#include <algorithm>

#include "compressor/base/units.hpp"
#include "scenarios/views/text/csv.hpp"
#include "scenarios/views/text/markdown.hpp"
#include "scenarios/views/text/text_page.hpp"

namespace scanfeed {
namespace {

// In characters of UTF-8.
std::size_t width_of(const std::string& text) {
  return std::count_if(text.begin(), text.end(), [](char byte) { return (byte & 0xc0) != 0x80; });
}

std::string terminal_table(const cell_rows& rows) {
  std::vector<std::string> lines(rows.size());
  for (std::size_t column = 0; column < rows.front().size(); ++column) {
    std::size_t width = 0;
    for (const auto& row : rows) width = std::max(width, width_of(printable(row[column].text)));
    const bool to_the_right = holds_figures(rows, column);
    for (std::size_t line = 0; line < rows.size(); ++line) {
      const std::string text = printable(rows[line][column].text);
      const std::string padding(width - width_of(text), ' ');
      lines[line] += to_the_right ? padding + text : text + padding;
      lines[line] += rows[line][column].stands_out ? "* " : "  ";
    }
  }
  std::string text;
  for (const std::string& line : lines)
    text += "  " + line.substr(0, line.find_last_not_of(' ') + 1) + "\n";
  return text + "\n";
}

std::string markdown_table(const cell_rows& rows) {
  std::string text;
  for (const auto& row : rows) {
    for (const table_cell& cell : row) {
      const std::string shown = cell.is_figure ? cell.text : markdown_text(cell.text);
      text += cell.stands_out ? "| **" + shown + "** " : "| " + shown + " ";
    }
    text += "|\n";
    if (&row != &rows.front()) continue;
    for (std::size_t column = 0; column < row.size(); ++column) {
      text += holds_figures(rows, column) ? "| ---: " : "| --- ";
    }
    text += "|\n";
  }
  return text + "\n";
}

std::string csv_text(const cell_rows& rows) {
  std::string text;
  for (const auto& row : rows) {
    for (const table_cell& cell : row)
      text += (cell.is_figure ? cell.text : csv_field(cell.text)) + ",";
    text.back() = '\n';
  }
  return text;
}

}  // namespace

bool holds_figures(const cell_rows& rows, std::size_t column) {
  return std::any_of(rows.begin(), rows.end(),
                     [&](const auto& row) { return row[column].is_figure; });
}

cell_rows transposed(const cell_rows& rows) {
  cell_rows columns(rows.front().size());
  for (const auto& row : rows) {
    for (std::size_t column = 0; column < row.size(); ++column)
      columns[column].push_back(row[column]);
  }
  return columns;
}

std::string table_text(const cell_rows& rows, page_format format) {
  if (format == page_format::csv) return csv_text(rows);
  return format == page_format::markdown ? markdown_table(rows) : terminal_table(rows);
}

std::string paragraph_text(std::string_view words, page_format format) {
  if (format == page_format::markdown) return markdown_text(words) + "\n\n";
  text_page page;
  page.paragraph(words);
  return page.text() + "\n";
}

}  // namespace scanfeed
