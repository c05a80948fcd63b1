#pragma once

#include "compressor/patterns/pattern_file.hpp"
#include "compressor/readers/input/byte_input.hpp"
#include "compressor/readers/input/read_options.hpp"
namespace scanfeed {

/// Reads the decoded text of a .tv.json file, which the ATPG of the Fault toolchain writes. Throws
/// input_error.
pattern_file read_fault_vectors(byte_input& text, const read_options& options);

}  // namespace scanfeed
