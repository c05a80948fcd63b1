#pragma once

#include <cstdint>
#include <string>
#include <string_view>

#include "compressor/readers/input/byte_input.hpp"

/// Numbers and strings as bytes: LEB128, and a string as its size and then its bytes.
namespace scanfeed::stil {

void put_number(std::uint64_t number, std::string& bytes);
void put_string(std::string_view text, std::string& bytes);

/// Both throw input_error if the bytes end early, or hold more than `most`.
std::uint64_t take_number(byte_input& bytes, std::uint64_t most = UINT64_MAX);
std::string take_string(byte_input& bytes, std::uint64_t most = UINT64_MAX);

}  // namespace scanfeed::stil
