#pragma once

#include <string>
#include <string_view>

namespace scanfeed {

/// Text as one field of a CSV file, quoted as in RFC 4180 where it has to be. Text that a
/// spreadsheet would run as a formula gets an apostrophe in front, so do not pass numbers.
inline std::string csv_field(std::string_view text) {
  const std::size_t first = text.find_first_not_of(" \t\r\n");
  const bool is_formula = first != text.npos && text.find_first_of("=+-@", first) == first;
  std::string field = is_formula ? "'" : "";
  for (const char symbol : text) field.append(symbol == '"' ? 2 : 1, symbol);
  // Some spreadsheets also split at semicolons and tabs.
  return text.find_first_of("\",;\t\r\n") == text.npos ? field : '"' + field + '"';
}

}  // namespace scanfeed
