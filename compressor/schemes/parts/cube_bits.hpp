#pragma once

// Ways through a cube that several schemes share.

#include <bit>
#include <cstdint>

#include "compressor/layout/sliced_set.hpp"

namespace scanfeed {

/// Calls `visit(position)` for each one, in rising order.
template <class Visitor>
void for_each_one(const bit_string& bits, Visitor&& visit) {
  std::uint64_t first = 0;
  for (std::uint64_t word : bits.words()) {
    for (; word != 0; word &= word - 1) visit(first + std::countr_zero(word));
    first += 64;
  }
}

inline std::uint64_t ones_in(const bit_string& bits, std::uint64_t first, std::uint64_t count) {
  std::uint64_t ones = 0;
  for (std::uint64_t done = 0; done < count; done += 64) {
    ones += std::popcount(bits.read(first + done, next_word_bits(count - done)));
  }
  return ones;
}

inline bit_string take_bits(bit_cursor& stream, std::uint64_t count) {
  bit_string bits;
  for (std::uint64_t done = 0; done < count; done += 64) {
    const unsigned next = next_word_bits(count - done);
    bits.append(stream.take(next), next);
  }
  return bits;
}

template <class Visitor>
void for_each_cube(const sliced_set& set, Visitor&& visit) {
  trit_string cube;
  for (std::uint64_t index = 0; index < set.patterns(); ++index) {
    set.read(index, cube);
    visit(cube);
  }
}

template <class Visitor>
void for_each_slice(const sliced_set& set, Visitor&& visit) {
  trit_string slice;
  for_each_cube(set, [&](const trit_string& cube) {
    for (std::uint64_t first = 0; first < cube.size(); first += set.chains()) {
      slice.reset();
      slice.append(cube, first, set.chains());
      visit(slice);
    }
  });
}

}  // namespace scanfeed
