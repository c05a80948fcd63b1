#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "model/circuit/netlist/netlist.hpp"

namespace scanfeed {

/// A port of a module as Verilog declares it: one bit, or neighbours that form a bus.
struct verilog_port {
  /// As Verilog text.
  std::string name;
  /// As "[3:0] ", or empty.
  std::string range;
  pin_direction direction = pin_direction::input;
  std::uint32_t first = 0;
  std::uint32_t width = 1;

  /// As "input wire [3:0] data".
  std::string declaration() const;
};

std::vector<verilog_port> verilog_ports(std::span<const port> bits);

/// The design as one flat module of that name. Its names must be distinct.
std::string netlist_verilog(const netlist& design, std::string_view module_name);

/// A module without delays for each cell, which simulators and synthesis tools both read.
std::string cell_models_verilog(std::span<const cell_type> cells);

}  // namespace scanfeed
