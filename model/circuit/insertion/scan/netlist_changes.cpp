#include "model/circuit/insertion/scan/netlist_changes.hpp"

#include <fmt/format.h>

#include <cassert>

namespace scanfeed {

const bound_instance& netlist_changes::bound_of(instance_index instance) const {
  const instance_origin origin = hierarchy().origins[instance];
  return hierarchy().module_of(origin.scope).instances[origin.place];
}

bool netlist_changes::is_written(instance_index instance) const {
  return instance < hierarchy().origins.size() && bound_of(instance).source->text_begin != nullptr;
}

bool netlist_changes::is_taken(std::uint32_t scope, std::string_view name) {
  const verilog::module& source = module_of(scope);
  const auto [names, is_new] = taken_.try_emplace(&source);
  if (is_new) {
    for (const verilog::wire& each : source.wires) names->second.insert(each.name);
    for (const verilog::module_port& each : source.ports) names->second.insert(each.name);
    for (const verilog::instantiation& each : source.instances) names->second.insert(each.name);
  }
  return names->second.contains(name);
}

std::string netlist_changes::new_name(std::uint32_t scope, std::string_view role) {
  for (;;) {
    std::string name = fmt::format("dft_{}_{}", role, counts_[{scope, role}]++);
    if (!is_taken(scope, name) && !is_taken(scope, name + "_out")) return name;
  }
}

verilog::bit netlist_changes::add_wire(std::uint32_t scope, std::string name,
                                       std::optional<pin_direction> port) {
  scopes_[scope].wires.push_back({std::move(name), port});
  return module_of(scope).bits + scopes_[scope].wires.size() - 1;
}

scoped_bit netlist_changes::add_port(std::string name, pin_direction direction) {
  while (is_taken(0, name)) name.insert(0, "new_");
  return {0, add_wire(0, std::move(name), direction)};
}

scoped_bit netlist_changes::port_bit(std::uint32_t port) const {
  auto each = module_of(0).ports.begin();
  for (; port >= each->bits.size(); ++each) port -= each->bits.size();
  return {0, each->bits[port]};
}

const std::string& netlist_changes::name_of(scoped_bit new_wire) const {
  return scopes_[new_wire.scope].wires.at(new_wire.bit - module_of(new_wire.scope).bits).name;
}

void netlist_changes::assign(scoped_bit new_wire, scoped_bit value, std::string_view role) {
  const verilog::bit local = reach(value, new_wire.scope, role);
  scopes_[new_wire.scope].assignments.emplace_back(new_wire.bit, local);
}

scoped_bit netlist_changes::bit_on(instance_pin place) const {
  const auto [scope, number] = hierarchy().origins[place.instance];
  const auto& changed_cells = scopes_[scope].changed_cells;
  if (const auto found = changed_cells.find(number); found != changed_cells.end())
    return {scope, found->second.pins[place.pin]};
  return {scope,
          hierarchy().module_of(scope).pin_bits[bound_of(place.instance).first_pin + place.pin]};
}

wired_cell& netlist_changes::changed(instance_index instance) {
  assert(is_written(instance));
  const auto [scope, number] = hierarchy().origins[instance];
  const auto [entry, is_new] = scopes_[scope].changed_cells.try_emplace(number);
  if (is_new) {
    const bound_module& module = hierarchy().module_of(scope);
    const library_cell* cell = module.parts[bound_of(instance).part].cell;
    const auto first = module.pin_bits.begin() + bound_of(instance).first_pin;
    entry->second = {cell, {first, first + cell->type.pins.size()}};
  }
  return entry->second;
}

scoped_bit netlist_changes::output_of(instance_pin place) {
  scoped_bit output = bit_on(place);
  if (output.bit != verilog::no_bit && output.bit >= verilog::first_wire_bit) return output;
  output.bit = add_wire(output.scope, new_name(output.scope, "link"));
  changed(place.instance).pins[place.pin] = output.bit;
  return output;
}

void netlist_changes::connect(instance_pin place, scoped_bit value, std::string_view role) {
  changed(place.instance).pins[place.pin] = reach(value, scope_of(place.instance), role);
}

void netlist_changes::replace(instance_index instance, const library_cell& cell,
                              std::vector<verilog::bit> pins) {
  assert(pins.size() == cell.type.pins.size());
  changed(instance) = {&cell, std::move(pins)};
}

scoped_bit netlist_changes::add_cell(std::uint32_t scope, wired_cell cell, std::uint32_t output,
                                     std::string_view role) {
  cell.name = new_name(scope, role);
  cell.pins[output] = add_wire(scope, cell.name + "_out");
  return {scope, scopes_[scope].new_cells.emplace_back(std::move(cell)).pins[output]};
}

verilog::bit netlist_changes::reach(scoped_bit value, std::uint32_t scope, std::string_view role) {
  if (value.bit == verilog::no_bit) return verilog::bit_z;
  if (value.scope == scope || value.bit < verilog::first_wire_bit) return value.bit;
  if (const auto known = reached_.find({value, scope}); known != reached_.end())
    return known->second;
  const auto outer_of = [&](std::uint32_t inner) { return hierarchy().scopes[inner].origin.scope; };
  std::uint32_t child = value.scope;
  while (child != 0 && outer_of(child) != scope) child = outer_of(child);
  if (child == 0) {
    const verilog::bit outer = reach(value, outer_of(scope), role);
    const verilog::bit port = add_wire(scope, new_name(scope, role), pin_direction::input);
    scopes_[scope].outer_bits[port] = outer;
    return reached_[{value, scope}] = port;
  }
  const verilog::bit inner = reach(value, child, role);
  const verilog::bit port = add_wire(child, new_name(child, role), pin_direction::output);
  scopes_[child].assignments.emplace_back(port, inner);
  return reached_[{value, scope}] = scopes_[child].outer_bits[port] =
             add_wire(scope, new_name(scope, role));
}

}  // namespace scanfeed
