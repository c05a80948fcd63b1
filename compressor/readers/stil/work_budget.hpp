#pragma once

#include <cstdint>

#include "compressor/readers/input/reader_limits.hpp"
#include "compressor/readers/stil/statement.hpp"

namespace scanfeed::stil {

/// Repeats, ranges, loops and calls multiply each other, so a limit on each does not bound a file.
/// This one does: whatever takes time or memory spends steps, and only text earns them.
class work_budget {
 public:
  /// A step is about one value of one signal. These are dearer:
  static constexpr std::uint64_t statement_steps = 32;
  static constexpr std::uint64_t name_steps = 128;

  void earn(std::uint64_t bytes) { bytes_ += bytes; }
  std::uint64_t bytes() const { return bytes_; }

  /// Throws input_error once the steps are used up.
  void spend(std::uint64_t steps, const place& where) {
    spent_ += steps;
    if (spent_ > limits::stil_free_steps + limits::stil_steps_per_byte * bytes_) {
      where.fail(
          "loops, calls and repeats expand past the limit for a file of this size; write the "
          "patterns out");
    }
  }

 private:
  std::uint64_t bytes_ = 0;
  std::uint64_t spent_ = 0;
};

}  // namespace scanfeed::stil
