#pragma once

#include <optional>
#include <string_view>

#include "compressor/patterns/pattern_file.hpp"
#include "compressor/readers/input/byte_input.hpp"
#include "compressor/readers/input/read_options.hpp"
#include "compressor/readers/input/text_input.hpp"

/// The formats with a pattern on each line. docs/patterns.md describes them. Each reader throws
/// input_error with the line, and where it helps the column.
namespace scanfeed {

pattern_file read_cubes(line_reader& lines, const read_options& options);
pattern_file read_atalanta(line_reader& lines, const read_options& options);
pattern_file read_fan(line_reader& lines, const read_options& options);

/// What follows "test N:" or "N:", if the line starts with either.
std::optional<std::string_view> after_test_number(std::string_view line);

}  // namespace scanfeed
