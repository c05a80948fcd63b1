#pragma once

// The .sfc container. docs/formats.md gives its bytes.

#include <functional>
#include <string>
#include <string_view>

#include "compressor/applied/applied_test.hpp"

namespace scanfeed {

inline constexpr std::string_view container_magic = "\x89SFC\r\n\x1a\n";

/// In the test's own version, so that a container that was read is written as it was.
std::string container_bytes(const applied_test& test);

/// Whether a file that starts like this is a container, even one whose first bytes are damaged.
bool looks_like_container(std::string_view first_bytes);

/// Reads what decoder_code::write wrote for a decoder of that kind. Throws input_error.
using code_parser =
    std::function<shared_code(std::string_view kind, field_reader&, const load_shape&)>;

/// Throws input_error, naming `file`, for anything but a whole and undamaged container.
applied_test parse_container(std::string_view bytes, std::string_view file,
                             const code_parser& parse_code);

}  // namespace scanfeed
