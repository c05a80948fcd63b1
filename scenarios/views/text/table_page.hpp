#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace scanfeed {

enum class page_format : std::uint8_t { terminal, markdown, csv };

struct table_cell {
  std::string text;
  bool is_figure = false;  ///< ours and set to the right; all else is escaped as a user's text
  bool stands_out = false;
};

inline table_cell figure(std::string text, bool stands_out = false) {
  return {std::move(text), true, stands_out};
}

/// Rows of equal length; the first is the header.
using cell_rows = std::vector<std::vector<table_cell>>;

/// Whether a column is set to the right.
bool holds_figures(const cell_rows& rows, std::size_t column);
cell_rows transposed(const cell_rows& rows);

/// A table in one of the formats. What stands out is bold in Markdown and starred on a terminal.
std::string table_text(const cell_rows& rows, page_format format);

/// A paragraph before or after a table, with a blank line after it.
std::string paragraph_text(std::string_view words, page_format format);

}  // namespace scanfeed
