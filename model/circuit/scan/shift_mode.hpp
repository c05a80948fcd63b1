#pragma once

#include <vector>

#include "model/circuit/logic/circuit_logic.hpp"

namespace scanfeed {

/// What a port does while the chains shift.
struct shift_port {
  char value = 'X';     ///< '0', '1' or 'X'; for a clock its off state
  bool pulses = false;  ///< it is a clock
  /// It takes the other value for a capture.
  bool enables_scan = false;
  bool unloads = false;  ///< a file declares it as a scan output
};

/// One for each of netlist::ports.
using shift_mode = std::vector<shift_port>;

/// Finds the scan enables, clocks and resets of a design from its logic alone: the port values
/// under which most flip-flops copy one other, are not reset, and are clocked. A port that is set
/// in `functional` is left unknown.
shift_mode find_shift_mode(const circuit_logic& logic, const std::vector<bool>& functional);

/// A flip-flop off the chains that keeps one value while they shift, as a mode register does.
struct held_storage {
  std::uint32_t storage = 0;  ///< a place in circuit_logic::storage
  bool value = false;
};

/// The design while it shifts, with unknown values in the flip-flops that are not held. The tester
/// drives a bidirectional port unless the design does.
class shift_values {
 public:
  shift_values() = default;
  shift_values(const circuit_logic& logic, const shift_mode& mode,
               std::span<const held_storage> held = {});

  bool stays_one(literal value) const { return ones_[value] == both_phases; }
  bool is_constant(literal value) const { return stays_one(value) || stays_one(inverse(value)); }
  bool rises_first(literal value) const {
    return ones_[value] == clocks_on && ones_[inverse(value)] == clocks_off;
  }
  bool pulses(literal value) const { return rises_first(value) || rises_first(inverse(value)); }
  /// The port or flip-flop of which a value is a plain copy, or no_literal. Latches are passed.
  literal copy_of(literal value) const {
    const literal source = copies_[gate_of(value)];
    return source == no_literal ? no_literal : inverse(source, is_inverted(value));
  }

 private:
  static constexpr std::uint8_t clocks_off = 1;
  static constexpr std::uint8_t clocks_on = 2;
  static constexpr std::uint8_t both_phases = 3;

  void spread(const circuit_logic& logic);
  rails value_if(const gate_graph& graph, literal value, literal source, unsigned depth) const;
  literal copied_by_pad(const gate_graph& graph, std::uint32_t index) const;
  literal copied_by(const gate_graph& graph, std::uint32_t index) const;
  bool pass_latches(const circuit_logic& logic);

  std::vector<std::uint8_t> ones_;  // for each literal, the phases in which it is 1
  std::vector<literal> copies_;     // for each gate
};

}  // namespace scanfeed
