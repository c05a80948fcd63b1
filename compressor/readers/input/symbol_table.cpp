#include "compressor/readers/input/symbol_table.hpp"

namespace scanfeed {

/// Appends 64 characters without a branch on any of them, if they all are values.
bool symbol_table::append_word(const char* text, trit_string& trits) const {
  std::uint64_t cares = 0;
  std::uint64_t ones = 0;
  for (unsigned first = 0; first < 64; first += 8) {
    std::uint32_t flags = 0;
#pragma GCC unroll 8
    for (unsigned i = 0; i < 8; ++i) flags |= meaning(text[first + i]) << i;
    if (flags >= separator) return false;
    cares |= std::uint64_t{flags & 0xff} << first;
    ones |= std::uint64_t{flags >> 8} << first;
  }
  trits.care.append(cares, 64);
  trits.value.append(ones, 64);
  return true;
}

std::size_t symbol_table::append(std::string_view text, trit_string& trits) const {
  std::size_t at = 0;
  while (at < text.size()) {
    if (text.size() - at >= 64 && append_word(&text[at], trits)) {
      at += 64;
      continue;
    }
    std::uint64_t cares = 0;
    std::uint64_t ones = 0;
    unsigned count = 0;
    for (; at < text.size() && count < 64 && meaning(text[at]) != stray; ++at) {
      const std::uint64_t flags = meaning(text[at]);
      cares |= (flags & care) << count;
      ones |= (flags / one & 1) << count;
      count += flags < separator ? 1 : 0;
    }
    trits.care.append(cares, count);
    trits.value.append(ones, count);
    if (count < 64) break;
  }
  return at;
}

}  // namespace scanfeed
