#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

/// The fields of a row are its runs of characters between spaces, tabs, commas, semicolons and
/// double quotes.
namespace scanfeed {

/// Takes the next field off `text`; empty if there is none.
std::string_view take_row_field(std::string_view& text);

/// Which fields of a row hold its cells.
class field_choice {
 public:
  /// From "all", "2", "1+3", "2-5" or "2-". Throws input_error with the cause alone.
  static field_choice parse(std::string_view text);

  /// Fields count from 1.
  bool contains(std::uint64_t field) const;
  /// The row with blanks for all other fields, so that columns stay. Nothing if it has too few.
  std::optional<std::string> applied_to(std::string_view row) const;

 private:
  struct range {
    std::uint64_t first;
    std::uint64_t last;
  };
  std::vector<range> ranges_;
  std::uint64_t needed_ = 0;
};

/// The number in a field such as "12", "012", "12." or "12)".
std::optional<std::uint64_t> row_number_in(std::string_view field);

/// Whether a line is END or a word like it.
bool is_closing_word(std::string_view line);

/// Watches the rows of a file for signs that some of their fields are no cells.
class field_watch {
 public:
  void add(std::string_view row);
  /// What is doubtful and how --cell-fields decides it, or nothing.
  std::string doubt() const;
  /// Whether each row is two fields of one width.
  bool are_halves() const { return widths_.size() == 2 && widths_[0] == widths_[1]; }

 private:
  std::uint64_t rows_ = 0;
  std::vector<std::size_t> widths_;  // of the first row's fields
  bool same_widths_ = true;
  std::optional<std::uint64_t> next_number_;
};

}  // namespace scanfeed
