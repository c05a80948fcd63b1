#include "compressor/readers/rows/cube_lines.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace scanfeed {
namespace {

bool only_separates(std::string_view text) {
  return std::all_of(text.begin(), text.end(),
                     [](char symbol) { return separated_cube_symbols.is_separator(symbol); });
}

bool only_cells(std::string_view text) {
  return std::all_of(text.begin(), text.end(), [](char symbol) {
    return separated_cube_symbols.is_value(symbol) || separated_cube_symbols.is_separator(symbol);
  });
}

bool is_remark(std::string_view text) {
  if (text[0] == '*' || text[0] == '%' || text[0] == '!') return true;
  // These marks can also start a row.
  return (text[0] == ';' || text.starts_with("-- ")) && !only_cells(text);
}

}  // namespace

cube_lines::cube_lines(line_reader& lines, std::optional<field_choice> fields)
    : lines_(&lines), fields_(std::move(fields)) {
  if (!fields_) find_row_numbers();
}

std::optional<numbered_line> cube_lines::next_in_file() {
  while (auto line = lines_->next()) {
    if (line->find('\xa0') != line->npos) {
      plain_ = *line;
      for (std::size_t at = 0; (at = plain_.find(no_break_space, at)) != plain_.npos;) {
        plain_.replace(at, 2, "  ");
      }
      line = plain_;
    }
    const std::string_view text = without_comments(*line);
    if (!only_separates(text) && !is_remark(trimmed(text))) {
      return numbered_line{text, lines_->number()};
    }
  }
  if (open_comment_line_ != 0) {
    throw input_error(lines_->name(), open_comment_line_, "this comment is never closed");
  }
  return std::nullopt;
}

std::string_view cube_lines::without_comments(std::string_view line) {
  if (open_comment_line_ == 0 && line.find('/') == line.npos) return line.substr(0, line.find('#'));
  blanked_ = line;
  for (std::size_t at = 0; at < line.size(); ++at) {
    const std::string_view rest = line.substr(at);
    const bool inside = open_comment_line_ != 0;
    if (rest.starts_with(inside ? "*/" : "/*")) {
      open_comment_line_ = inside ? 0 : lines_->number();
      blanked_.replace(at++, 2, "  ");
    } else if (inside) {
      blanked_[at] = ' ';
    } else if (rest.starts_with('#') || rest.starts_with("//")) {
      blanked_.resize(at);
      break;
    }
  }
  return blanked_;
}

/// Rows have numbers if their first fields count from 0 or 1, and one of those is no cells.
void cube_lines::find_row_numbers() {
  constexpr std::size_t most_lines = 32;
  constexpr std::size_t most_bytes = 1 << 26;
  for (std::size_t bytes = 0; ahead_.size() < most_lines && bytes < most_bytes;) {
    const auto line = next_in_file();
    if (!line) break;
    ahead_.push_back({std::string(line->text), line->number});
    bytes += line->text.size();
  }
  std::optional<std::uint64_t> expected;
  for (std::size_t first = 0, index = 0; index < ahead_.size(); ++index) {
    std::string_view rest = ahead_[index].text;
    const std::string_view field = take_row_field(rest);
    const std::optional<std::uint64_t> number = row_number_in(field);
    if (!number || only_separates(rest) || !only_cells(rest)) {
      expected.reset();
      continue;
    }
    if (number != expected) {
      first = index;
      next_row_number_ = *number;
    }
    expected = *number + 1;
    if (next_row_number_ > 1 || only_cells(field)) continue;
    first_numbered_line_ = ahead_[first].number;
    return;
  }
}

void cube_lines::blank_row_number(std::uint64_t line_number) {
  std::string_view rest = given_;
  const std::string_view field = take_row_field(rest);
  const std::optional<std::uint64_t> number = row_number_in(field);
  if (!number && !only_cells(given_)) return;
  if (number != next_row_number_) {
    throw input_error(lines_->name(), line_number, field.data() - given_.data() + 1,
                      fmt::format("the rows are numbered, and this one is not number {}; if no row "
                                  "is missing, give --cell-fields 2-",
                                  next_row_number_));
  }
  ++next_row_number_;
  given_.replace(field.data() - given_.data(), field.size(), field.size(), ' ');
}

std::optional<numbered_line> cube_lines::next() {
  std::optional<numbered_line> line;
  if (ahead_.empty()) {
    line = next_in_file();
    if (!line || (!fields_ && first_numbered_line_ == 0)) return line;
    given_ = line->text;
  } else {
    line = {{}, ahead_.front().number};
    given_ = std::move(ahead_.front().text);
    ahead_.pop_front();
  }
  if (first_numbered_line_ != 0 && line->number >= first_numbered_line_) {
    blank_row_number(line->number);
  }
  if (fields_) {
    std::optional<std::string> chosen = fields_->applied_to(given_);
    if (chosen) {
      given_ = std::move(*chosen);
    } else if (given_.find_first_of("01") != given_.npos && only_cells(given_)) {
      throw input_error(lines_->name(), line->number,
                        "this row has fewer fields than --cell-fields names");
    }
  }
  line->text = given_;
  return line;
}

}  // namespace scanfeed
