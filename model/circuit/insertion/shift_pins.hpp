#pragma once

#include <optional>
#include <vector>

#include "model/circuit/scan/scan_binding.hpp"

namespace scanfeed {

/// A net, or its inverse.
struct signed_net {
  net_index net = no_net;
  bool inverted = false;
};

/// A pin of a cell that carries a value or its inverse.
struct carrying_pin {
  std::uint32_t pin = 0;
  bool inverts = false;
};

/// How a flip-flop is reached from outside its cell while the chains shift. A flip-flop within a
/// cell of several may have no way in or out of its own.
struct shift_pins {
  /// It stores this value, when the value on `clock` rises.
  std::optional<carrying_pin> in;
  std::optional<carrying_pin> clock;
  /// They show what it holds.
  std::vector<carrying_pin> outs;
};

/// `storage` is a place in logic.storage.
shift_pins shift_pins_of(const netlist& design, const circuit_logic& logic, const scan_trace& trace,
                         std::uint32_t storage);

/// Where the pulses of a clock port enter the design: on its net, or for a two-way port behind the
/// pad cell that may also drive it. A net is inverted if it rests at 1.
std::vector<signed_net> clock_nets_of(const netlist& design, const circuit_logic& logic,
                                      const scan_trace& trace, std::uint32_t port);

/// The ports that must keep the value that they have in binding.trace.mode for the cells to shift:
/// scan enables, test modes and resets. Clocks are not among them.
std::vector<std::uint32_t> ports_held_for_shifting(const circuit_logic& logic,
                                                   const scan_binding& binding);

}  // namespace scanfeed
