#pragma once

#include "compressor/patterns/pattern_file.hpp"
#include "compressor/readers/input/byte_input.hpp"
#include "compressor/readers/input/read_options.hpp"
namespace scanfeed::stil {

/// Reads decoded STIL text, a statement at a time. docs/patterns.md says what is understood.
/// Throws input_error with the file and line.
pattern_file read_stil(byte_input& text, const read_options& options);

}  // namespace scanfeed::stil
