#pragma once

#include <algorithm>
#include <cassert>
#include <cstdint>
#include <vector>

namespace scanfeed {

/// Records when a growing count of bits reached each value. With one ledger for what entered a
/// queue and one for what left, both "when is this bit there?" and "when is there room?" are a
/// look-up.
template <class Stamp>
class ledger {
 public:
  ledger() = default;
  ledger(const ledger&) = delete;
  ledger& operator=(const ledger&) = delete;

  std::uint64_t total() const { return total_; }

  void clear() {
    oldest_ = entries_.data();
    end_ = oldest_ + 1;
    *oldest_ = {};
    total_ = 0;
  }

  void record(std::uint64_t bits, const Stamp& when) {
    if (end_ == entries_.data() + entries_.size()) make_room();
    assert(end_[-1].total == total_);
    total_ += bits;
    *end_++ = {total_, when};
  }

  /// When the count reached `bits`, which is at most total(). Asking forgets all before the answer,
  /// so a smaller count asked for later gets the same answer.
  const Stamp& reached(std::uint64_t bits) {
    assert(bits <= total_);
    while (oldest_->total < bits) ++oldest_;
    return oldest_->when;
  }

 private:
  struct entry {
    std::uint64_t total = 0;
    Stamp when{};
  };

  // Moves what is not forgotten yet to the front, of a larger vector if it fills half of this one.
  [[gnu::noinline]] void make_room() {
    const auto kept = static_cast<std::size_t>(end_ - oldest_);
    if (oldest_ != entries_.data()) std::copy(oldest_, end_, entries_.data());
    entries_.resize(std::max(entries_.size(), 2 * kept));
    oldest_ = entries_.data();
    end_ = oldest_ + kept;
  }

  std::vector<entry> entries_ = std::vector<entry>(256);
  entry* oldest_ = entries_.data();
  entry* end_ = oldest_ + 1;
  std::uint64_t total_ = 0;
};

}  // namespace scanfeed
