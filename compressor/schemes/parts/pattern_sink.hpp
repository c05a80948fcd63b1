#pragma once

#include <cstdint>
#include <functional>

#include "compressor/base/bit_string.hpp"

namespace scanfeed {

/// What a decoder is built for.
struct set_shape {
  std::uint64_t patterns = 0;
  std::uint64_t pattern_bits = 0;
  unsigned chains = 1;
};

/// Cuts what a decoder gives into patterns. Bits after the last pattern are dropped.
class pattern_sink {
 public:
  pattern_sink(const set_shape& shape, std::function<void(const bit_string& slices)> take_pattern)
      : shape_(shape), take_pattern_(std::move(take_pattern)), patterns_left_(shape.patterns) {}

  const set_shape& shape() const { return shape_; }
  bool full() const { return patterns_left_ == 0; }
  std::uint64_t left_in_pattern() const { return shape_.pattern_bits - pattern_.size(); }

  /// The lowest `count` bits, up to 64.
  void put(std::uint64_t bits, unsigned count);
  void put(const bit_string& bits);
  void put_run(bool bit, std::uint64_t length);

  /// Calls `decode_token(cursor)` until the last pattern is whole. Throws check_failure unless that
  /// takes exactly the bits of `stream`.
  void fill_from(const bit_string& stream, const std::function<void(bit_cursor&)>& decode_token);

 private:
  set_shape shape_;
  std::function<void(const bit_string&)> take_pattern_;
  std::uint64_t patterns_left_;
  bit_string pattern_;
};

}  // namespace scanfeed
