#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace scanfeed {

/// A place in cell_type::nodes.
using node_index = std::uint32_t;
inline constexpr node_index no_node = ~node_index{0};

enum class node_kind : std::uint8_t {
  zero,
  one,
  unknown,
  pin,       ///< the value on cell_type::pins[source], an input or inout pin
  state,     ///< the value held by cell_type::storage[source]
  not_gate,  ///< one operand
  and_gate,  ///< two or more operands, as for or_gate and xor_gate
  or_gate,
  xor_gate,
  mux,  ///< select, value at 0, value at 1. Under an unknown select, two equal values are known
};

/// One step of a cell's logic. Its operands come before it in cell_type::nodes.
struct logic_node {
  node_kind kind = node_kind::unknown;
  std::uint32_t source = 0;
  std::vector<node_index> operands;

  bool operator==(const logic_node&) const = default;
};

enum class storage_kind : std::uint8_t {
  flip_flop,  ///< takes `data` when `clock` rises
  latch,      ///< follows `data` while `clock` is 1
};

/// A flip-flop or a latch. Other polarities are a not_gate in front of it.
struct storage_element {
  storage_kind kind = storage_kind::flip_flop;
  node_index clock = no_node;
  node_index data = no_node;
  /// Asynchronous and active at 1, or no_node. Both at once give an unknown value: where the
  /// library says which wins, that is part of their logic.
  node_index set = no_node;
  node_index clear = no_node;

  bool operator==(const storage_element&) const = default;
};

enum class pin_direction : std::uint8_t { input, output, inout };

/// What the library says that a pin is for. Many libraries say nothing, so `plain` proves nothing.
enum class pin_role : std::uint8_t {
  plain,
  scan_in,
  scan_enable,
  scan_enable_inverted,
  scan_out,
  scan_out_inverted,
};

struct cell_pin {
  /// A bit of a bus is named as `D[3]`.
  std::string name;
  pin_direction direction = pin_direction::input;
  pin_role role = pin_role::plain;
  /// What the pin drives; no_node for a pin that drives nothing, as every input.
  node_index function = no_node;
  /// A three-state pin drives only while this is 1. It is no_node for a pin that always drives.
  node_index enable = no_node;

  bool operator==(const cell_pin&) const = default;
};

/// A library cell. Its logic is rebuilt from its truth tables, so it acts the same however the
/// library wrote it, and evaluating it node by node in three values gives an unknown value only
/// where the known inputs really leave the output open. (A function of more than
/// limits::exact_inputs inputs stays as it was written.)
struct cell_type {
  std::string name;
  /// Without power and ground pins.
  std::vector<cell_pin> pins;
  std::vector<logic_node> nodes;
  std::vector<storage_element> storage;
  /// In gate equivalents: the library's area over that of its two-input NAND, or an estimate.
  double area = 0;
  bool area_is_estimate = false;
  /// A latch and a gate that pass or stop a clock. Its logic is given like any other cell's.
  bool is_clock_gate = false;
  /// Nothing is known of its behaviour: the function of each output is `unknown`.
  bool is_black_box = false;
  /// An `assign` to a net with other drivers: a buffer that drives only while its input is driven.
  bool is_assignment = false;

  bool operator==(const cell_type&) const = default;
};

}  // namespace scanfeed
