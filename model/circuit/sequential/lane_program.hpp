#pragma once

#include <span>
#include <vector>

#include "model/circuit/logic/circuit_logic.hpp"
#include "model/circuit/sequential/lane_values.hpp"

namespace scanfeed {

/// A stuck-at fault on a gate's pin.
struct pin_fault {
  gate_pin at;
  bool stuck_at = false;
};

/// An AND of `first` and `second`, or a multiplexer that takes one of them as `select` is 0 or 1.
struct lane_step {
  literal result = 0;
  literal first = 0;
  literal second = 0;
  literal select = no_literal;
};

/// A design's logic with some faults built in, as straight-line code. Buffers and inverters cost no
/// step. Its literals are its own, and begin with the constants.
struct lane_program {
  /// A fault is an AND with a source that is 0 where the fault acts.
  struct built_fault {
    literal pin = no_literal;  ///< the value that the fault replaces
    literal idle = no_literal;
  };
  static constexpr std::uint8_t feeds_control = 1;
  static constexpr std::uint8_t feeds_data = 2;

  lane_program(const circuit_logic& logic, std::span<const pin_fault> pin_faults);

  literal value_of(literal value) const {
    return inverse(values[gate_of(value)], is_inverted(value));
  }

  std::vector<lane_step> control;  ///< all that leads to a clock, a set or a clear
  std::vector<lane_step> data;     ///< the rest, which may read the former
  std::vector<literal> sources;    ///< for each source of the design, before any fault on it
  std::vector<literal> values;     ///< for each gate of the design
  std::vector<built_fault> faults;
  std::vector<std::uint8_t> feeds;  ///< for each of its own gates
};

/// `ones` has, for each literal, the lanes in which it is 1.
void run_steps(std::span<const lane_step> steps, lane_bits* ones);

}  // namespace scanfeed
