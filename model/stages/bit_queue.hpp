#pragma once

#include "compressor/base/bit_string.hpp"

namespace scanfeed {

/// Bits in, bits out, in that order.
class bit_queue {
 public:
  /// Append here.
  bit_string& back() { return bits_; }
  bit_cursor front() const { return bit_cursor(bits_, head_); }
  std::uint64_t size() const { return bits_.size() - head_; }

  void pop(std::uint64_t count) {
    head_ += count;
    if (head_ >= tidy_bits && head_ >= size()) {
      bits_.drop_words(head_ / 64);
      head_ %= 64;
    }
  }

  void pop_into(bit_string& target, std::uint64_t count) {
    target.append(bits_, head_, count);
    pop(count);
  }

 private:
  static constexpr std::uint64_t tidy_bits = 1 << 15;

  bit_string bits_;
  std::uint64_t head_ = 0;
};

}  // namespace scanfeed
