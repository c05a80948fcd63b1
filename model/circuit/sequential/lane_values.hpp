#pragma once

#include <array>
#include <bit>
#include <cstdint>

namespace scanfeed {

/// A bit for each of the machines that a sequential_simulator runs side by side.
struct alignas(32) lane_bits {
  static constexpr unsigned lanes = 256;

  std::array<std::uint64_t, lanes / 64> words{};

  static lane_bits all() { return ~lane_bits{}; }
  bool operator[](unsigned lane) const { return (words[lane / 64] >> lane % 64 & 1) != 0; }
  void set(unsigned lane, bool bit = true) { words[lane / 64] |= std::uint64_t{bit} << lane % 64; }
  bool any() const { return (words[0] | words[1] | words[2] | words[3]) != 0; }

  lane_bits operator~() const { return {{~words[0], ~words[1], ~words[2], ~words[3]}}; }
  lane_bits operator&(const lane_bits& other) const {
    return {{words[0] & other.words[0], words[1] & other.words[1], words[2] & other.words[2],
             words[3] & other.words[3]}};
  }
  lane_bits operator|(const lane_bits& other) const {
    return {{words[0] | other.words[0], words[1] | other.words[1], words[2] | other.words[2],
             words[3] | other.words[3]}};
  }
  lane_bits operator^(const lane_bits& other) const {
    return {{words[0] ^ other.words[0], words[1] ^ other.words[1], words[2] ^ other.words[2],
             words[3] ^ other.words[3]}};
  }
  lane_bits& operator&=(const lane_bits& other) { return *this = *this & other; }
  lane_bits& operator|=(const lane_bits& other) { return *this = *this | other; }

  template <class Visit>
  void for_each(const Visit& visit) const {
    for (unsigned word = 0; word < words.size(); ++word) {
      for (std::uint64_t left = words[word]; left != 0; left &= left - 1)
        visit(64 * word + std::countr_zero(left));
    }
  }
};

/// 0, 1 or X in each lane.
struct lane_values {
  lane_bits one;
  lane_bits zero;

  /// '0', '1', or anything else for X.
  static lane_values all(char value) {
    return {value == '1' ? lane_bits::all() : lane_bits{},
            value == '0' ? lane_bits::all() : lane_bits{}};
  }
  char operator[](unsigned lane) const { return one[lane] ? '1' : (zero[lane] ? '0' : 'X'); }
  const lane_bits& at(bool level) const { return level ? one : zero; }
  lane_bits known() const { return one | zero; }
  lane_values inverted(bool invert = true) const { return invert ? lane_values{zero, one} : *this; }
  lane_bits differences(const lane_values& other) const {
    return (one ^ other.one) | (zero ^ other.zero);
  }
  /// X wherever the two differ.
  lane_values common(const lane_values& other) const {
    return {one & other.one, zero & other.zero};
  }
};

}  // namespace scanfeed
