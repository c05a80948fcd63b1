#pragma once

// Clocks as arithmetic: nothing toggles, and no rounding adds up.

#include <cstdint>
#include <numeric>
#include <systemc>

namespace scanfeed {

/// Edge k of a clock ends its cycle k, at k periods after time 0 or the last reset.
using edge = std::uint64_t;

/// Converts between a clock's edges and the kernel's time.
class clock_domain {
 public:
  explicit clock_domain(std::uint64_t hz);

  /// From now on, edge k is k periods after this time.
  void start_at(const sc_core::sc_time& origin) { origin_ticks_ = origin.value(); }

  /// Rounded down to the kernel's resolution. Throws input_error past the kernel's range.
  sc_core::sc_time time_of(edge number) const;
  /// The last edge whose time_of() is no later than `time`.
  edge edges_until(const sc_core::sc_time& time) const;
  /// How far an edge is ahead of the kernel; zero if it is not.
  sc_core::sc_time delay_to(edge number) const;

 private:
  std::uint64_t hz_;
  std::uint64_t ticks_per_second_;
  std::uint64_t origin_ticks_ = 0;
};

/// Finds the edges of one clock around an edge of another, exactly.
class clock_crossing {
 public:
  clock_crossing(std::uint64_t from_hz, std::uint64_t to_hz)
      : from_(from_hz / std::gcd(from_hz, to_hz)), to_(to_hz / std::gcd(from_hz, to_hz)) {}

  /// The first edge that sees what happened on `source`.
  edge after(edge source) const { return scaled(source, 0) + 1; }
  edge at_or_after(edge source) const { return scaled(source, from_ - 1); }

 private:
  edge scaled(edge source, std::uint64_t rounding) const {
    if (from_ == 1) return source * to_;
    return static_cast<edge>((static_cast<__uint128_t>(source) * to_ + rounding) / from_);
  }

  std::uint64_t from_;
  std::uint64_t to_;
};

}  // namespace scanfeed
