#include "model/circuit/netlist/finish_cell.hpp"

#include <algorithm>
#include <span>

#include "model/circuit/netlist/truth_table.hpp"

namespace scanfeed::cell_logic {
namespace {

/// Rebuilds the functions that a pin can show, and moves just those from the graph to the cell.
void keep_visible_logic(cell_type& cell, logic_graph& graph) {
  std::vector<node_index*> roots;
  std::vector<node_index> waiting;
  const auto keep = [&](node_index& root, node_index same_as_none = no_node) {
    if (root != no_node) root = rebuilt(graph, root);
    if (root == same_as_none) root = no_node;
    if (root == no_node) return;
    roots.push_back(&root);
    waiting.push_back(root);
  };
  for (cell_pin& pin : cell.pins) {
    keep(pin.function);
    keep(pin.enable, logic_graph::one);
  }
  std::vector<bool> is_kept;
  std::vector<bool> is_visible(cell.storage.size());
  while (!waiting.empty()) {
    const node_index node = waiting.back();
    waiting.pop_back();
    is_kept.resize(graph.size());
    if (is_kept[node]) continue;
    is_kept[node] = true;
    waiting.insert(waiting.end(), graph[node].operands.begin(), graph[node].operands.end());
    if (graph[node].kind != node_kind::state) continue;
    is_visible[graph[node].source] = true;
    storage_element& element = cell.storage[graph[node].source];
    if (element.clock == no_node) element.clock = element.data = logic_graph::unknown;
    keep(element.clock);
    keep(element.data);
    keep(element.set, logic_graph::zero);
    keep(element.clear, logic_graph::zero);
  }

  std::vector<std::uint32_t> new_element(cell.storage.size());
  for (std::size_t at = 1; at < new_element.size(); ++at)
    new_element[at] = new_element[at - 1] + (is_visible[at - 1] ? 1 : 0);
  std::vector<node_index> new_node(is_kept.size());
  cell.nodes.clear();
  for (node_index node = 0; node < is_kept.size(); ++node) {
    if (!is_kept[node]) continue;
    new_node[node] = cell.nodes.size();
    logic_node& copy = cell.nodes.emplace_back(graph[node]);
    for (node_index& operand : copy.operands) operand = new_node[operand];
    if (copy.kind == node_kind::state) copy.source = new_element[copy.source];
  }
  for (node_index* root : roots) *root = new_node[*root];
  std::vector<storage_element> visible;
  for (std::size_t at = 0; at < is_visible.size(); ++at)
    if (is_visible[at]) visible.push_back(cell.storage[at]);
  cell.storage = std::move(visible);
}

/// Whether a cell with one stored bit keeps the inverse of its data, and inverts that again at its
/// outputs. Which way a library writes that cannot be seen from outside.
bool inverts_twice(const cell_type& cell) {
  if (cell.storage.size() != 1) return false;
  const auto value_under = [&](node_index root, level pins, level state) {
    std::vector<level> values;
    for (const logic_node& node : std::span(cell.nodes).first(root + 1)) {
      values.push_back(node.kind == node_kind::pin     ? pins
                       : node.kind == node_kind::state ? state
                                                       : evaluate(node, values));
    }
    return values.back();
  };
  const node_index data = cell.storage[0].data;
  if (value_under(data, level::high, level::unknown) != level::low ||
      value_under(data, level::low, level::unknown) != level::high) {
    return false;
  }
  const auto is_shown_as = [&](level at_one, level at_zero) {
    return std::ranges::any_of(cell.pins, [&](const cell_pin& pin) {
      return pin.function != no_node &&
             value_under(pin.function, level::high, level::high) == at_one &&
             value_under(pin.function, level::high, level::low) == at_zero;
    });
  };
  return is_shown_as(level::low, level::high) && !is_shown_as(level::high, level::low);
}

void invert_state(cell_type& cell) {
  logic_graph graph;
  std::vector<node_index> copies;
  for (const logic_node& node : cell.nodes) {
    copies.push_back(node.kind == node_kind::pin     ? graph.pin(node.source)
                     : node.kind == node_kind::state ? graph.not_of(graph.state(0))
                                                     : graph.copy_of(node, copies));
  }
  const auto copy_of = [&](node_index node) { return node == no_node ? no_node : copies[node]; };
  for (cell_pin& pin : cell.pins) {
    pin.function = copy_of(pin.function);
    pin.enable = copy_of(pin.enable);
  }
  const storage_element old = cell.storage[0];
  cell.storage[0] = {old.kind, copy_of(old.clock), graph.not_of(copy_of(old.data)),
                     copy_of(old.clear), copy_of(old.set)};
  keep_visible_logic(cell, graph);
}

/// One latch, whose clock also reaches an output directly.
bool gates_a_clock(const cell_type& cell) {
  if (cell.storage.size() != 1 || cell.storage[0].kind != storage_kind::latch) return false;
  const std::vector<std::uint32_t> clock = pins_before(cell, cell.storage[0].clock);
  return clock.size() == 1 && std::ranges::any_of(cell.pins, [&](const cell_pin& pin) {
           return pin.function != no_node && pins_before(cell, pin.function) == clock;
         });
}

/// A quarter of the transistors of a static CMOS cell, in which ANDs and ORs make one inverting
/// stage with two transistors for each input.
double estimated_area(const cell_type& cell) {
  constexpr double stage_input = 0.5, inverter = 0.5, xor_or_mux = 2.5, three_state = 1;
  constexpr double flip_flop = 5.5, latch = 3, set_or_clear = 0.5;
  const auto is_stage = [&](node_index node) {
    return cell.nodes[node].kind == node_kind::and_gate ||
           cell.nodes[node].kind == node_kind::or_gate;
  };
  double area = 0;
  for (const logic_node& node : cell.nodes) {
    if (node.kind == node_kind::and_gate || node.kind == node_kind::or_gate) {
      for (const node_index operand : node.operands) area += is_stage(operand) ? 0 : stage_input;
    } else if (node.kind == node_kind::not_gate) {
      area += is_stage(node.operands[0]) ? 0 : inverter;
    } else if (node.kind == node_kind::xor_gate) {
      area += xor_or_mux * (node.operands.size() - 1);
    } else if (node.kind == node_kind::mux) {
      area += xor_or_mux;
    }
  }
  for (const cell_pin& pin : cell.pins) {
    if (pin.function == no_node) continue;
    if (is_stage(pin.function)) area += inverter;
    if (cell.nodes[pin.function].kind == node_kind::pin) area += 2 * inverter;
    if (pin.enable != no_node) area += three_state;
  }
  for (const storage_element& element : cell.storage) {
    area += element.kind == storage_kind::latch ? latch : flip_flop;
    for (const node_index control : {element.set, element.clear})
      if (control != no_node) area += set_or_clear;
  }
  return area;
}

}  // namespace

void finish_cell(cell_type& cell, logic_graph& graph) {
  keep_visible_logic(cell, graph);
  if (inverts_twice(cell)) invert_state(cell);
  cell.is_black_box = cell.nodes.size() == 1 && cell.nodes[0].kind == node_kind::unknown;
  cell.is_clock_gate = cell.is_clock_gate || gates_a_clock(cell);
  cell.area = estimated_area(cell);
  cell.area_is_estimate = true;
}

void make_black_box(cell_type& cell) {
  cell.nodes = {{node_kind::unknown}};
  cell.storage.clear();
  for (cell_pin& pin : cell.pins) {
    pin.function = pin.direction == pin_direction::input ? no_node : 0;
    pin.enable = no_node;
  }
  cell.is_black_box = true;
  cell.is_clock_gate = false;
  cell.area = 0;
  cell.area_is_estimate = true;
}

std::vector<std::uint32_t> pins_before(const cell_type& cell, node_index node) {
  std::vector<std::uint32_t> pins;
  std::vector<bool> reaches(node + 1);
  reaches[node] = true;
  for (node_index at = node + 1; at-- > 0;) {
    if (!reaches[at]) continue;
    for (const node_index operand : cell.nodes[at].operands) reaches[operand] = true;
    if (cell.nodes[at].kind == node_kind::pin) pins.push_back(cell.nodes[at].source);
  }
  std::sort(pins.begin(), pins.end());
  return pins;
}

}  // namespace scanfeed::cell_logic
