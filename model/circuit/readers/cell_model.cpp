#include "model/circuit/readers/cell_model.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "model/circuit/netlist/finish_cell.hpp"
#include "model/circuit/netlist/netlist_limits.hpp"
#include "model/circuit/readers/source/supply_pins.hpp"

namespace scanfeed {
namespace {

using cell_logic::beyond_gates;
using cell_logic::logic_graph;

/// Follows a model's outputs back through its primitives.
class model_composer {
 public:
  model_composer(const flat_design& gates, cell_type& cell)
      : gates_(gates),
        design_(gates.design),
        cell_(cell),
        drivers_(design_.nets.size()),
        values_(design_.nets.size(), no_node),
        first_states_(design_.instances.size(), no_node) {
    for (instance_index at = 0; at < design_.instances.size(); ++at) {
      const instance& gate = design_.instances[at];
      const std::span<const net_index> nets = design_.nets_of(gate);
      for (std::uint32_t pin = 0; pin < nets.size(); ++pin) {
        if (nets[pin] != no_net && design_.type_of(gate).pins[pin].function != no_node)
          drivers_[nets[pin]].emplace_back(at, pin);
      }
    }
  }

  /// Takes the supplies and a notifier off the cell's ports, and puts their levels on the nets
  /// within.
  void connect_ports(std::vector<cell_port>& ports) {
    std::vector<cell_pin> pins;
    for (cell_port& port : ports) {
      const std::uint32_t first = std::exchange(port.first_pin, pins.size());
      const std::optional<bool> level = supply_level(port.name);
      if ((level || port.name == "notifier") && port.width == 1 &&
          cell_.pins[first].direction != pin_direction::output) {
        values_[design_.ports[first].net] = !level   ? logic_graph::unknown
                                            : *level ? logic_graph::one
                                                     : logic_graph::zero;
        port.width = 0;
      }
      for (std::uint32_t at = first; at < first + port.width; ++at) {
        pins.push_back(cell_.pins[at]);
        pin_nets_.push_back(design_.ports[at].net);
      }
    }
    cell_.pins = std::move(pins);
    for (const pin_direction source : {pin_direction::inout, pin_direction::input}) {
      for (std::uint32_t pin = 0; pin < cell_.pins.size(); ++pin)
        if (cell_.pins[pin].direction == source) values_[pin_nets_[pin]] = graph_.pin(pin);
    }
  }

  /// The wires that the cell's logic reads and nothing drives.
  const std::vector<std::string>& undriven() const { return undriven_; }

  void compose() {
    for (std::uint32_t at = 0; at < cell_.pins.size(); ++at) {
      cell_pin& pin = cell_.pins[at];
      const net_index net = pin_nets_[at];
      pin.function = no_node;
      if (pin.direction == pin_direction::input) continue;
      const std::optional<std::uint32_t> outside = pin_on(net);
      if (outside && outside != at) {
        // What a pad passes inwards is the value on its pin, whoever drives that.
        if (pin.direction == cell_.pins[*outside].direction)
          throw beyond_gates("two-way pins that are joined");
        pin.function = values_[net];
      } else if (!drivers_[net].empty()) {
        std::tie(pin.function, pin.enable) = drive_of(net);
        // A bus keeper repeats its own pin, too weakly to matter against any driver.
        if (outside && pin.function == values_[net]) pin.function = pin.enable = no_node;
      } else if (pin.direction == pin_direction::output) {
        pin.function = value_of(net);
      }
    }
    // A stored value may feed its own input, so inputs are followed only now.
    while (!waiting_.empty()) {
      const instance_index gate = waiting_.back();
      waiting_.pop_back();
      define_storage(gate);
    }
    cell_logic::finish_cell(cell_, graph_);
  }

 private:
  static constexpr node_index being_followed = no_node - 1;

  /// The input or two-way pin that gives a net its value.
  std::optional<std::uint32_t> pin_on(net_index net) const {
    if (values_[net] >= graph_.size() || graph_[values_[net]].kind != node_kind::pin) return {};
    const std::uint32_t pin = graph_[values_[net]].source;
    return pin_nets_[pin] == net ? std::optional(pin) : std::nullopt;
  }

  /// When an assignment from this net drives.
  node_index is_driven(net_index net) {
    value_of(net);
    const auto known = enables_.find(net);
    return known == enables_.end() ? logic_graph::one : known->second;
  }

  node_index value_of(net_index net) {
    if (net == no_net) return logic_graph::unknown;
    if (values_[net] == being_followed) throw beyond_gates("a loop of gates");
    if (values_[net] != no_node) return values_[net];
    if (++depth_ > limits::model_depth) throw beyond_gates("too long a row of gates");
    values_[net] = being_followed;
    const auto [value, enable] = drive_of(net);
    --depth_;
    if (enable != logic_graph::one) enables_[net] = enable;
    if (drivers_[net].empty() && design_.nets[net].tie == net_tie::none)
      undriven_.push_back(design_.nets[net].name);
    return values_[net] = graph_.mux_of(enable, logic_graph::unknown, value);
  }

  /// The value that the drivers put on a net, and when they do.
  std::pair<node_index, node_index> drive_of(net_index net) {
    const net_tie tie = design_.nets[net].tie;
    node_index value = tie == net_tie::zero  ? logic_graph::zero
                       : tie == net_tie::one ? logic_graph::one
                                             : logic_graph::unknown;
    node_index enable = tie == net_tie::none ? logic_graph::zero : logic_graph::one;
    node_index pull = no_node;
    for (const auto& [gate, pin] : drivers_[net]) {
      const cell_type& type = design_.type_of(design_.instances[gate]);
      const node_index own = copied(gate, type.pins[pin].function);
      if (type.name == "pullup" || type.name == "pulldown") {
        pull = own;
        continue;
      }
      const node_index drives = type.is_assignment
                                    ? is_driven(design_.nets_of(design_.instances[gate])[0])
                                    : copied(gate, type.pins[pin].enable, logic_graph::one);
      const node_index with_others = graph_.mux_of(logic_graph::unknown, value, own);
      value = graph_.mux_of(enable, own, graph_.mux_of(drives, value, with_others));
      enable = graph_.or_of(enable, drives);
    }
    if (pull == no_node) return {value, enable};
    return {graph_.mux_of(enable, pull, value), logic_graph::one};
  }

  std::uint32_t first_state_of(instance_index gate) {
    if (first_states_[gate] == no_node) {
      first_states_[gate] = cell_.storage.size();
      cell_.storage.resize(cell_.storage.size() +
                           design_.type_of(design_.instances[gate]).storage.size());
      waiting_.push_back(gate);
    }
    return first_states_[gate];
  }

  /// A node of a primitive, in the graph of the whole cell.
  node_index copied(instance_index gate, node_index root, node_index otherwise = no_node) {
    if (root == no_node) return otherwise;
    const instance& place = design_.instances[gate];
    const cell_type& type = design_.type_of(place);
    std::vector<bool> is_needed(root + 1);
    is_needed[root] = true;
    for (node_index at = root + 1; at-- > 0;)
      if (is_needed[at])
        for (const node_index operand : type.nodes[at].operands) is_needed[operand] = true;
    std::vector<node_index> copies(root + 1);
    for (node_index at = 0; at <= root; ++at) {
      if (!is_needed[at]) continue;
      const logic_node& node = type.nodes[at];
      copies[at] = node.kind == node_kind::pin ? value_of(design_.nets_of(place)[node.source])
                   : node.kind == node_kind::state
                       ? graph_.state(first_state_of(gate) + node.source)
                       : graph_.copy_of(node, copies);
    }
    if (graph_.size() > limits::model_parts) throw beyond_gates("too many gates");
    return copies[root];
  }

  void define_storage(instance_index gate) {
    const instance& place = design_.instances[gate];
    const cell_type& type = design_.type_of(place);
    const std::uint32_t first = first_states_[gate];
    if (const cell_logic::state_table* table = gates_.cells[place.type]->table) {
      std::vector<node_index> inputs;
      for (const net_index net : design_.nets_of(place).subspan(1)) inputs.push_back(value_of(net));
      cell_.storage[first] = cell_logic::table_storage(graph_, *table, inputs, graph_.state(first));
      return;
    }
    for (std::size_t at = 0; at < type.storage.size(); ++at) {
      storage_element element = type.storage[at];
      for (node_index* node : {&element.clock, &element.data, &element.set, &element.clear})
        *node = copied(gate, *node);
      cell_.storage[first + at] = element;
    }
  }

  const flat_design& gates_;
  const netlist& design_;
  cell_type& cell_;
  logic_graph graph_;
  /// By net: instances and their pins.
  std::vector<std::vector<std::pair<instance_index, std::uint32_t>>> drivers_;
  std::vector<node_index> values_;
  std::map<net_index, node_index> enables_;
  std::vector<net_index> pin_nets_;
  std::vector<std::string> undriven_;
  std::vector<std::uint32_t> first_states_;
  std::vector<instance_index> waiting_;
  unsigned depth_ = 0;
};

}  // namespace

library_cell black_box_of(const verilog::module& source) {
  library_cell cell;
  cell.type.name = source.name;
  for (const verilog::module_port& port : source.ports) {
    const std::uint32_t width = port.bits.size();
    const std::string name(port.name);
    cell.ports.push_back({name, static_cast<std::uint32_t>(cell.type.pins.size()), width});
    source.where.check_limit(cell.type.pins.size() + width, limits::cell_pins, "pins on a cell");
    for (std::uint32_t at = 0; at < width; ++at) {
      cell.type.pins.push_back(
          {port.range ? fmt::format("{}[{}]", name, port.range->at(at)) : name, port.direction});
    }
  }
  cell_logic::make_black_box(cell.type);
  cell.gap = "no function";
  return cell;
}

library_cell table_cell(const verilog::module& source) {
  library_cell cell = black_box_of(source);
  const auto is_scalar = [](const cell_port& port) { return port.width == 1; };
  if (!std::ranges::all_of(cell.ports, is_scalar) || cell.ports.empty() || !source.table ||
      cell.type.pins[0].direction != pin_direction::output) {
    source.where.fail("a primitive needs ports of one bit, with its output first");
  }
  logic_graph graph;
  std::vector<node_index> inputs;
  for (std::uint32_t pin = 1; pin < cell.type.pins.size(); ++pin) {
    cell.type.pins[pin] = {cell.type.pins[pin].name};
    inputs.push_back(graph.pin(pin));
  }
  node_index& output = cell.type.pins[0].function;
  try {
    if (source.table_has_state) {
      const storage_element element =
          cell_logic::table_storage(graph, *source.table, inputs, graph.state(0));
      cell.type.storage = {element};
      output = element.clock == no_node ? logic_graph::unknown : graph.state(0);
      cell.table = &*source.table;
    } else {
      output = cell_logic::table_function(graph, *source.table, inputs);
    }
    cell_logic::finish_cell(cell.type, graph);
    cell.gap.clear();
  } catch (const beyond_gates& reason) {
    cell_logic::make_black_box(cell.type);
    cell.gap = reason.what();
  }
  return cell;
}

library_cell model_cell(const verilog::module& source, const flat_design& gates) {
  library_cell cell = black_box_of(source);
  try {
    model_composer composer(gates, cell.type);
    composer.connect_ports(cell.ports);
    composer.compose();
    const auto unknown = std::ranges::find_if(
        gates.cells, [](const library_cell* gate) { return !gate->gap.empty(); });
    const bool drives = std::ranges::any_of(
        cell.type.pins, [](const cell_pin& pin) { return pin.function != no_node; });
    const bool shows_unknown =
        std::ranges::count(cell.type.nodes, node_kind::unknown, &logic_node::kind) > 0;
    if (unknown != gates.cells.end() && shows_unknown) {
      cell.gap = (*unknown)->gap;
    } else if (!composer.undriven().empty() && shows_unknown) {
      cell.gap =
          fmt::format("nothing drives {} in its model at {}; --define may choose another view",
                      some_names(composer.undriven()), source.where.text());
    } else if (!cell.type.is_black_box || !drives) {
      cell.gap.clear();
    }
  } catch (const beyond_gates& reason) {
    cell_logic::make_black_box(cell.type);
    cell.gap = reason.what();
  }
  return cell;
}

}  // namespace scanfeed
