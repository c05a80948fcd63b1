#pragma once

#include <algorithm>
#include <cstdint>
#include <span>
#include <string>
#include <vector>

#include "model/circuit/netlist/cell_type.hpp"

namespace scanfeed {

/// Places in netlist::nets and netlist::instances.
using net_index = std::uint32_t;
using instance_index = std::uint32_t;
/// What an unconnected pin is on.
inline constexpr net_index no_net = ~net_index{0};

/// The constant that the netlist's text puts on a net, such as 1'b0 or a supply.
enum class net_tie : std::uint8_t { none, zero, one, unknown };

/// Wires that `assign`, `tran` or a module's ports join are one net. It may have no driver, or
/// several. An `assign` through which a value could flow backwards is an instance instead.
struct net {
  std::string name;
  net_tie tie = net_tie::none;

  bool operator==(const net&) const = default;
};

/// One bit of a port of the top module. Several ports may be on one net.
struct port {
  /// `clock`, or `data[3]` for a bit of a bus. An escaped name has lost its backslash and space.
  std::string name;
  pin_direction direction = pin_direction::input;
  net_index net = no_net;
  /// For a bit of a bus, the bus and the bit's number in it; else empty.
  std::string bus;
  std::int32_t bit = 0;

  bool operator==(const port&) const = default;
};

struct instance {
  /// The path from the top module, as `core/alu/U7` or `state_reg[0]`, without escapes.
  std::string name;
  /// A place in netlist::cell_types.
  std::uint32_t type = 0;
  /// Where its nets begin in netlist::pin_nets.
  std::uint32_t first_pin = 0;

  bool operator==(const instance&) const = default;
};

/// A gate-level design, flattened down to its library cells. A gate primitive in the design is an
/// instance too, of a type such as `nand2` with the pins `Y`, `A1` and `A2`.
struct netlist {
  std::string top;
  /// Only those that are used.
  std::vector<cell_type> cell_types;
  std::vector<net> nets;
  /// In the order of the module's header, a bus from its left bit to its right.
  std::vector<port> ports;
  /// In the order of the text.
  std::vector<instance> instances;
  std::vector<net_index> pin_nets;

  const cell_type& type_of(const instance& cell) const { return cell_types[cell.type]; }

  /// The net on each of type_of(cell).pins, or no_net.
  std::span<const net_index> nets_of(const instance& cell) const {
    return std::span(pin_nets).subspan(cell.first_pin, type_of(cell).pins.size());
  }
  std::span<net_index> nets_of(const instance& cell) {
    return std::span(pin_nets).subspan(cell.first_pin, type_of(cell).pins.size());
  }

  /// In gate equivalents.
  double area() const {
    double sum = 0;
    for (const instance& cell : instances) sum += type_of(cell).area;
    return sum;
  }

  /// The part of area() that no Liberty file gave, and that was estimated from the cells' logic.
  double estimated_area() const {
    double sum = 0;
    for (const instance& cell : instances)
      if (type_of(cell).area_is_estimate) sum += type_of(cell).area;
    return sum;
  }
  /// Whether some cell's area is an estimate, or is unknown as that of a black box may be.
  bool area_is_guess() const {
    return std::ranges::any_of(instances, [&](const instance& cell) {
      const cell_type& type = type_of(cell);
      return type.area_is_estimate && (type.area > 0 || type.is_black_box);
    });
  }

  bool operator==(const netlist&) const = default;
};

}  // namespace scanfeed
