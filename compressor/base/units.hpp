#pragma once

// Figures and names as people read them.

#include <cstdint>
#include <string>
#include <string_view>

namespace scanfeed {

/// 1,234,567
std::string with_commas(std::uint64_t number);
/// "1 chain", "1,200 chains"
std::string counted(std::uint64_t number, std::string_view noun);
/// Four digits with an SI prefix: "12.35 ms", "50 MHz".
std::string with_unit(double value, std::string_view unit);
inline std::string time_text(double seconds) { return with_unit(seconds, "s"); }
/// With control characters spelt out, so that a name cannot steer a terminal.
std::string printable(std::string_view text);

}  // namespace scanfeed
