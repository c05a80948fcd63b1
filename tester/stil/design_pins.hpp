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
  /// Without scan, the design's storage must not notice a load, so this pin keeps its level then.
  bool holds_in_loads = false;
};

/// It refers to the replay that it was made from.
struct design_pins {
  const test_replay* replay = nullptr;
  std::vector<design_pin> pins;
  bool are_ports = false;  ///< of a netlist, around which the whole chip is built
};

/// One for each of the design's ports. Both throw as cells_of_inputs() does.
design_pins pins_of(const netlist& design, const circuit_logic& logic, const scan_binding& binding);
/// Those that a file names, and `capture_clock` if it names no clock.
design_pins pins_of(const test_replay& replay);

/// What the pins are driven with in a cycle: 0, 1, Z for a bidirectional pin that is left open, P
/// for a pulse if `with_pulses`, and X for an output. A value that does not matter is 0. `cells` is
/// the loaded pattern, for an input that has a cell and is driven by the tester all the same.
std::string driven_values(const design_pins& design, const replay_cycle& cycle, bool with_pulses,
                          const bit_string& cells);

/// Whether a cycle needs a waveform table of its own: it captures, pulses or strobes.
bool has_own_timing(const cycle_shape& shape);

/// What a cycle does to one pin, at times from 0 to 1. They are the source's, or where it gives
/// none they spread its moments evenly.
struct pin_timing {
  std::vector<std::pair<double, bool>> pulse;  ///< its levels, the first at 0; empty if it has none
  double strobe = 0;                           ///< 0 if it has none
  double force = 0;
};

std::vector<pin_timing> timing_of(const design_pins& design, const cycle_shape& shape);

/// Where the captures cannot have the source's times, or are shorter than this tester's period.
std::vector<std::string> timing_warnings(const design_pins& design, std::uint64_t tester_hz);

}  // namespace scanfeed
