#include "compressor/readers/input/row_fields.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <charconv>
#include <limits>
#include <utility>

#include "compressor/base/errors.hpp"
#include "compressor/readers/input/symbol_table.hpp"
#include "compressor/readers/input/text_input.hpp"

namespace scanfeed {
namespace {

std::optional<std::uint64_t> whole_number_in(std::string_view text) {
  std::uint64_t number = 0;
  const auto parsed = std::from_chars(text.begin(), text.end(), number);
  if (parsed.ec != std::errc() || parsed.ptr != text.end()) return std::nullopt;
  return number;
}

}  // namespace

std::string_view take_row_field(std::string_view& text) {
  const auto separates = [](char symbol) { return separated_cube_symbols.is_separator(symbol); };
  const auto first = std::find_if_not(text.begin(), text.end(), separates);
  const std::string_view field(first, std::find_if(first, text.end(), separates));
  text = {field.end(), text.end()};
  return field;
}

field_choice field_choice::parse(std::string_view text) {
  constexpr std::uint64_t open_end = std::numeric_limits<std::uint64_t>::max();
  field_choice choice;
  for (std::string_view left = text == "all" ? "1-" : text;;) {
    const std::string_view item = left.substr(0, left.find_first_of("+,"));
    const std::size_t dash = item.find('-');
    const auto first = whole_number_in(item.substr(0, dash));
    auto last = dash == item.npos ? first : whole_number_in(item.substr(dash + 1));
    if (item.ends_with('-') && dash + 1 == item.size()) last = open_end;
    if (!first || !last || *first <= choice.needed_ || *last < *first ||
        (!choice.ranges_.empty() && choice.ranges_.back().last == open_end)) {
      throw input_error("must be all, or fields in rising order from 1, such as 2, 1+3 or 2-");
    }
    choice.ranges_.push_back({*first, *last});
    choice.needed_ = *last == open_end ? *first : *last;
    if (item.size() == left.size()) return choice;
    left.remove_prefix(item.size() + 1);
  }
}

bool field_choice::contains(std::uint64_t field) const {
  return std::any_of(ranges_.begin(), ranges_.end(),
                     [&](const range& each) { return each.first <= field && field <= each.last; });
}

std::optional<std::string> field_choice::applied_to(std::string_view row) const {
  std::string kept(row.size(), ' ');
  std::uint64_t count = 0;
  std::string_view left = row;
  for (auto field = take_row_field(left); !field.empty(); field = take_row_field(left)) {
    if (contains(++count)) field.copy(&kept[field.data() - row.data()], field.size());
  }
  if (count < needed_) return std::nullopt;
  return kept;
}

std::optional<std::uint64_t> row_number_in(std::string_view field) {
  if (field.ends_with('.') || field.ends_with(')')) field.remove_suffix(1);
  return whole_number_in(field);
}

bool is_closing_word(std::string_view line) {
  const std::string word = lower_case(take_row_field(line));
  return take_row_field(line).empty() &&
         (word == "end" || word == ".end" || word == "end." || word == ".e" || word == "eof");
}

void field_watch::add(std::string_view row) {
  // The first rows show the layout, and going through all would slow a large file down.
  constexpr std::uint64_t enough_rows = 16;
  if (rows_ == enough_rows) return;
  std::string_view field = take_row_field(row);
  const std::optional<std::uint64_t> number = row_number_in(field);
  const bool counts = number && (rows_ == 0 ? *number <= 1 : number == next_number_);
  next_number_ = counts ? std::optional(*number + 1) : std::nullopt;
  std::vector<std::size_t> widths;
  for (; !field.empty(); field = take_row_field(row)) widths.push_back(field.size());
  if (rows_++ == 0) widths_ = widths;
  same_widths_ = same_widths_ && widths == widths_;
}

std::string field_watch::doubt() const {
  if (widths_.size() < 2) return {};
  if (next_number_ > 2) {
    return "the first field of each row is read as a cell, but it may be the row's number; say "
           "which with --cell-fields 2- or --cell-fields all";
  }
  // Many fields of one width are cells in groups, and the last group may be short.
  const auto as_wide = std::count(widths_.begin(), widths_.end() - 1, widths_[0]);
  const bool regular = std::cmp_equal(as_wide, widths_.size() - 1) && widths_.back() <= widths_[0];
  if (!same_widths_ ||
      (regular && (widths_[0] == 1 || (widths_.size() > 3 && widths_.back() == widths_[0]))))
    return {};
  if (regular && widths_.size() > 4) return {};
  constexpr std::size_t most_shown = 8;
  return fmt::format(
      "each row has {} fields, of {}{} values, and all are read as cells. If some are responses, "
      "masks or numbers, name those that hold the cells, as in --cell-fields 1; --cell-fields all "
      "confirms this reading",
      widths_.size(),
      fmt::join(widths_.begin(), widths_.begin() + std::min(widths_.size(), most_shown), ", "),
      widths_.size() > most_shown ? ", ..." : "");
}

}  // namespace scanfeed
