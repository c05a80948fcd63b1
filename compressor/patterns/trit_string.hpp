#pragma once

#include <string>
#include <string_view>

#include "compressor/base/bit_string.hpp"

namespace scanfeed {

/// A string over 0, 1 and X, two bits a cell. `value` is as long as `care` and zero under an X.
struct trit_string {
  bit_string care;
  bit_string value;

  /// From text in which anything but '0' and '1' is an X.
  static trit_string parse(std::string_view text);
  std::string text() const;

  std::uint64_t size() const { return care.size(); }
  /// '0', '1' or 'X'.
  char operator[](std::uint64_t position) const {
    return care[position] ? (value[position] ? '1' : '0') : 'X';
  }

  /// Becomes `size` times X.
  void reset(std::uint64_t size = 0) {
    care.reset(size);
    value.reset(size);
  }
  void set(std::uint64_t position, bool bit) {
    care.set(position);
    value.set(position, bit);
  }
  void push_back(char symbol) {
    care.push_back(symbol == '0' || symbol == '1');
    value.push_back(symbol == '1');
  }
  void append(const trit_string& other, std::uint64_t position, std::uint64_t count) {
    care.append(other.care, position, count);
    value.append(other.value, position, count);
  }

  /// The first position at which `bits`, of the same size, contradicts a care bit, or size().
  std::uint64_t first_conflict(const bit_string& bits) const {
    return first_conflict(bits.words());
  }
  std::uint64_t first_conflict(std::span<const std::uint64_t> found) const;

  bool operator==(const trit_string&) const = default;
};

/// A filled pattern as a string in which every bit is a care bit.
trit_string fully_specified(bit_string bits);

}  // namespace scanfeed
