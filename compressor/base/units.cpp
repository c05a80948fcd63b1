#include "compressor/base/units.hpp"

#include <fmt/format.h>

#include <array>

namespace scanfeed {

std::string with_commas(std::uint64_t number) {
  std::string digits = std::to_string(number);
  for (std::size_t end = digits.size(); end > 3; end -= 3) digits.insert(end - 3, ",");
  return digits;
}

std::string counted(std::uint64_t number, std::string_view noun) {
  return fmt::format("{} {}{}", with_commas(number), noun, number == 1 ? "" : "s");
}

std::string with_unit(double value, std::string_view unit) {
  constexpr std::array prefixes{"n", "µ", "m", "", "k", "M", "G", "T"};
  constexpr std::size_t none = 3;
  const std::size_t largest = unit == "s" ? none : prefixes.size() - 1;
  std::size_t prefix = none;
  for (; value > 0 && value < 0.99995 && prefix > 0; --prefix) value *= 1000;
  for (; value >= 999.95 && prefix < largest; ++prefix) value /= 1000;
  return value >= 9999.5 ? fmt::format("{:.0f} {}{}", value, prefixes[prefix], unit)
                         : fmt::format("{:.4g} {}{}", value, prefixes[prefix], unit);
}

std::string printable(std::string_view text) {
  std::string shown;
  for (const char letter : text) {
    const auto byte = static_cast<unsigned char>(letter);
    shown += byte < 0x20 || byte == 0x7f ? fmt::format("\\x{:02x}", byte) : std::string(1, letter);
  }
  return shown;
}

}  // namespace scanfeed
