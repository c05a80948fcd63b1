#pragma once

#include <bit>
#include <cstdint>

#include "compressor/layout/sliced_set.hpp"

namespace scanfeed {

/// Walks the care bits of a set, taken as one string in slice order.
class care_cursor {
 public:
  explicit care_cursor(const sliced_set& set) : set_(set) { advance(); }

  /// The length of the string.
  std::uint64_t size() const { return set_.patterns() * set_.pattern_bits(); }
  bool done() const { return position_ == size(); }
  /// Where the present care bit stands; size() after the last.
  std::uint64_t position() const { return position_; }
  bool value() const { return value_; }

  void advance() {
    while (unseen_ == 0) {
      if (!load_word()) {
        position_ = size();
        return;
      }
    }
    const std::uint64_t place = 64 * (words_read_ - 1) + std::countr_zero(unseen_);
    unseen_ &= unseen_ - 1;
    position_ = (patterns_read_ - 1) * set_.pattern_bits() + place;
    value_ = pattern_.value[place];
  }

 private:
  bool load_word() {
    if (64 * words_read_ >= pattern_.size()) {
      if (patterns_read_ == set_.patterns()) return false;
      set_.read(patterns_read_++, pattern_);
      words_read_ = 0;
    }
    unseen_ = pattern_.care.read(64 * words_read_++, 64);
    return true;
  }

  sliced_set set_;
  trit_string pattern_;
  std::uint64_t patterns_read_ = 0;
  std::uint64_t words_read_ = 0;
  std::uint64_t unseen_ = 0;  // care bits of the last word that was read
  std::uint64_t position_ = 0;
  bool value_ = false;
};

}  // namespace scanfeed
