#include "compressor/readers/rows/row_collector.hpp"

#include <fmt/format.h>

#include "compressor/base/limits.hpp"
#include "compressor/patterns/replay_builder.hpp"
#include "compressor/readers/input/text_input.hpp"

namespace scanfeed {
namespace {

std::uint64_t column_of(const numbered_line& line, std::string_view field, std::size_t position) {
  return field.data() - line.text.data() + position + 1;
}

}  // namespace

row_collector::row_collector(std::string name, std::string format, bool two_pattern)
    : file_{.name = std::move(name), .format = std::move(format)} {
  file_.conditions.two_pattern = two_pattern;
}

void row_collector::append(const numbered_line& line, std::string_view field,
                           const symbol_table& symbols, trit_string& trits) const {
  const std::size_t stop = symbols.append(field, trits);
  if (stop == field.size()) return;
  const bool has_fields = trimmed(field).find_first_of(" \t,;") != std::string_view::npos;
  throw input_error(
      file_.name, line.number, column_of(line, field, stop),
      fmt::format("stray {}; a cell is 0, 1, or X, x, -, N or 2 for don't-care{}",
                  character_at(field, stop),
                  has_fields ? ", and --cell-fields names the fields that hold cells" : ""));
}

void row_collector::add_cells(const numbered_line& line, std::string_view field,
                              const symbol_table& symbols) {
  std::uint64_t cells = row_.size();
  append(line, field, symbols, row_);
  if (field.empty() || cells > row_cells_) return;
  std::size_t position = field.size();
  if (row_.size() > row_cells_) {
    for (position = 0; cells < row_cells_ || !symbols.is_value(field[position]); ++position) {
      if (symbols.is_value(field[position])) ++cells;
    }
  }
  error_column_ = column_of(line, field, position);
}

const trit_string& row_collector::values_of(const numbered_line& line, std::string_view field) {
  scratch_.reset();
  append(line, field, cube_symbols, scratch_);
  return scratch_;
}

void row_collector::add_responses(const numbered_line& line, std::string_view field) {
  values_of(line, field);
  file_.conditions.response_bits += scratch_.size();
  file_.conditions.unknown_response_bits += scratch_.size() - scratch_.care.count_ones();
}

void row_collector::keep_values(const numbered_line& line, std::string_view field,
                                std::uint64_t count, std::string_view what, trit_string& kept) {
  const std::uint64_t given = values_of(line, field).size();
  if (given != 0 && given != count) {
    throw input_error(
        file_.name, line.number, column_of(line, field, 0),
        fmt::format("this field has {} values, but the file has {} {}", given, count, what));
  }
  check_replay_size((kept.size() + count) / 4);
  kept.append(scratch_, 0, given);
  append_unknown(kept, count - given);
}

void row_collector::end_row(const numbered_line& line) {
  if (rows_ == 0) {
    row_cells_ = row_.size();
    first_line_ = line.number;
  } else if (row_.size() != row_cells_) {
    throw input_error(file_.name, line.number, row_.size() == 0 ? 1 : error_column_,
                      fmt::format("this row has {} cells, but the one in line {} has {}",
                                  row_.size(), first_line_, row_cells_));
  }
  try {
    add_patterns();
  } catch (const input_error& error) {
    throw input_error(file_.name, line.number, error.what());
  }
  ++rows_;
  row_.reset();
}

void row_collector::add_patterns() {
  if (!file_.conditions.two_pattern) {
    if (rows_ == 0) file_.cubes = test_set(row_cells_);
    file_.cubes.add(row_);
    return;
  }
  if (row_cells_ % 2 != 0) {
    throw input_error(fmt::format(
        "a row of {} cells does not halve into the two vectors that --two-pattern expects",
        row_cells_));
  }
  const std::uint64_t half = row_cells_ / 2;
  if (rows_ == 0) file_.cubes = test_set(half);
  for (const std::uint64_t first : {std::uint64_t{0}, half}) {
    scratch_.reset();
    scratch_.append(row_, first, half);
    file_.cubes.add(scratch_);
  }
}

pattern_file row_collector::finish(std::vector<std::string> cell_names,
                                   std::uint64_t capture_cycles) {
  if (rows_ == 0) {
    throw input_error(file_.name,
                      "holds no patterns; expected STIL, ATALANTA, FAN, or rows of 0, 1 and X");
  }
  if (cell_names.size() == file_.cubes.cells()) file_.structure.cell_names = std::move(cell_names);
  scan_protocol& protocol = file_.conditions.protocol;
  if (file_.conditions.two_pattern) {
    protocol.add({});
    for (std::uint64_t row = 1; row <= rows_; ++row) {
      protocol.add({});
      protocol.add({.capture_cycles = 2, .unloads = row == rows_ ? 1U : 0U});
    }
  } else {
    protocol = scan_protocol::plain(rows_, capture_cycles);
  }
  return std::move(file_);
}

void add_names(std::string_view text, std::vector<std::string>& names) {
  for (std::string_view name = take_word(text); !name.empty() && names.size() <= limits::cells;
       name = take_word(text)) {
    names.emplace_back(name);
  }
}

}  // namespace scanfeed
