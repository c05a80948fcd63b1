#pragma once

// Reading the text of a setting. Each function throws input_error with the cause alone; the caller
// knows where the text came from.

#include <array>
#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include "compressor/table/search/options/search_options.hpp"

namespace scanfeed {

std::uint64_t whole_number(std::string_view text, std::uint64_t least, std::uint64_t most);
double real_number(std::string_view text, double least, double most);
/// Megahertz, to the nearest hertz.
std::uint64_t hertz_from_mhz(std::string_view text);
/// A number of seconds, or a number with s, ms, us or ns after it.
double seconds_from(std::string_view text);
bool truth(std::string_view text);
/// The place of `text` among `names`.
std::size_t choice(std::string_view text, std::span<const std::string_view> names);

/// "; did you mean X?" if one of the names is close to a word that is none of them, else nothing.
std::string suggestion(std::string_view word, std::span<const std::string> names);

// The words for the values of each enumeration, in its order.
inline constexpr std::array<std::string_view, 2> framing_names{"stream", "pattern"};
inline constexpr std::array<std::string_view, 3> objective_names{"stream", "total", "time"};
inline constexpr std::array<std::string_view, 2> flow_names{"handshake", "open-loop"};
inline constexpr std::array<std::string_view, 3> sharing_names{"best", "per-set", "shared"};

template <class Enum, std::size_t Count>
std::string name_of(Enum value, const std::array<std::string_view, Count>& names) {
  return std::string(names[static_cast<std::size_t>(value)]);
}

}  // namespace scanfeed
