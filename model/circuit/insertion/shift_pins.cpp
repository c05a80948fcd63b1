#include "model/circuit/insertion/shift_pins.hpp"

#include <algorithm>

#include "model/circuit/netlist/truth_table.hpp"

namespace scanfeed {
namespace {

using cell_logic::level;

/// One instance, with the constants that shifting puts on its pins.
class shifting_cell {
 public:
  shifting_cell(const netlist& design, const circuit_logic& logic, const scan_trace& trace,
                const instance& cell)
      : type_(design.type_of(cell)) {
    for (const net_index net : design.nets_of(cell)) {
      const literal value = net == no_net ? always_unknown : logic.net_values[net];
      pins_.push_back(trace.values.is_constant(value)
                          ? cell_logic::level_of(trace.values.stays_one(value))
                          : level::unknown);
    }
  }

  /// Whether `root` is the inverse of that pin or state, if it follows it alone.
  std::optional<bool> inverts(node_index root, node_kind kind, std::uint32_t source) const {
    const level at_low = value(root, kind, source, level::low);
    const level at_high = value(root, kind, source, level::high);
    if (at_low == at_high || at_low == level::unknown || at_high == level::unknown) return {};
    return at_low == level::high;
  }

  std::optional<carrying_pin> pin_behind(node_index root) const {
    for (std::uint32_t pin = 0; pin < pins_.size(); ++pin) {
      if (pins_[pin] != level::unknown || type_.pins[pin].direction == pin_direction::output)
        continue;
      if (const auto inverse = inverts(root, node_kind::pin, pin))
        return carrying_pin{pin, *inverse};
    }
    return std::nullopt;
  }

 private:
  level value(node_index root, node_kind kind, std::uint32_t source, level given) const {
    std::vector<level> values;
    for (node_index at = 0; at <= root; ++at) {
      const logic_node& node = type_.nodes[at];
      values.push_back(node.kind == kind && node.source == source ? given
                       : node.kind == node_kind::pin              ? pins_[node.source]
                                                     : cell_logic::evaluate(node, values));
    }
    return values.back();
  }

  const cell_type& type_;
  std::vector<level> pins_;
};

class held_port_finder {
 public:
  held_port_finder(const circuit_logic& logic, const scan_binding& binding)
      : logic_(logic), binding_(binding), mode_(binding.trace.mode) {}

  /// Frees the whole group if that does no harm, and else tries its halves.
  void sift(std::span<const std::uint32_t> group) {
    for (const std::uint32_t port : group) mode_[port].value = 'X';
    if (group.empty() || shifts_as_before()) return;
    for (const std::uint32_t port : group) mode_[port] = binding_.trace.mode[port];
    if (group.size() == 1) return held.push_back(group[0]);
    sift(group.first(group.size() / 2));
    sift(group.subspan(group.size() / 2));
  }

  std::vector<std::uint32_t> held;

 private:
  bool shifts_as_before() const {
    const shift_values& before = binding_.trace.values;
    const shift_values now(logic_, mode_, binding_.trace.held);
    return std::ranges::all_of(binding_.cells, [&](const scan_cell& cell) {
      if (cell.storage == no_index) return true;
      const circuit_storage& element = logic_.storage[cell.storage];
      return now.pulses(element.clock) == before.pulses(element.clock) &&
             now.copy_of(element.data) == before.copy_of(element.data) &&
             now.is_constant(element.set) == before.is_constant(element.set) &&
             now.is_constant(element.clear) == before.is_constant(element.clear);
    });
  }

  const circuit_logic& logic_;
  const scan_binding& binding_;
  shift_mode mode_;
};

}  // namespace

shift_pins shift_pins_of(const netlist& design, const circuit_logic& logic, const scan_trace& trace,
                         std::uint32_t storage) {
  const instance_index owner = logic.storage[storage].instance;
  std::uint32_t element = 0;
  while (element < storage && logic.storage[storage - element - 1].instance == owner) ++element;
  const cell_type& type = design.type_of(design.instances[owner]);
  const shifting_cell cell(design, logic, trace, design.instances[owner]);
  shift_pins pins{cell.pin_behind(type.storage[element].data),
                  cell.pin_behind(type.storage[element].clock)};
  for (std::uint32_t pin = 0; pin < type.pins.size(); ++pin) {
    if (type.pins[pin].function == no_node || type.pins[pin].enable != no_node) continue;
    if (const auto inverts = cell.inverts(type.pins[pin].function, node_kind::state, element))
      pins.outs.push_back({pin, *inverts});
  }
  return pins;
}

std::vector<signed_net> clock_nets_of(const netlist& design, const circuit_logic& logic,
                                      const scan_trace& trace, std::uint32_t port) {
  const net_index pad = design.ports[port].net;
  std::vector<signed_net> nets{{pad, trace.mode[port].value == '1'}};
  if (design.ports[port].direction != pin_direction::inout) return nets;
  for (const instance& cell : design.instances) {
    const std::vector<cell_pin>& pins = design.type_of(cell).pins;
    const std::span<const net_index> on_pins = design.nets_of(cell);
    const std::size_t on_pad = std::ranges::find(on_pins, pad) - on_pins.begin();
    if (on_pad == pins.size() || pins[on_pad].function == no_node) continue;
    for (std::size_t pin = 0; pin < pins.size(); ++pin) {
      if (pins[pin].direction != pin_direction::output || on_pins[pin] == no_net) continue;
      const literal value = logic.net_values[on_pins[pin]];
      if (on_pins[pin] != pad && trace.values.pulses(value))
        nets.push_back({on_pins[pin], !trace.values.rises_first(value)});
    }
  }
  return nets;
}

std::vector<std::uint32_t> ports_held_for_shifting(const circuit_logic& logic,
                                                   const scan_binding& binding) {
  const shift_mode& mode = binding.trace.mode;
  std::vector<std::uint32_t> constant;
  for (std::uint32_t port = 0; port < mode.size(); ++port)
    if (mode[port].value != 'X' && !mode[port].pulses) constant.push_back(port);
  held_port_finder finder(logic, binding);
  finder.sift(constant);
  return finder.held;
}

}  // namespace scanfeed
