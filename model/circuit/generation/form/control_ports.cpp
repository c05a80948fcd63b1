#include "model/circuit/generation/form/control_ports.hpp"

#include <algorithm>

namespace scanfeed {
namespace {

using port_role = port_control::role;

// For each gate, whether a path of gates leads from it to a clock, a set or a clear.
std::vector<bool> reaches_asynchronous_pin(const circuit_logic& logic) {
  std::vector<bool> reaches(logic.graph.size());
  for (const circuit_storage& element : logic.storage) {
    for (const literal pin : {element.clock, element.set, element.clear})
      reaches[gate_of(pin)] = true;
  }
  for (auto index = logic.order.rbegin(); index != logic.order.rend(); ++index) {
    if (!reaches[*index]) continue;
    for (const literal operand : logic.graph.operands_of(*index)) reaches[gate_of(operand)] = true;
  }
  return reaches;
}

bool resets_when_flipped(const circuit_logic& logic, std::vector<port_control> controls,
                         std::size_t port) {
  const std::vector<std::uint64_t> before = controlled_values(logic, controls);
  controls[port].level = controls[port].level == '1' ? '0' : '1';
  const std::vector<std::uint64_t> after = controlled_values(logic, controls);
  return std::ranges::any_of(logic.storage, [&](const circuit_storage& element) {
    return after[element.set] > before[element.set] || after[element.clear] > before[element.clear];
  });
}

// Gives each gate the marks of all sources whose values reach it under the controls.
void spread_marks(const circuit_logic& logic, const std::vector<std::uint64_t>& ones,
                  std::vector<std::uint64_t>& marks) {
  const auto is_constant = [&](literal value) { return (ones[value] | ones[inverse(value)]) != 0; };
  for (const std::uint32_t index : logic.order) {
    marks[index] = 0;
    if (is_constant(literal_of(index))) continue;
    std::span<const literal> in = logic.graph.operands_of(index);
    if (logic.graph.gates[index].kind == gate_kind::mux && is_constant(in[0]))
      in = in.subspan(ones[in[0]] != 0 ? 2 : 1, 1);
    for (const literal operand : in) marks[index] |= marks[gate_of(operand)];
  }
}

}  // namespace

std::vector<std::uint64_t> controlled_values(const circuit_logic& logic,
                                             std::span<const port_control> controls) {
  std::vector<std::uint64_t> ones = logic.unknown_values();
  for (std::size_t port = 0; port < controls.size(); ++port) {
    const port_gates& gates = logic.ports[port];
    if (controls[port].what == port_role::free) continue;
    if (gates.driven != no_gate) ones[literal_of(gates.driven)] = ones[always_one];
    if (controls[port].what != port_role::clock)
      ones[literal_of(gates.forced, controls[port].level == '0')] = ones[always_one];
  }
  logic.evaluate(ones);
  return ones;
}

std::vector<port_control> port_controls(const circuit_logic& logic, const shift_mode& mode,
                                        std::span<const held_port> held) {
  const std::vector<bool> is_asynchronous = reaches_asynchronous_pin(logic);
  std::vector<port_control> controls(mode.size());
  std::vector<std::size_t> may_reset;
  for (std::size_t port = 0; port < mode.size(); ++port) {
    const shift_port& shifting = mode[port];
    const auto by_user = std::ranges::find(held, port, &held_port::port);
    if (by_user != held.end()) {
      controls[port] = {port_role::held, by_user->level ? '1' : '0'};
    } else if (shifting.pulses) {
      controls[port] = {port_role::clock, shifting.value};
    } else if (shifting.enables_scan) {
      controls[port] = {port_role::scan_enable, shifting.value == '1' ? '0' : '1'};
    } else if (shifting.value != 'X' && is_asynchronous[logic.ports[port].forced]) {
      controls[port] = {port_role::held, shifting.value};
      may_reset.push_back(port);
    }
  }
  for (const std::size_t port : may_reset) {
    if (resets_when_flipped(logic, controls, port)) controls[port].what = port_role::reset;
  }
  return controls;
}

// Past 64 clocks, several share a mark and so never pulse together.
std::vector<std::vector<std::uint32_t>> clock_groups(const circuit_logic& logic,
                                                     std::span<const port_control> controls) {
  const auto mark_of = [](std::size_t clock) { return std::uint64_t{1} << clock % 64; };
  std::vector<std::uint32_t> clocks;
  std::vector<std::uint64_t> clocked_by(logic.graph.size());
  for (std::uint32_t port = 0; port < controls.size(); ++port) {
    if (controls[port].what != port_role::clock) continue;
    clocked_by[logic.ports[port].forced] = mark_of(clocks.size());
    clocks.push_back(port);
  }
  if (clocks.size() < 2) return {clocks};
  const std::vector<std::uint64_t> ones = controlled_values(logic, controls);
  spread_marks(logic, ones, clocked_by);
  std::vector<std::uint64_t> fed_by(logic.graph.size());
  for (const circuit_storage& element : logic.storage)
    fed_by[element.state] = clocked_by[gate_of(element.clock)];
  spread_marks(logic, ones, fed_by);
  std::vector<std::uint64_t> meets(64);
  for (const circuit_storage& element : logic.storage) {
    const std::uint64_t own = clocked_by[gate_of(element.clock)];
    std::uint64_t all = own;
    for (const literal pin : {element.clock, element.data, element.set, element.clear})
      all |= fed_by[gate_of(pin)];
    for (std::size_t clock = 0; clock < 64; ++clock) {
      if ((all & mark_of(clock)) != 0) meets[clock] |= (own & mark_of(clock)) != 0 ? all : own;
    }
  }
  std::vector<std::vector<std::uint32_t>> groups;
  std::vector<std::uint64_t> members;
  for (std::size_t clock = 0; clock < clocks.size(); ++clock) {
    std::size_t group = 0;
    while (group < groups.size() && (members[group] & meets[clock % 64]) != 0) ++group;
    groups.resize(std::max(groups.size(), group + 1));
    members.resize(groups.size());
    groups[group].push_back(clocks[clock]);
    members[group] |= mark_of(clock);
  }
  return groups;
}

}  // namespace scanfeed
