#pragma once

// Sixteen hexadecimal digits that change when what they were made from does.

#include <string>
#include <string_view>

#include "scenarios/flow/input/test_input.hpp"

namespace scanfeed {

std::string fingerprint(std::string_view bytes);

/// Of what was read and not of the files, since a file can include others or be a pipe.
std::string fingerprint(const test_input& input);

/// With the files that it includes, if it is Verilog. Throws input_error if the file cannot be
/// read.
std::string file_fingerprint(const std::string& path);

}  // namespace scanfeed
