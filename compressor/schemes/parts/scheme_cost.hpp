#pragma once

// A rough area for each scheme's decoder, as a sum of the parts that its description calls for.

#include <bit>
#include <cstdint>
#include <limits>

#include "compressor/layout/sliced_set.hpp"

namespace scanfeed {

struct scheme_cost {
  std::uint64_t flip_flops = 0;  ///< and latches
  double area = 0;               ///< in gate equivalents, with the flip-flops

  constexpr scheme_cost operator+(const scheme_cost& more) const {
    return {flip_flops + more.flip_flops, area + more.area};
  }
};

/// What a designer settles before a scheme chooses its parameters.
struct scheme_terms {
  unsigned pins = 1;
  double max_area = std::numeric_limits<double>::infinity();

  bool allow(const scheme_cost& cost) const { return cost.area <= max_area; }
};

/// In the units of `rtl --area`: a flip-flop is 6 gate equivalents, and an XOR or a multiplexer 3.
namespace parts {

constexpr scheme_cost logic(double area) { return {0, area}; }
constexpr scheme_cost xors(std::uint64_t count) { return logic(3 * static_cast<double>(count)); }
constexpr scheme_cost multiplexers(std::uint64_t count) { return xors(count); }
/// Constants that synthesis turns into gates.
constexpr scheme_cost wired_bits(std::uint64_t bits) {
  return logic(0.8 * static_cast<double>(bits));
}

/// Flip-flops that can hold their value or take another.
constexpr scheme_cost register_of(std::uint64_t bits) {
  return {bits, 9 * static_cast<double>(bits)};
}
/// Latches that are written and read by address, as in the loadable table.
constexpr scheme_cost memory_of(std::uint64_t bits) {
  return {bits, 6 * static_cast<double>(bits)};
}
constexpr scheme_cost counter_to(std::uint64_t most) {
  const std::uint64_t bits = std::bit_width(most);
  return {bits, 15 * static_cast<double>(bits)};
}

/// Reads codewords whose lengths are loaded: for each symbol its length and its rank.
constexpr scheme_cost prefix_decoder(std::uint64_t symbols) {
  return memory_of(symbols * (4 + std::bit_width(symbols - 1))) + counter_to(symbols) +
         counter_to(15);
}

/// What every decoder has: a small state machine, and a count of the shifts.
inline scheme_cost control(const sliced_set& set) {
  return scheme_cost{4, 80} + counter_to(set.slices());
}
/// The same for one that gives a bit at a time, and so must collect each slice.
inline scheme_cost serial_control(const sliced_set& set) {
  if (set.chains() == 1) return control(set);
  return control(set) + register_of(set.chains()) + counter_to(set.chains() - 1);
}
/// The same for one that gives whole slices, and can be bypassed for a pattern that comes raw.
inline scheme_cost control_with_bypass(const sliced_set& set) {
  return control(set) + multiplexers(set.chains());
}

}  // namespace parts
}  // namespace scanfeed
