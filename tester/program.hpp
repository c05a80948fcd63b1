#pragma once

#include <cstdint>
#include <vector>

#include "compressor/applied/applied_test.hpp"

namespace scanfeed {

/// What the tester drives on one group of pins.
struct tester_program {
  unsigned pins = 1;
  bit_string bits;
  /// Empty with a handshake. For open-loop flow, one bit a cycle: set where the next word of `bits`
  /// is driven, clear where the chip will ignore the pins and zeros are the padding.
  bit_string data_cycles;
  bool holds_words = false;  ///< the padding repeats the word before it instead

  std::uint64_t data_words() const { return ceil_div(bits.size(), pins); }
  /// Vector memory used behind each pin.
  std::uint64_t vectors() const { return data_cycles.empty() ? data_words() : data_cycles.size(); }
};

/// One program for each decoder, with `pins` shared out among them. None is padded yet.
std::vector<tester_program> programs_for(const applied_test& test, unsigned pins);

/// Plays a program vector by vector, padding included. The program must outlive it.
class vector_memory {
 public:
  explicit vector_memory(const tester_program& program) : program_(program), data_(program.bits) {}

  std::uint64_t vectors_left() const { return program_.vectors() - played_; }
  unsigned vector_bytes() const { return static_cast<unsigned>(ceil_div(program_.pins, 8)); }
  /// Replaces `bytes` by up to `most` further vectors, pin 0 in the lowest bit of each first byte.
  void play(std::uint64_t most, std::vector<unsigned char>& bytes);
  /// What stands on the pins after the last vector.
  const std::vector<unsigned char>& padding() const { return padding_; }

 private:
  const tester_program& program_;
  bit_cursor data_;
  std::uint64_t played_ = 0;
  std::vector<unsigned char> padding_ = std::vector<unsigned char>(vector_bytes());
};

}  // namespace scanfeed
