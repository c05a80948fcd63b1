#pragma once

#include <cstdint>
#include <cstdlib>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "model/circuit/netlist/state_table.hpp"
#include "model/circuit/readers/source/text_place.hpp"

/// A Verilog module as it was read, with every bus taken apart. Its names are views of the text.
namespace scanfeed::verilog {

/// One bit of a module's wires, or a constant.
using bit = std::uint32_t;
inline constexpr bit bit_0 = 0, bit_1 = 1, bit_x = 2, bit_z = 3, first_wire_bit = 4;
inline constexpr bit no_bit = ~bit{0};

/// As in `[7:0]`.
struct bit_range {
  std::int32_t left = 0;
  std::int32_t right = 0;

  std::uint32_t width() const { return std::abs(left - right) + 1; }
  std::int32_t at(std::int32_t place) const { return left < right ? left + place : left - place; }
  bool operator==(const bit_range&) const = default;
};

struct wire {
  /// Empty for the result of an operator.
  std::string_view name;
  /// Its bits follow each other from the left.
  bit first = no_bit;
  std::optional<bit_range> range;
  std::optional<pin_direction> direction;

  std::uint32_t width() const { return range ? range->width() : 1; }
};

/// What a port is connected to: some of module::connected_bits, from the left.
struct connection {
  /// A place in module::port_names, or `by_position`.
  std::uint32_t port = by_position;
  std::uint32_t first = 0;
  std::uint32_t width = 0;

  static constexpr std::uint32_t by_position = ~std::uint32_t{0};
};

struct instantiation {
  /// Empty for a gate without a name.
  std::string_view name;
  text_place where;
  /// A place in module::type_names.
  std::uint32_t type = 0;
  std::uint32_t first_connection = 0;
  std::uint32_t connections = 0;
  /// Of an array of instances.
  std::optional<bit_range> range;
  bool sets_parameters = false;
};

struct module_port {
  std::string_view name;
  pin_direction direction = pin_direction::inout;
  std::optional<bit_range> range;
  std::vector<bit> bits;
};

/// A piece of a module that describes behaviour and not gates.
struct behaviour {
  text_place where;
  /// As "'always'".
  std::string what;
};

struct module {
  std::string_view name;
  text_place where;
  std::vector<module_port> ports;
  /// In the order of their bits.
  std::vector<wire> wires;
  bit bits = first_wire_bit;
  /// From `assign`: a wire's bit, and the bit or constant that it takes.
  std::vector<std::pair<bit, bit>> joins;

  std::vector<instantiation> instances;
  std::vector<connection> connections;
  std::vector<bit> connected_bits;
  std::vector<std::string_view> type_names;
  std::vector<std::string_view> port_names;

  /// Of a user-defined primitive, whose output is its first port.
  std::optional<cell_logic::state_table> table;
  bool table_has_state = false;

  /// It stands in a library, or after `celldefine.
  bool is_cell = false;
  bool has_parameters = false;
  /// Reading stopped here, but for the ports.
  std::optional<behaviour> unread;
  /// Why a cell could not be read. That matters only if it is used.
  std::string error;

  std::span<const connection> connections_of(const instantiation& instance) const {
    return std::span(connections).subspan(instance.first_connection, instance.connections);
  }
  std::span<const bit> bits_of(const connection& link) const {
    return std::span(connected_bits).subspan(link.first, link.width);
  }
};

}  // namespace scanfeed::verilog
