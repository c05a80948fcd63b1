#pragma once

#include <deque>
#include <optional>
#include <string>

#include "compressor/readers/input/row_fields.hpp"
#include "compressor/readers/input/text_input.hpp"
#include "compressor/readers/rows/row_collector.hpp"

namespace scanfeed {

/// The lines of plain cubes that hold more than separators and comments. Comments, row numbers and
/// fields that were not chosen are cut or blanked.
class cube_lines {
 public:
  cube_lines(line_reader& lines, std::optional<field_choice> fields);

  /// Valid until the next call. Throws input_error for an open comment or a wrong row number.
  std::optional<numbered_line> next();

 private:
  struct kept_line {
    std::string text;
    std::uint64_t number;
  };

  std::optional<numbered_line> next_in_file();
  std::string_view without_comments(std::string_view line);
  void find_row_numbers();
  void blank_row_number(std::uint64_t line_number);

  line_reader* lines_;
  std::optional<field_choice> fields_;
  std::deque<kept_line> ahead_;
  std::string plain_;
  std::string blanked_;
  std::string given_;
  std::uint64_t open_comment_line_ = 0;
  std::uint64_t first_numbered_line_ = 0;  // 0 if the rows have no numbers
  std::uint64_t next_row_number_ = 0;
};

}  // namespace scanfeed
