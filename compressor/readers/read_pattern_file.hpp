#pragma once

#include <string>

#include "compressor/patterns/pattern_file.hpp"
#include "compressor/readers/input/byte_input.hpp"
#include "compressor/readers/input/read_options.hpp"

namespace scanfeed {

/// Reads STIL, ATALANTA, FAN, Fault's vectors or plain cubes, told apart by their content, gzipped
/// or not. "-" is standard input. The result has at least one pattern. Throws input_error, and
/// nothing else, for whatever is wrong with the file.
pattern_file read_pattern_file(const std::string& path, const read_options& options = {});

/// The same from an open input of which nothing has been consumed.
pattern_file read_pattern_file(byte_input& input, const read_options& options = {});

}  // namespace scanfeed
