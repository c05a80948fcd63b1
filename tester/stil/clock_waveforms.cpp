#include "tester/stil/clock_waveforms.hpp"

#include <algorithm>
#include <numeric>
#include <string_view>

namespace scanfeed {
namespace {

// None of them commonly stands for a level or a strobe.
constexpr std::string_view pulse_symbols = "PQRSABCEFGIJKMOVWYabcefgijkmopqrs";
constexpr std::uint64_t most_clock_phases = pulse_symbols.size() - 1;
constexpr std::uint64_t most_clock_pulses = 128;  // before its waveforms repeat

// A vector's control values are for the shift edges up to its tester edge, so the vector must end
// after that edge and before any later shift edge can fall. Those lie on a grid of so many places
// in a period, and the vector ends halfway to the next.
std::uint64_t shift_grid(const chip_config& chip) {
  return chip.shift_hz / std::gcd(chip.shift_hz, chip.tester_hz);
}

double tester_rise(const chip_config& chip) {
  return 1 - 0.5 / static_cast<double>(shift_grid(chip));
}

}  // namespace

timed_levels tester_pulse(const chip_config& chip) {
  const double rise = tester_rise(chip);
  if (shift_grid(chip) > 1) return {{rise - 0.5, false}, {rise, true}};
  return {{0, false}, {rise, true}, {0.75, false}};
}

double response_strobe(const chip_config& chip) { return (tester_rise(chip) + 4) / 5; }

std::optional<clock_waveforms> clock_waveforms::of(std::uint64_t hz, const chip_config& chip) {
  const std::uint64_t common = std::gcd(hz, chip.tester_hz);
  if (chip.tester_hz / common > most_clock_phases || hz / common > most_clock_pulses) return {};
  const auto cycles = static_cast<std::int64_t>(chip.tester_hz / common);
  const auto pulses = static_cast<std::int64_t>(hz / common);
  const auto grid = static_cast<std::int64_t>(shift_grid(chip));
  const double half_period = 0.5 * static_cast<double>(cycles) / static_cast<double>(pulses);
  clock_waveforms clock;
  std::int64_t pulse = 1;
  for (std::int64_t cycle = 0; cycle <= cycles; ++cycle) {
    timed_levels levels{{0, false}};
    // In whole numbers, so that edges which coincide get the very same time.
    const auto after_tester_edge = [&] { return pulse * cycles - cycle * pulses; };
    for (; 2 * grid * after_tester_edge() < pulses; ++pulse) {
      const bool at_start = 2 * grid * (after_tester_edge() + pulses) == pulses;
      const double offset = static_cast<double>(after_tester_edge()) / static_cast<double>(pulses);
      const double rise = at_start ? 0 : tester_rise(chip) + offset;
      if (at_start) levels.clear();
      levels.insert(levels.end(),
                    {{rise, true}, {std::min(rise + half_period, (rise + 1) / 2), false}});
    }
    const char symbol = clock.symbol_for(std::move(levels));
    (cycle == 0 ? clock.start_ : clock.repeating_.emplace_back()) = symbol;
  }
  return clock;
}

char clock_waveforms::symbol_for(timed_levels levels) {
  for (const auto& [symbol, known] : waveforms_)
    if (known == levels) return symbol;
  return waveforms_.emplace_back(pulse_symbols[waveforms_.size() - 1], std::move(levels)).first;
}

}  // namespace scanfeed
