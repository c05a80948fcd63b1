#pragma once

// The design's own pins, through which a tester applies each pattern once it is loaded.

#include <string>
#include <vector>

#include "compressor/patterns/test_replay.hpp"
#include "model/circuit/netlist/netlist.hpp"
#include "model/circuit/scan/scan_binding.hpp"

namespace scanfeed {

struct design_pin {
  std::string name;
  pin_direction direction = pin_direction::input;
  std::uint32_t input = no_index;   ///< among test_replay::inputs, if the patterns name it
  std::uint32_t output = no_index;  ///< among test_replay::outputs
  /// The cells that stand for it; see cells_of_inputs().
  std::vector<std::uint32_t> cells;
  /// What it is for, if the patterns do not name it.
  shift_port role;
  bool is_scan_in = false;
};

/// It refers to the replay that it was made from.
struct design_pins {
  const test_replay* replay = nullptr;
  std::vector<design_pin> pins;
};

/// One for each of the design's ports. Both throw as cells_of_inputs() does.
design_pins pins_of(const netlist& design, const scan_binding& binding);
/// Those that a file names, and `capture_clock` if it names no clock.
design_pins pins_of(const test_replay& replay);

/// What the pins are driven with in a cycle: 0, 1, Z for a bidirectional pin that is left open, P
/// for a pulse if `with_pulses`, and X for an output. A value that does not matter is 0.
std::string driven_values(const design_pins& design, const replay_cycle& cycle, bool with_pulses);

/// What a cycle does to one pin, at times from 0 to 1 that keep the order of its moments.
struct pin_timing {
  std::vector<std::pair<double, bool>> pulse;  ///< its levels, the first at 0; empty if it has none
  double strobe = 0;                           ///< 0 if it has none
};

std::vector<pin_timing> timing_of(const design_pins& design, const cycle_shape& shape);

}  // namespace scanfeed
