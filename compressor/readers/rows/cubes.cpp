#include <fmt/format.h>

#include <algorithm>
#include <charconv>

#include "compressor/patterns/replay_builder.hpp"
#include "compressor/readers/input/reader_limits.hpp"
#include "compressor/readers/rows/cube_lines.hpp"
#include "compressor/readers/rows/line_formats.hpp"
#include "compressor/readers/rows/row_collector.hpp"

namespace scanfeed {
namespace {

constexpr std::size_t npos = std::string_view::npos;

bool is_value(char symbol) { return separated_cube_symbols.is_value(symbol); }
bool is_separator(char symbol) { return separated_cube_symbols.is_separator(symbol); }
bool is_stray(char symbol) { return !is_value(symbol) && !is_separator(symbol); }

/// The numbers of a line such as "117 214", and none for any other line.
std::vector<std::uint64_t> counts_in(std::string_view text) {
  constexpr std::size_t most_counts = 4;
  constexpr std::uint64_t largest_count = 9'999'999'999;
  std::vector<std::uint64_t> counts;
  for (const char* at = text.begin();;) {
    at = std::find_if_not(at, text.end(), is_separator);
    if (at == text.end()) return counts;
    std::uint64_t count = 0;
    const auto number = std::from_chars(at, text.end(), count);
    if (number.ec != std::errc() || *at == '0' || count > largest_count) return {};
    if (counts.size() == most_counts) return {};
    counts.push_back(count);
    at = number.ptr;
  }
}

/// A line near the top, of which only the lines below tell whether it is a row.
struct opening_line {
  explicit opening_line(const numbered_line& line)
      : text(line.text),
        number(line.number),
        cells(std::count_if(text.begin(), text.end(), is_value)),
        strays(std::count_if(text.begin(), text.end(), is_stray)),
        counts(counts_in(text)) {}

  bool counts_to(std::uint64_t count) const {
    return std::find(counts.begin(), counts.end(), count) != counts.end();
  }
  bool is_rule() const { return text.find_first_not_of("- \t") == npos; }
  bool is_spaced() const { return trimmed(text).size() > cells + strays; }

  bool has_only_wide_digits() const {
    std::uint64_t digits = 0;
    for (const std::string_view digit : {"\xef\xbc\x90", "\xef\xbc\x91"}) {
      for (auto at = text.find(digit); at != npos; at = text.find(digit, at + 1)) ++digits;
    }
    return strays == 3 * digits;
  }

  /// Such a line must not pass for a title, or a pattern would be lost without a word.
  bool is_damaged_row(std::uint64_t row_cells) const {
    // A spreadsheet may have put a word into one cell, or digits of another script into several.
    std::uint64_t fields = 0;
    std::uint64_t single_cells = 0;
    std::string_view left = text;
    for (auto field = take_row_field(left); !field.empty(); field = take_row_field(left)) {
      ++fields;
      if (field.size() == 1 && is_value(field[0])) ++single_cells;
    }
    const bool has_bits = text.find_first_of("01") != npos;
    if (counts.empty() && has_bits && single_cells + 1 >= row_cells && 2 * single_cells > fields)
      return true;
    if (has_only_wide_digits()) return true;
    const std::uint64_t marks = cells + strays;
    const bool fits = marks == row_cells || cells == row_cells;
    if (!counts.empty()) return fits && counts.size() == 1 && cells > strays && row_cells > 4;
    if (text.find_first_of("01") == npos && !fits) return false;
    return fits ? cells > strays : cells > 8 * strays;
  }

  std::string text;
  std::uint64_t number;
  std::uint64_t cells;
  std::uint64_t strays;
  std::vector<std::uint64_t> counts;
};

/// Reads up to the first line that can only be a row, or to the third that could be one.
std::vector<opening_line> read_opening(cube_lines& lines) {
  std::vector<opening_line> opening;
  std::uint64_t bytes = 0;
  unsigned possible_rows = 0;
  while (opening.size() <= limits::title_lines && bytes <= limits::line_bytes) {
    const auto next = lines.next();
    if (!next) break;
    const opening_line& line = opening.emplace_back(*next);
    bytes += line.text.size();
    if (line.strays == 0 && (++possible_rows == 3 || (line.counts.empty() && !line.is_rule()))) {
      break;
    }
  }
  return opening;
}

/// The index of the first line that is no title, rule or line of counts.
std::size_t first_row(const std::vector<opening_line>& opening) {
  const auto last = std::find_if(opening.rbegin(), opening.rend(),
                                 [](const opening_line& line) { return line.strays == 0; });
  if (last == opening.rend()) return 0;
  for (std::size_t i = 0;; ++i) {
    const opening_line& line = opening[i];
    if (line.strays > 0) {
      if (line.is_damaged_row(last->cells)) return i;
    } else if (line.cells == last->cells) {
      // "2 2" above rows such as "01" counts them.
      if (!line.is_spaced() || last->is_spaced() || !line.counts_to(last->cells)) return i;
    } else if (line.counts.empty() && !(line.is_rule() && opening[0].strays > 0)) {
      return i;
    }
  }
}

/// Words, and not a row with a mistake in it.
bool is_closing(const numbered_line& text, std::uint64_t row_cells) {
  if (std::none_of(text.text.begin(), text.text.end(), is_stray)) return false;
  if (is_closing_word(text.text)) return true;
  const opening_line line(text);
  return line.strays >= line.cells && line.cells + line.strays != row_cells &&
         !line.is_damaged_row(row_cells);
}

}  // namespace

pattern_file read_cubes(line_reader& lines, const read_options& options) {
  cube_lines content(lines, options.cell_fields);
  row_collector rows(lines.name(), "cubes", options.two_pattern);
  const auto add_row = [](row_collector& collector, const numbered_line& line) {
    collector.add_cells(line, line.text, separated_cube_symbols);
    collector.end_row(line);
  };
  const std::vector<opening_line> opening = read_opening(content);
  const std::size_t first = first_row(opening);
  field_watch fields;
  std::optional<opening_line> closing;
  const auto add_line = [&](const numbered_line& line) {
    // Nothing is left of a row that had only its number.
    const std::string_view text = trimmed(line.text);
    if (rows.rows() > 0 && !text.empty() && !is_value(text[0]) &&
        is_closing(line, rows.row_cells())) {
      if (!closing) closing.emplace(line);
      return;
    }
    // Words between rows close nothing, and are reported as the stray characters that they are.
    if (closing) add_row(rows, {closing->text, closing->number});
    fields.add(line.text);
    add_row(rows, line);
  };
  for (std::size_t i = first; i < opening.size(); ++i)
    add_line({opening[i].text, opening[i].number});
  while (const auto line = content.next()) add_line(*line);

  // A line such as "110" was left out as a count. If it counts nothing, it is a row after all,
  // and reading it as one reports the first row of another length.
  for (std::size_t i = 0; i < first; ++i) {
    const opening_line& line = opening[i];
    if (line.strays > 0 || line.is_rule() || line.counts_to(rows.rows()) ||
        line.counts_to(rows.row_cells())) {
      continue;
    }
    row_collector again(lines.name(), "cubes", false);
    for (; i < opening.size(); ++i) add_row(again, {opening[i].text, opening[i].number});
  }
  pattern_file file = rows.finish();
  if (closing && !is_closing_word(closing->text)) {
    file.warnings.push_back(fmt::format("{}:{}: the text after the last row is skipped: {}",
                                        file.name, closing->number,
                                        excerpt(trimmed(closing->text))));
  }
  if (const std::string doubt = fields.doubt();
      !doubt.empty() && !options.cell_fields && !(options.two_pattern && fields.are_halves())) {
    file.warnings.push_back(fmt::format("{}: {}", file.name, doubt));
  }
  if (options.keep_replay) file.replay = plain_replay(file);
  return file;
}

}  // namespace scanfeed
