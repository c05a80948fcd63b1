#pragma once

#include <vector>

#include "model/circuit/scan/shift_mode.hpp"

namespace scanfeed {

/// An input that the user wants at one value throughout a test.
struct held_port {
  std::uint32_t port = 0;
  bool level = false;
};

/// What a generated test may do with a port between a load and its unload.
struct port_control {
  enum class role : std::uint8_t {
    free,         ///< each pattern gives it a value
    held,         ///< a test mode, or a port that the user holds
    scan_enable,  ///< off
    clock,
    reset,  ///< asynchronous; it pulses in patterns of its own
  };

  role what = role::free;
  char level = 'X';  ///< what it has unless it pulses; 'X' if it is free
};

/// One for each port. A port that shifting needs at one value is free in the captures, unless it
/// bears on a clock or on an asynchronous reset, where a change could make a glitch.
std::vector<port_control> port_controls(const circuit_logic& logic, const shift_mode& mode,
                                        std::span<const held_port> held);

/// The design's values, as circuit_logic::evaluate() gives them, that the controls alone decide.
/// Clocks are unknown.
std::vector<std::uint64_t> controlled_values(const circuit_logic& logic,
                                             std::span<const port_control> controls);

/// The clocks, as ports, in groups that can pulse together: no value passes from the flip-flops of
/// one clock to those of another in its group, so their skew does not matter.
std::vector<std::vector<std::uint32_t>> clock_groups(const circuit_logic& logic,
                                                     std::span<const port_control> controls);

}  // namespace scanfeed
