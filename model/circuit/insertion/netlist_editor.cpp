#include "model/circuit/insertion/netlist_editor.hpp"

#include <fmt/format.h>

#include "model/circuit/netlist/finish_cell.hpp"

namespace scanfeed {
namespace {

cell_type type_of_added(added_cell kind) {
  cell_type cell;
  cell_logic::logic_graph graph;
  const auto declare = [&](const char* name, std::initializer_list<const char*> pins) {
    cell.name = name;
    for (const char* pin : pins) cell.pins.push_back({pin});
    cell.pins.back().direction = pin_direction::output;
  };
  const node_index first = graph.pin(0);
  const node_index second = graph.pin(1);
  node_index output = graph.state(0);
  double area = 0;
  switch (kind) {
    case added_cell::inverter:
      declare("scanfeed_inverter", {"A", "Y"});
      output = graph.not_of(first);
      area = added_gates::inverter;
      break;
    case added_cell::and_gate:
      declare("scanfeed_and", {"A", "B", "Y"});
      output = graph.and_of(first, second);
      area = added_gates::and_gate;
      break;
    case added_cell::multiplexer:
      declare("scanfeed_multiplexer", {"S", "A0", "A1", "Y"});
      output = graph.mux_of(first, second, graph.pin(2));
      area = added_gates::multiplexer;
      break;
    case added_cell::flip_flop:
      declare("scanfeed_flip_flop", {"CK", "D", "Q"});
      cell.storage = {{storage_kind::flip_flop, first, second}};
      area = added_gates::flip_flop;
      break;
    case added_cell::latch:
      declare("scanfeed_latch", {"GN", "D", "Q"});
      cell.storage = {{storage_kind::latch, graph.not_of(first), second}};
      area = added_gates::latch;
      break;
  }
  cell.pins.back().function = output;
  cell_logic::finish_cell(cell, graph);
  cell.area = area;
  return cell;
}

}  // namespace

net_index netlist_editor::add_net(std::string_view role) {
  design_.nets.push_back({fmt::format("scanfeed_{}_{}", role, counts_[role]++)});
  return design_.nets.size() - 1;
}

net_index netlist_editor::constant(bool value) {
  if (!constants_.contains(value)) {
    constants_[value] = add_net(value ? "high" : "low");
    design_.nets.back().tie = value ? net_tie::one : net_tie::zero;
  }
  return constants_[value];
}

void netlist_editor::add_port(const std::string& name, pin_direction direction, net_index net) {
  design_.ports.push_back({name, direction, net});
}

void netlist_editor::add_bus(const std::string& name, pin_direction direction,
                             std::span<const net_index> nets) {
  for (std::int32_t bit = nets.size(); bit-- > 0;)
    design_.ports.push_back({fmt::format("{}[{}]", name, bit), direction, nets[bit], name, bit});
}

net_index netlist_editor::add_cell(added_cell kind, std::string_view role,
                                   std::initializer_list<net_index> inputs) {
  const auto [type, is_new] = types_.try_emplace(kind, design_.cell_types.size());
  if (is_new) design_.cell_types.push_back(type_of_added(kind));
  const net_index output = add_net(role);
  design_.instances.push_back({design_.nets[output].name, type->second,
                               static_cast<std::uint32_t>(design_.pin_nets.size())});
  design_.nets[output].name += "_out";
  design_.pin_nets.insert(design_.pin_nets.end(), inputs);
  design_.pin_nets.push_back(output);
  return output;
}

}  // namespace scanfeed
