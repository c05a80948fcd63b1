#include "model/stages/clocks.hpp"

#include <limits>

#include "compressor/base/errors.hpp"

namespace scanfeed {

using sc_core::sc_time;

clock_domain::clock_domain(std::uint64_t hz)
    : hz_(hz), ticks_per_second_(sc_time(1, sc_core::SC_SEC).value()) {
  if (hz > ticks_per_second_) {
    throw input_error("a clock is faster than the SystemC time resolution can tell apart");
  }
}

sc_time clock_domain::time_of(edge number) const {
  const __uint128_t ticks =
      static_cast<__uint128_t>(number) * ticks_per_second_ / hz_ + origin_ticks_;
  if (ticks > std::numeric_limits<std::int64_t>::max()) {
    throw input_error("the test takes longer than SystemC can count; use faster clocks");
  }
  return sc_time::from_value(static_cast<sc_time::value_type>(ticks));
}

edge clock_domain::edges_until(const sc_time& time) const {
  if (time.value() < origin_ticks_) return 0;
  return static_cast<edge>(
      ((static_cast<__uint128_t>(time.value() - origin_ticks_) + 1) * hz_ - 1) / ticks_per_second_);
}

sc_time clock_domain::delay_to(edge number) const {
  const sc_time time = time_of(number);
  const sc_time& now = sc_core::sc_time_stamp();
  return time > now ? time - now : sc_core::SC_ZERO_TIME;
}

}  // namespace scanfeed
