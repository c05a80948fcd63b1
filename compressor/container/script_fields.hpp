#pragma once

// A test's script as a container holds it. docs/formats.md gives its fields.

#include <string>
#include <string_view>

#include "compressor/applied/applied_test.hpp"

namespace scanfeed {

/// As one gzip member.
std::string script_bytes(const test_script& script);

/// Null for no bytes. Throws input_error unless it is a sound script for so many patterns and
/// cells.
std::shared_ptr<const test_script> parse_script(std::string_view bytes, std::uint64_t patterns,
                                                std::uint32_t cells);

}  // namespace scanfeed
