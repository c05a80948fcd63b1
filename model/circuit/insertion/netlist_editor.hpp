#pragma once

#include <initializer_list>
#include <map>
#include <string>

#include "model/circuit/netlist/netlist.hpp"

namespace scanfeed {

/// The cells that new chains are made with. Their last pin is their output.
enum class added_cell : std::uint8_t {
  inverter,     ///< A
  and_gate,     ///< A, B
  multiplexer,  ///< S, A0, A1
  flip_flop,    ///< CK, D
  latch,        ///< GN, D: it is open while GN is 0
};

/// Their gate equivalents: a quarter of their transistors in static CMOS, as `rtl --area` counts.
namespace added_gates {
inline constexpr double inverter = 0.5, and_gate = 1.5, multiplexer = 3, flip_flop = 6, latch = 4;
}  // namespace added_gates

/// Adds nets, ports and cells to a design. Their names all begin with `scanfeed_`.
class netlist_editor {
 public:
  explicit netlist_editor(netlist& design) : design_(design) {}

  net_index add_net(std::string_view role);
  net_index constant(bool value);
  void add_port(const std::string& name, pin_direction direction, net_index net);
  /// `nets` are its bits from 0 up.
  void add_bus(const std::string& name, pin_direction direction, std::span<const net_index> nets);
  /// Gives the net of its output. The cell is the design's last.
  net_index add_cell(added_cell kind, std::string_view role,
                     std::initializer_list<net_index> inputs);

 private:
  netlist& design_;
  std::map<added_cell, std::uint32_t> types_;
  std::map<bool, net_index> constants_;
  std::map<std::string_view, std::uint64_t> counts_;
};

}  // namespace scanfeed
