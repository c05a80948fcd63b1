#include "scenarios/flow/run/bottleneck.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "compressor/base/errors.hpp"
#include "compressor/base/units.hpp"
#include "model/compactor/compactor_shape.hpp"
#include "scenarios/flow/machine/machine.hpp"
#include "scenarios/flow/machine/simulation.hpp"
#include "scenarios/kinds/kinds.hpp"
#include "scenarios/settings/setting_table.hpp"

namespace scanfeed {
namespace {

constexpr double busy_pins = 0.85;
// A new search under the remedy may give up 2% for a smaller table, so it must gain clearly more.
constexpr double least_gain = 0.05;

// A setting that needs no new encoding, so that trying it takes one simulation.
struct remedy {
  std::string_view name;
  std::string value;
};

struct diagnosis {
  const char* bottleneck;
  std::string symptom;
  std::vector<remedy> remedies;  // the cheapest to build first
};

remedy doubled(std::string_view name, std::uint64_t value) {
  return {name, std::to_string(2 * value)};
}

remedy doubled_clock(std::string_view name, std::uint64_t hz) {
  return {name, fmt::format("{}", static_cast<double>(2 * hz) / 1e6)};
}

diagnosis waiting_for_pins(const run_result& result) {
  const chip_config& chip = result.machine;
  diagnosis found{"pins",
                  "the chains wait for the pins",
                  {doubled("pins", chip.pins), doubled_clock("tester-mhz", chip.tester_hz)}};
  if (result.pin_utilisation < busy_pins) {
    found.symptom +=
        fmt::format(", yet the pins are idle {:.0f}% of the time: dense patterns come in bursts",
                    100 * (1 - result.pin_utilisation));
    found.remedies.insert(found.remedies.begin(), doubled("buffer-bits", 2 * chip.buffer_bits));
  }
  return found;
}

diagnosis waiting_for_decoder(const chip_config& chip) {
  diagnosis found{"decoder",
                  "the chains wait for the decoder",
                  {doubled_clock("decoder-mhz", chip.decoder_hz)}};
  if (chip.decoder_width > 0) {
    found.symptom += fmt::format(", which takes {} a cycle", counted(chip.decoder_width, "bit"));
    found.remedies.insert(found.remedies.begin(), doubled("decoder-width", chip.decoder_width));
  }
  return found;
}

// The search gives a test that scan-out limits a decoder that is only just fast enough. The chains
// then seem to wait for that decoder, though a faster one would gain nothing.
bool scan_out_fills_test(const run_result& result) {
  const std::uint64_t cycles_a_shift = compactor_shape(result.machine).response_cycles();
  const std::uint64_t response_cycles = result.cycles.shifting * cycles_a_shift;
  return scan_out_can_stall(result.machine) &&
         10 * response_cycles >= 9 * result.cycles.tester_cycles;
}

diagnosis diagnose(const run_result& result) {
  const cycle_counts& cycles = result.cycles;
  const chip_config& chip = result.machine;
  const std::uint64_t longest_wait = std::max({cycles.waiting_for_pins, cycles.waiting_for_decoder,
                                               cycles.table_load, cycles.waiting_for_scan_out});
  const bool hardly_waits = 10 * longest_wait < cycles.shift_cycles;
  if (hardly_waits && cycles.capture > cycles.shifting) {
    return {"capture",
            "capture and set-up cycles take most of the test, and no compression shortens them"};
  }
  if (hardly_waits) {
    return {"shift", "the chains hardly wait", {doubled_clock("shift-mhz", chip.shift_hz)}};
  }
  if (longest_wait == cycles.waiting_for_scan_out || scan_out_fills_test(result)) {
    return {
        "scan_out", "the responses cannot leave fast enough", {doubled("out-pins", chip.out_pins)}};
  }
  if (longest_wait == cycles.waiting_for_pins) return waiting_for_pins(result);
  if (longest_wait == cycles.waiting_for_decoder) return waiting_for_decoder(chip);
  return {"table_load",
          "loading the table takes long beside so short a test",
          {doubled("pins", chip.pins), doubled_clock("decoder-mhz", chip.decoder_hz)}};
}

// None where the test cannot run with it.
std::optional<double> time_with(const remedy& tried, const applied_test& test, settings chosen) {
  if (!heeds(kind_of(test), tried.name)) return std::nullopt;
  try {
    find_setting(tried.name)->apply(chosen, tried.value);
    const chip_config chip = checked_machine(chosen.chip, test);
    return static_cast<double>(simulate_timing(test, chip).tester_cycles) /
           static_cast<double>(chip.tester_hz);
  } catch (const input_error&) {
    return std::nullopt;
  }
}

}  // namespace

void name_bottleneck(run_result& result, const applied_test& test, const settings& chosen) {
  const diagnosis found = diagnose(result);
  result.bottleneck = found.bottleneck;
  result.advice = found.symptom;
  for (const remedy& each : found.remedies) {
    const std::optional<double> time_s = time_with(each, test, chosen);
    if (!time_s || *time_s > (1 - least_gain) * result.test_time_s) continue;
    result.advice +=
        fmt::format(". Simulated with --{} {}, the same stream takes {}, {:.0f}% less", each.name,
                    each.value, time_text(*time_s), 100 * (1 - *time_s / result.test_time_s));
    return;
  }
  if (!found.remedies.empty()) {
    result.advice += ". `scanfeed advise` and `scanfeed sweep` try other chains and decoders";
  }
}

}  // namespace scanfeed
