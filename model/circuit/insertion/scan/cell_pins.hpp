#pragma once

#include <optional>
#include <span>
#include <vector>

#include "model/circuit/netlist/truth_table.hpp"

/// What the pins of a cell are for, as its logic shows. Their names and roles are not needed.
namespace scanfeed {

using cell_logic::level;
/// One for each pin of a cell.
using pin_levels = std::vector<level>;

struct pin_value {
  std::uint32_t pin = 0;
  bool value = false;
};

/// A pin that has some value, or its inverse.
struct pin_copy {
  std::uint32_t pin = 0;
  bool inverted = false;
};

pin_levels unknown_pins(const cell_type& cell);

/// A node's value while all storage holds `state`. It is low for no_node.
level level_in(const cell_type& cell, node_index node, const pin_levels& pins,
               level state = level::unknown);

/// The pin that alone decides a node, among those that `pins` leaves unknown.
std::optional<pin_copy> copied_pin(const cell_type& cell, node_index node, pin_levels pins,
                                   level state = level::unknown);

/// The pins that set or clear a stored bit at once, each with the value at which it does not.
std::vector<pin_value> resets_at_rest(const cell_type& cell, std::uint32_t storage);

/// The outputs that always show a stored bit, those that do not invert it first.
std::vector<pin_copy> outputs_showing(const cell_type& cell, std::uint32_t storage);

/// A way to give a flip-flop any value: through `data`, while other pins are held.
struct data_path {
  pin_copy data;
  std::vector<pin_value> held;
};
/// For each pin through which there is one, the way that holds the fewest others.
std::vector<data_path> data_paths(const cell_type& cell, std::uint32_t storage);

/// The multiplexer within a scan flip-flop.
struct scan_pins {
  pin_value enable;
  std::uint32_t input = 0;
};
/// The ways in which a cell of one flip-flop can serve as a scan cell. If the library names its
/// scan pins there is only that one; otherwise those with an enable that is active at 1 come first.
std::vector<scan_pins> scan_pins_of(const cell_type& cell);

}  // namespace scanfeed
