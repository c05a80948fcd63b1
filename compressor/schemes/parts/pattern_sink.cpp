#include "compressor/schemes/parts/pattern_sink.hpp"

#include <algorithm>

#include "compressor/base/errors.hpp"

namespace scanfeed {

void pattern_sink::put(std::uint64_t bits, unsigned count) {
  while (count > 0 && !full()) {
    const auto taken = static_cast<unsigned>(std::min<std::uint64_t>(count, left_in_pattern()));
    pattern_.append(bits, taken);
    bits = bits >> 1 >> (taken - 1);
    count -= taken;
    if (left_in_pattern() == 0) {
      take_pattern_(pattern_);
      pattern_.reset();
      --patterns_left_;
    }
  }
}

void pattern_sink::put(const bit_string& bits) {
  for (std::uint64_t done = 0; done < bits.size(); done += 64) {
    put(bits.read(done, 64), next_word_bits(bits.size() - done));
  }
}

void pattern_sink::put_run(bool bit, std::uint64_t length) {
  for (std::uint64_t done = 0; done < length && !full(); done += 64) {
    put(bit ? low_bits(64) : 0, next_word_bits(length - done));
  }
}

void pattern_sink::fill_from(const bit_string& stream,
                             const std::function<void(bit_cursor&)>& decode_token) {
  bit_cursor cursor(stream);
  while (!full() && !cursor.overrun()) decode_token(cursor);
  if (cursor.overrun()) throw check_failure("the stream ends before the last pattern");
  if (cursor.left() != 0) throw check_failure("the stream goes on after the last pattern");
}

}  // namespace scanfeed
