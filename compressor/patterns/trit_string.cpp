#include "compressor/patterns/trit_string.hpp"

#include <bit>

namespace scanfeed {

trit_string trit_string::parse(std::string_view text) {
  trit_string trits;
  for (const char symbol : text) trits.push_back(symbol);
  return trits;
}

std::string trit_string::text() const {
  std::string text(size(), 'X');
  for (std::uint64_t i = 0; i < size(); ++i) text[i] = (*this)[i];
  return text;
}

std::uint64_t trit_string::first_conflict(std::span<const std::uint64_t> found) const {
  const auto cared = care.words();
  const auto wanted = value.words();
  for (std::size_t i = 0; i < cared.size(); ++i) {
    const std::uint64_t wrong = (wanted[i] ^ found[i]) & cared[i];
    if (wrong != 0) return 64 * i + std::countr_zero(wrong);
  }
  return size();
}

trit_string fully_specified(bit_string bits) {
  trit_string trits{.value = std::move(bits)};
  for (std::uint64_t done = 0; done < trits.value.size(); done += 64)
    trits.care.append(~std::uint64_t{0}, next_word_bits(trits.value.size() - done));
  return trits;
}

}  // namespace scanfeed
