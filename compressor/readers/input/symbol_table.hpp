#pragma once

#include <array>
#include <cstdint>
#include <string_view>

#include "compressor/patterns/trit_string.hpp"

namespace scanfeed {

/// What each character of a row of values stands for.
class symbol_table {
 public:
  constexpr symbol_table(std::string_view zeros, std::string_view ones, std::string_view dont_cares,
                         std::string_view separators = {}) {
    meanings_.fill(stray);
    for (const unsigned char symbol : zeros) meanings_[symbol] = care;
    for (const unsigned char symbol : ones) meanings_[symbol] = care | one;
    for (const unsigned char symbol : dont_cares) meanings_[symbol] = 0;
    for (const unsigned char symbol : separators) meanings_[symbol] = separator;
  }

  bool is_value(char symbol) const { return meaning(symbol) < separator; }
  bool is_separator(char symbol) const { return meaning(symbol) == separator; }

  /// Appends the values of `text` up to the first character that is neither a value nor a
  /// separator, and gives that character's position, or the size of the text.
  std::size_t append(std::string_view text, trit_string& trits) const;

 private:
  // A byte apart, so that eight meanings shifted by 0 to 7 add up to a byte of each flag.
  static constexpr std::uint32_t care = 1;
  static constexpr std::uint32_t one = 1 << 8;
  static constexpr std::uint32_t separator = 1 << 16;
  static constexpr std::uint32_t stray = 1 << 24;

  std::uint32_t meaning(char symbol) const { return meanings_[static_cast<unsigned char>(symbol)]; }
  bool append_word(const char* text, trit_string& trits) const;

  std::array<std::uint32_t, 256> meanings_{};
};

inline constexpr symbol_table cube_symbols("0", "1", "Xx-Nn2");
/// The same with what people and spreadsheets put between cells.
inline constexpr symbol_table separated_cube_symbols("0", "1", "Xx-Nn2", " \t,;\"\f");

}  // namespace scanfeed
