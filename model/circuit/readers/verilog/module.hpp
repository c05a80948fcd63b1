#pragma once

#include <cstdint>
#include <cstdlib>
#include <map>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "model/circuit/netlist/state_table.hpp"
#include "model/circuit/readers/verilog/scanner.hpp"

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
  bool is_signed = false;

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
  /// Its type, or the comma before a further instance of that type, and the brackets around its
  /// connections. They are null for the gate of an operator.
  const char* text_begin = nullptr;
  const char* list_begin = nullptr;
  const char* text_end = nullptr;
};

/// Bits from the left. A parameter that is no whole number has none.
struct number_bits {
  std::vector<bit> bits;
  bool is_signed = false;
};

/// A value for a parameter, from `#(...)` or `defparam`.
struct parameter_setting {
  /// The instances on the way, and the parameter. Empty for one that is set by its position.
  std::vector<std::string_view> path;
  std::size_t position = 0;
  number_bits value;
  text_place where;
};

/// Where the parts of a module stand in its file, for changes that leave the rest as it is.
struct module_text {
  const char* begin = nullptr;
  /// The ')' that closes its ports, or the ';' of a header without any.
  const char* ports_end = nullptr;
  const char* header_end = nullptr;
  const char* body_end = nullptr;
  bool declares_ports_in_header = false;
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
  std::vector<std::pair<bit, bit>> assignments;
  /// Bits that are one, as after `tran`.
  std::vector<std::pair<bit, bit>> joins;

  std::vector<instantiation> instances;
  std::vector<connection> connections;
  std::vector<bit> connected_bits;
  std::vector<std::string_view> type_names;
  std::vector<std::string_view> port_names;
  /// By place in `instances`. Of two settings for one parameter, the later counts.
  std::map<std::uint32_t, std::vector<parameter_setting>> settings;
  /// Those that can be set, in their order.
  std::vector<std::string_view> parameter_names;
  /// All that follows the name of a module with such parameters, to read it again with other
  /// values.
  std::vector<token> tokens;
  module_text text;

  /// Of a user-defined primitive, whose output is its first port.
  std::optional<cell_logic::state_table> table;
  bool table_has_state = false;

  /// It stands in a library, or after `celldefine.
  bool is_cell = false;
  /// Reading stopped here, but for the ports.
  std::optional<behaviour> unread;
  /// Why a cell, or a module with parameters, could not be read. That matters only if it is used.
  std::string error;

  std::span<const connection> connections_of(const instantiation& instance) const {
    return std::span(connections).subspan(instance.first_connection, instance.connections);
  }
  std::span<const parameter_setting> settings_of(const instantiation& instance) const {
    const auto found = settings.find(&instance - instances.data());
    return found == settings.end() ? std::span<const parameter_setting>() : found->second;
  }
  std::span<const bit> bits_of(const connection& link) const {
    return std::span(connected_bits).subspan(link.first, link.width);
  }
};

}  // namespace scanfeed::verilog
