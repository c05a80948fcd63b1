#include "model/circuit/logic/circuit_logic.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace scanfeed {
namespace {

class logic_builder {
 public:
  explicit logic_builder(const netlist& design) : design_(design) {
    std::vector<cell_gates> types;
    types.reserve(design.cell_types.size());
    for (const cell_type& type : design.cell_types) types.push_back(gates_of(type));
    logic_.pin_sites.resize(design.pin_nets.size());
    logic_.graph.gates.reserve(2 * design.instances.size());
    logic_.graph.operands.reserve(design.pin_nets.size());
    drivers_.reserve(design.nets.size());
    for (const port& pin : design.ports) add_port(pin);
    for (instance_index cell = 0; cell < design.instances.size(); ++cell) {
      first_gates_.push_back(logic_.graph.size());
      add_instance(cell, types[design.instances[cell].type]);
    }
    resolve_nets();
    sort_and_cut_loops();
    look_behind_buffers();
  }

  circuit_logic result() { return std::move(logic_); }

 private:
  struct driver {
    net_index net;
    literal value;
    literal enable;
  };

  // Until the nets are resolved, an operand may stand for a net.
  static constexpr literal net_mark = literal{1} << 31;
  static literal net_literal(net_index net) {
    return net == no_net ? always_unknown : net_mark | literal_of(net);
  }

  void add_port(const port& pin) {
    gate_graph& graph = logic_.graph;
    port_gates& gates = logic_.ports.emplace_back();
    if (pin.direction != pin_direction::input)
      gates.sensed = gate_of(graph.add_buffer(net_literal(pin.net)));
    if (pin.direction == pin_direction::output) return;
    const literal value = graph.add_source();
    const literal enable = pin.direction == pin_direction::inout ? graph.add_source() : always_one;
    gates.forced = gate_of(value);
    if (enable != always_one) gates.driven = gate_of(enable);
    if (pin.net != no_net) drivers_.push_back({pin.net, value, enable});
  }

  void add_instance(instance_index index, const cell_gates& cell) {
    gate_graph& graph = logic_.graph;
    const instance& placed = design_.instances[index];
    const std::span<const net_index> nets = design_.nets_of(placed);
    const std::uint32_t first = cell.first_own_gate();
    const std::uint32_t offset = graph.size() - first;
    const auto moved = [&](literal value) {
      const std::uint32_t local = gate_of(value);
      if (local < constant_gates) return value;
      return inverse(
          local < first ? net_literal(nets[local - constant_gates]) : literal_of(local + offset),
          is_inverted(value));
    };
    for (std::uint32_t local = first; local < cell.graph.size(); ++local) {
      graph.gates.push_back(cell.graph.gates[local]);
      graph.gates.back().first_operand = graph.operands.size();
      for (const literal operand : cell.graph.operands_of(local))
        graph.operands.push_back(moved(operand));
    }
    for (const storage_gates& element : cell.storage) {
      logic_.storage.push_back({{element.kind, element.state + offset, moved(element.clock),
                                 moved(element.data), moved(element.set), moved(element.clear)},
                                index});
    }
    for (std::size_t pin = 0; pin < nets.size(); ++pin) {
      const cell_gates::pin& own = cell.pins[pin];
      fault_site& site = logic_.pin_sites[placed.first_pin + pin] = own.site;
      site.at.gate += offset;
      if (own.drives != no_literal && nets[pin] != no_net)
        drivers_.push_back({nets[pin], moved(own.drives), moved(own.enable)});
    }
    if (design_.type_of(placed).is_assignment && nets[0] != no_net && nets[1] != no_net)
      assignments_.emplace_back(drivers_.size() - 1, nets[0]);
  }

  literal resolved(std::span<const std::uint32_t> drivers) {
    gate_graph& graph = logic_.graph;
    if (drivers.empty()) return always_unknown;
    if (drivers.size() == 1) {
      const driver& only = drivers_[drivers[0]];
      return only.enable == always_one ? only.value
                                       : graph.add_mux(only.enable, always_unknown, only.value);
    }
    const auto any_drives = [&](bool level) {
      std::vector<literal> pulls;
      for (const std::uint32_t i : drivers)
        pulls.push_back(graph.add_and({drivers_[i].enable, inverse(drivers_[i].value, !level)}));
      return graph.add_or(pulls);
    };
    const literal high = any_drives(true);
    const literal low = any_drives(false);
    const literal unless_high = graph.add_mux(low, always_unknown, always_zero);
    const literal if_high = graph.add_mux(low, always_one, always_unknown);
    return graph.add_mux(high, unless_high, if_high);
  }

  // An assignment drives while any driver of its source does, and that may be another assignment.
  void enable_assignments(const number_lists& by_net) {
    gate_graph& graph = logic_.graph;
    const auto always_drives = [&](std::uint32_t i) { return drivers_[i].enable == always_one; };
    for (const auto& [own, source] : assignments_) drivers_[own].enable = always_zero;
    std::erase_if(assignments_, [&](const auto& each) {
      const bool is_steady = design_.nets[each.second].tie != net_tie::none ||
                             std::ranges::any_of(by_net[each.second], always_drives);
      drivers_[each.first].enable = is_steady ? always_one : graph.add_buffer(always_zero);
      return is_steady;
    });
    for (const auto& [own, source] : assignments_) {
      std::vector<literal> enables{always_zero};
      for (const std::uint32_t i : by_net[source]) enables.push_back(drivers_[i].enable);
      const literal any = graph.add_or(std::move(enables));
      graph.operands[graph.gates[gate_of(drivers_[own].enable)].first_operand] = any;
    }
  }

  void note_bus(net_index net, std::span<const std::uint32_t> drivers) {
    shared_net bus{net};
    for (const std::uint32_t i : drivers) bus.enables.push_back(drivers_[i].enable);
    if (std::ranges::any_of(bus.enables, [](literal on) { return on != always_one; }))
      logic_.buses.push_back(std::move(bus));
  }

  void resolve_nets() {
    for (net_index net = 0; net < design_.nets.size(); ++net) {
      const net_tie tie = design_.nets[net].tie;
      if (tie == net_tie::zero || tie == net_tie::one)
        drivers_.push_back({net, inverse(always_zero, tie == net_tie::one), always_one});
    }
    const number_lists by_net(design_.nets.size(), [&](const auto& add) {
      for (std::uint32_t i = 0; i < drivers_.size(); ++i) add(drivers_[i].net, i);
    });
    enable_assignments(by_net);
    logic_.net_values.reserve(design_.nets.size());
    for (net_index net = 0; net < design_.nets.size(); ++net) {
      logic_.net_values.push_back(resolved(by_net[net]));
      if (by_net[net].size() > 1) note_bus(net, by_net[net]);
    }
    for (literal& operand : logic_.graph.operands) {
      if ((operand & net_mark) == 0) continue;
      operand = inverse(logic_.net_values[gate_of(operand & ~net_mark)], is_inverted(operand));
    }
  }

  void sort_and_cut_loops() {
    enum progress : std::uint8_t { unseen, open, done };
    gate_graph& graph = logic_.graph;
    std::vector<progress> state(graph.size());
    std::vector<gate_pin> path;
    std::uint64_t cuts = 0;
    std::uint32_t first_cut = no_gate;
    logic_.order.reserve(graph.size());
    for (std::uint32_t start = 0; start < graph.size(); ++start) {
      if (state[start] != unseen) continue;
      state[start] = open;
      path.push_back({start, 0});
      while (!path.empty()) {
        const auto [index, slot] = path.back();
        const gate& current = graph.gates[index];
        if (slot == current.operand_count) {
          state[index] = done;
          if (current.kind != gate_kind::source) logic_.order.push_back(index);
          path.pop_back();
          continue;
        }
        ++path.back().slot;
        literal& operand = graph.operands[current.first_operand + slot];
        if (state[gate_of(operand)] == unseen) {
          state[gate_of(operand)] = open;
          path.push_back({gate_of(operand), 0});
        } else if (state[gate_of(operand)] == open) {
          first_cut = std::min(first_cut, gate_of(operand));
          logic_.cut_gates.push_back(gate_of(operand));
          operand = always_unknown;
          ++cuts;
        }
      }
    }
    if (cuts != 0) warn_of_loops(cuts, first_cut);
  }

  void warn_of_loops(std::uint64_t cuts, std::uint32_t first_cut) {
    const auto after = std::upper_bound(first_gates_.begin() + 1, first_gates_.end(), first_cut);
    logic_.warnings.push_back(fmt::format(
        "{}: combinational loops were cut in {} place{}, first at {}; a cut gives an unknown value",
        design_.top, cuts, cuts == 1 ? "" : "s",
        design_.instances[after - first_gates_.begin() - 1].name));
  }

  void look_behind_buffers() {
    const gate_graph& graph = logic_.graph;
    logic_.behind_buffers.resize(graph.size());
    for (std::uint32_t index = 0; index < graph.size(); ++index)
      logic_.behind_buffers[index] = literal_of(index);
    for (const std::uint32_t index : logic_.order) {
      if (!graph.gates[index].is_buffer()) continue;
      logic_.behind_buffers[index] =
          inverse(logic_.unbuffered(graph.operands_of(index)[0]), graph.gates[index].inverts);
    }
  }

  const netlist& design_;
  circuit_logic logic_;
  std::vector<driver> drivers_;
  std::vector<std::pair<std::uint32_t, net_index>> assignments_;  // a driver, and its source
  std::vector<std::uint32_t> first_gates_;                        // of each instance
};

}  // namespace

std::vector<std::uint64_t> circuit_logic::unknown_values() const {
  std::vector<std::uint64_t> ones(2 * std::size_t{graph.size()});
  ones[always_one] = ~std::uint64_t{0};
  return ones;
}

void circuit_logic::evaluate(std::vector<std::uint64_t>& ones) const {
  for (const std::uint32_t index : order) {
    const rails value = graph.evaluate(index, [&](literal operand) { return ones[operand]; });
    ones[literal_of(index)] = value.one;
    ones[literal_of(index, true)] = value.zero;
  }
}

circuit_logic logic_of(const netlist& design) { return logic_builder(design).result(); }

}  // namespace scanfeed
