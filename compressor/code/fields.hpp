#pragma once

// The kinds of field that a container is made of.

#include <cstdint>
#include <string>
#include <string_view>

#include "compressor/base/bit_string.hpp"

namespace scanfeed {

class field_writer {
 public:
  void raw(std::string_view bytes) { bytes_ += bytes; }
  /// Four bytes, least significant first.
  void word(std::uint32_t value);
  /// LEB128.
  void number(std::uint64_t value);
  /// A length in bytes, then the bytes.
  void text(std::string_view bytes);
  /// A length in bits, then the bits, eight a byte with the first lowest.
  void bits(const bit_string& string);

  std::string& bytes() { return bytes_; }

 private:
  std::string bytes_;
};

/// Reads what field_writer writes. Throws input_error past the end or past a field's limit.
class field_reader {
 public:
  explicit field_reader(std::string_view bytes) : left_(bytes) {}

  std::string_view raw(std::uint64_t count);
  std::uint32_t word();
  /// `what` names the number in the error for one outside `least` to `most`.
  std::uint64_t number(std::string_view what, std::uint64_t least, std::uint64_t most);
  std::string_view text();
  bit_string bits();

  std::uint64_t bytes_left() const { return left_.size(); }

 private:
  std::string_view left_;
};

}  // namespace scanfeed
