#pragma once

#include <cstdint>
#include <string>
#include <string_view>

#include "compressor/patterns/pattern_file.hpp"
#include "compressor/readers/input/symbol_table.hpp"

namespace scanfeed {

/// A line of a file, kept for messages about it.
struct numbered_line {
  std::string_view text;
  std::uint64_t number = 0;
};

/// Makes a pattern file from rows of values: what plain cubes, ATALANTA and FAN files share.
/// Everything here throws input_error with the place in the file.
class row_collector {
 public:
  row_collector(std::string name, std::string format, bool two_pattern);

  /// Appends `field`, which is a part of the line's text, to the row in hand.
  void add_cells(const numbered_line& line, std::string_view field,
                 const symbol_table& symbols = cube_symbols);
  /// Counts the expected values in `field`, which is a part of the line's text.
  void add_responses(const numbered_line& line, std::string_view field);
  /// The values of `field`, which is a part of the line's text. Valid until the next call.
  const trit_string& values_of(const numbered_line& line, std::string_view field);
  /// Ends the row in hand, which must be as long as the first.
  void end_row(const numbered_line& line);

  /// Appends the `count` values of `field` to `kept`, or as many X if it is empty. `what` names
  /// them for the message if they are not that many.
  void keep_values(const numbered_line& line, std::string_view field, std::uint64_t count,
                   std::string_view what, trit_string& kept);

  std::uint64_t rows() const { return rows_; }
  std::uint64_t row_cells() const { return row_cells_; }
  /// The names are kept if there is one for each cell. Throws if there was no row.
  pattern_file finish(std::vector<std::string> cell_names = {}, std::uint64_t capture_cycles = 1);

 private:
  void append(const numbered_line& line, std::string_view field, const symbol_table& symbols,
              trit_string& trits) const;
  void add_patterns();

  pattern_file file_;
  trit_string row_;
  trit_string scratch_;
  std::uint64_t rows_ = 0;
  std::uint64_t row_cells_ = 0;
  std::uint64_t first_line_ = 0;
  std::uint64_t error_column_ = 0;  // where the row in hand ends, or first becomes too long
};

/// Appends the words of `text` to a list of cell names, while it is within limits::cells.
void add_names(std::string_view text, std::vector<std::string>& names);

}  // namespace scanfeed
