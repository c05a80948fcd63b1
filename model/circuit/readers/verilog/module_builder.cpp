#include "model/circuit/readers/verilog/module_builder.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "model/circuit/netlist/netlist_limits.hpp"

namespace scanfeed::verilog {
namespace {

/// What a gate gives whatever its wires hold, or the one input that it passes on.
std::optional<bit> folded_gate(std::string_view type, std::span<const bit> inputs) {
  if (type == "?:") {
    if (inputs[0] <= bit_1) return inputs[1 + inputs[0]];
    return inputs[1] == inputs[2] ? std::optional(inputs[1]) : std::nullopt;
  }
  if (!is_one_of(type, "and or nor not xor xnor") || std::ranges::max(inputs) > bit_1)
    return std::nullopt;
  const auto ones = static_cast<std::size_t>(std::ranges::count(inputs, bit_1));
  const bool value = type == "and" ? ones == inputs.size() : type[0] == 'x' ? ones % 2 : ones > 0;
  return value != is_one_of(type, "nor not xnor");
}

}  // namespace

wire& module_builder::add_wire(std::string_view name, std::optional<bit_range> range) {
  wire& added = built.wires.emplace_back(wire{name, built.bits, range});
  spend(added.width());
  built.bits += added.width();
  in.where().check_limit(built.bits, limits::flat_bits, "bits of wires");
  return added;
}

wire& module_builder::declare(std::string_view name, std::optional<bit_range> range) {
  const auto [number, is_new] = wire_names_.add(name);
  if (is_new) {
    wire_of_name_.push_back(built.wires.size());
    return add_wire(name, range);
  }
  wire& known = built.wires[wire_of_name_[number]];
  if (range && range != known.range)
    in.where().fail(fmt::format("{} was declared or used with another width", quoted_name(name)));
  return known;
}

const wire& module_builder::use(std::string_view name) { return declare(name, std::nullopt); }

const wire* module_builder::find(std::string_view name) const {
  const std::optional<std::uint32_t> number = wire_names_.find(name);
  return number ? &built.wires[wire_of_name_[*number]] : nullptr;
}

void module_builder::connect(std::string_view port, std::span<const bit> bits) {
  built.connections.push_back({port.empty() ? connection::by_position : port_names_.add(port).first,
                               static_cast<std::uint32_t>(built.connected_bits.size()),
                               static_cast<std::uint32_t>(bits.size())});
  for (const bit connected : bits) built.connected_bits.push_back(connected);
  in.where().check_limit(built.connected_bits.size(), limits::flat_bits, "connected bits");
}

void module_builder::add_instance(std::string_view type, instantiation instance) {
  if (!instance.name.empty() && !instance_names_.add(instance.name).second)
    instance.where.fail(fmt::format("two instances are named {}", quoted_name(instance.name)));
  if (!built.instances.empty()) {
    const instantiation& last = built.instances.back();
    instance.first_connection = last.first_connection + last.connections;
  }
  instance.connections = built.connections.size() - instance.first_connection;
  instance.type = type_names_.add(type).first;
  built.instances.push_back(instance);
}

bit module_builder::add_gate(std::string_view type, std::span<const bit> inputs) {
  constexpr std::uint64_t steps_for_a_gate = 8;
  spend(steps_for_a_gate);
  if (const std::optional<bit> known = folded_gate(type, inputs)) return *known;
  const bit output = add_wire({}, std::nullopt).first;
  connect({}, {&output, 1});
  for (const bit& input : inputs) connect({}, {&input, 1});
  add_instance(type, {.where = in.where()});
  return output;
}

void module_builder::finish() {
  built.joins.insert(built.joins.end(), start_values.begin(), start_values.end());
  built.type_names = type_names_.names();
  built.port_names = port_names_.names();
}

}  // namespace scanfeed::verilog
