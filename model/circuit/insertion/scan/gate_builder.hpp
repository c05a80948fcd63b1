#pragma once

#include <array>

#include "model/circuit/insertion/scan/cell_pins.hpp"
#include "model/circuit/insertion/scan/netlist_changes.hpp"

namespace scanfeed {

/// Builds small pieces of logic from a library's smallest cells. What the library has no cell for
/// is made of others, and in the end of Verilog's gate primitives. Equal pieces in one scope are
/// built once. Each function takes bits of that scope, and `role` is part of the new names.
class gate_builder {
 public:
  gate_builder(netlist_changes& changes, std::span<const library_cell* const> library);

  verilog::bit inverted(std::uint32_t scope, verilog::bit value, std::string_view role);
  /// `value`, but `forced` while `force` is 1.
  verilog::bit overridden(std::uint32_t scope, verilog::bit value, verilog::bit force, bool forced,
                          std::string_view role);
  verilog::bit chosen(std::uint32_t scope, verilog::bit select, verilog::bit at_zero,
                      verilog::bit at_one, std::string_view role);
  /// Passes `value` on half a cycle after the edge of `clock` that `after_rise` names: through a
  /// latch, or else through a flip-flop of the other edge. Throws input_error if there is neither.
  verilog::bit delayed(std::uint32_t scope, verilog::bit value, verilog::bit clock, bool after_rise,
                       std::string_view role);

  /// Of what chosen() adds, without an inverter that a scope needs only once.
  double multiplexer_area() const;
  bool has_used_primitives() const { return has_used_primitives_; }

 private:
  enum shape : std::uint8_t { inverter, nand, nor, and_gate, or_gate, multiplexer, and_or, shapes };

  struct known_cell {
    /// Pins that are no inputs below are open or tied.
    wired_cell wiring;
    std::vector<std::uint32_t> inputs;
    std::uint32_t output = 0;

    explicit operator bool() const { return wiring.cell != nullptr; }
  };

  static void keep_smaller(known_cell& kept, known_cell found);
  void consider_gate(const library_cell& cell);
  void consider_storage(const library_cell& cell);
  verilog::bit add(std::uint32_t scope, const known_cell& cell, std::vector<verilog::bit> inputs,
                   std::string_view role);
  verilog::bit add(std::uint32_t scope, shape wanted, std::vector<verilog::bit> inputs,
                   std::string_view role);

  netlist_changes& changes_;
  std::array<known_cell, shapes> gates_;
  /// By storage_kind, and by whether the clock is inverted. The inputs are the data and the clock.
  std::array<std::array<known_cell, 2>, 2> storage_;
  std::map<std::tuple<std::uint32_t, const known_cell*, std::vector<verilog::bit>>, verilog::bit>
      built_;
  bool has_used_primitives_ = false;
};

}  // namespace scanfeed
