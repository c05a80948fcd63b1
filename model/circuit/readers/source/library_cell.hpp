#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "model/circuit/netlist/cell_type.hpp"
#include "model/circuit/netlist/state_table.hpp"

namespace scanfeed {

/// What an instance connects to by one name or position.
struct cell_port {
  std::string name;
  /// Its pins lie together in cell_type::pins, a bus from its left bit. A supply has none.
  std::uint32_t first_pin = 0;
  std::uint32_t width = 0;
};

/// A cell as a library gives it.
struct library_cell {
  cell_type type;
  std::vector<cell_port> ports;
  /// Liberty lists pins in any order, so a connection by position is a guess.
  bool ports_are_ordered = true;
  /// False for a cell that the library marks as `dont_use`, a pad, or one for power management.
  bool may_be_added = true;
  /// Why outputs are unknown, or empty.
  std::string gap;
  /// Of a user-defined primitive with state. A model that ties some of its inputs needs it anew.
  const cell_logic::state_table* table = nullptr;
};

}  // namespace scanfeed
