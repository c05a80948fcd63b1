#include "model/circuit/insertion/scan/control_tracer.hpp"

#include <algorithm>
#include <set>

#include "model/circuit/netlist/finish_cell.hpp"

namespace scanfeed {
namespace {

/// A longer way back is a ring of buffers, or no tree of clocks or resets.
constexpr unsigned most_steps_back = 1024;

}  // namespace

std::vector<level> net_levels(const circuit_logic& logic, const std::vector<level>& ports) {
  std::vector<std::uint64_t> ones = logic.unknown_values();
  for (std::size_t port = 0; port < ports.size(); ++port) {
    if (ports[port] == level::unknown) continue;
    const port_gates& gates = logic.ports[port];
    ones[literal_of(gates.forced, ports[port] == level::low)] = ones[always_one];
    if (gates.driven != no_gate) ones[literal_of(gates.driven)] = ones[always_one];
  }
  logic.evaluate(ones);
  std::vector<level> levels;
  levels.reserve(logic.net_values.size());
  for (const literal value : logic.net_values)
    levels.push_back(ones[value] != 0            ? level::high
                     : ones[inverse(value)] != 0 ? level::low
                                                 : level::unknown);
  return levels;
}

control_tracer::control_tracer(const netlist& design, const netlist_changes& changes,
                               std::vector<level> levels)
    : design_(design),
      changes_(changes),
      levels_(std::move(levels)),
      drivers_(design.nets.size()),
      readers_(design.nets.size()),
      ports_(design.nets.size(), no_index) {
  for (std::uint32_t at = 0; at < design.ports.size(); ++at) {
    const port& each = design.ports[at];
    if (each.direction != pin_direction::output) ports_[each.net] = at;
    if (each.direction != pin_direction::input) ++readers_[each.net];
  }
  for (instance_index at = 0; at < design.instances.size(); ++at) {
    const std::vector<cell_pin>& pins = type_of(at).pins;
    for (std::uint32_t pin = 0; pin < pins.size(); ++pin) {
      const net_index net = net_on({at, pin});
      if (net == no_net) continue;
      if (pins[pin].function != no_node) drivers_[net].push_back({at, pin});
      if (pins[pin].direction != pin_direction::output) ++readers_[net];
    }
  }
}

level control_tracer::level_on(instance_pin place) const {
  return net_on(place) == no_net ? level::unknown : levels_[net_on(place)];
}

pin_levels control_tracer::levels_on(instance_index instance) const {
  pin_levels pins = unknown_pins(type_of(instance));
  for (std::uint32_t pin = 0; pin < pins.size(); ++pin) pins[pin] = level_on({instance, pin});
  return pins;
}

std::optional<instance_pin> control_tracer::only_driver(net_index net) const {
  if (net == no_net || ports_[net] != no_index || drivers_[net].size() != 1) return std::nullopt;
  const instance_pin driver = drivers_[net][0];
  const node_index enable = type_of(driver.instance).pins[driver.pin].enable;
  if (enable != no_node &&
      level_in(type_of(driver.instance), enable, levels_on(driver.instance)) != level::high)
    return std::nullopt;
  return driver;
}

bool control_tracer::is_port_alone(net_index net) const {
  return net != no_net && ports_[net] != no_index &&
         std::ranges::all_of(drivers_[net], [&](instance_pin driver) {
           const cell_type& type = type_of(driver.instance);
           const node_index enable = type.pins[driver.pin].enable;
           return enable != no_node &&
                  level_in(type, enable, levels_on(driver.instance)) == level::low;
         });
}

std::optional<control_tracer::step> control_tracer::copy_step(net_index net) {
  const auto [entry, is_new] = copies_.try_emplace(net);
  const std::optional<instance_pin> driver = is_new ? only_driver(net) : std::nullopt;
  if (!driver) return entry->second;
  const cell_type& type = type_of(driver->instance);
  if (const auto copy =
          copied_pin(type, type.pins[driver->pin].function, levels_on(driver->instance)))
    entry->second = {{driver->instance, copy->pin}, copy->inverted};
  return entry->second;
}

std::pair<net_index, bool> control_tracer::behind_copies(net_index net) {
  bool inverted = false;
  for (unsigned count = 0; count < most_steps_back; ++count) {
    const std::optional<step> back = copy_step(net);
    if (!back) break;
    net = net_on(back->from);
    inverted = inverted != back->inverts;
  }
  return {net, inverted};
}

std::optional<control_tracer::step> control_tracer::through_gating_cell(instance_pin output) const {
  const cell_type& type = type_of(output.instance);
  std::optional<step> made;
  for (std::uint32_t pin = 0; pin < type.pins.size(); ++pin) {
    if (type.pins[pin].direction != pin_direction::input) continue;
    for (const bool value : {true, false}) {
      pin_levels pins = unknown_pins(type);
      pins[pin] = cell_logic::level_of(value);
      const level state = level_in(type, type.storage[0].data, pins);
      const std::optional<pin_copy> clock =
          copied_pin(type, type.pins[output.pin].function, pins, state);
      if (!clock) continue;
      if (!made) made = {{output.instance, clock->pin}, clock->inverted};
      made->openers.push_back({{output.instance, pin}, value});
    }
  }
  return made;
}

std::optional<control_tracer::step> control_tracer::through_latch_and_gate(instance_pin output) {
  const cell_type& type = type_of(output.instance);
  const node_index function = type.pins[output.pin].function;
  for (const std::uint32_t pin : cell_logic::pins_before(type, function)) {
    const auto [stored, inverted] = behind_copies(net_on({output.instance, pin}));
    const std::optional<instance_pin> latch = only_driver(stored);
    if (!latch || !changes_.is_written(latch->instance)) continue;
    const cell_type& kind = type_of(latch->instance);
    if (kind.storage.size() != 1 || kind.storage[0].kind != storage_kind::latch) continue;
    const std::vector<pin_copy> outputs = outputs_showing(kind, 0);
    const auto shown = std::ranges::find(outputs, latch->pin, &pin_copy::pin);
    const auto data = copied_pin(kind, kind.storage[0].data, unknown_pins(kind));
    const auto opens = copied_pin(kind, kind.storage[0].clock, unknown_pins(kind));
    if (shown == outputs.end() || !data || !opens) continue;
    for (const bool value : {true, false}) {
      pin_levels pins = levels_on(output.instance);
      pins[pin] = cell_logic::level_of(value);
      const std::optional<pin_copy> clock = copied_pin(type, function, pins);
      if (!clock || behind_copies(net_on({output.instance, clock->pin})).first !=
                        behind_copies(net_on({latch->instance, opens->pin})).first) {
        continue;
      }
      const bool at_latch = (value != inverted) != (shown->inverted != data->inverted);
      return step{{output.instance, clock->pin},
                  clock->inverted,
                  {{{latch->instance, data->pin}, at_latch}},
                  instance_pin{latch->instance, opens->pin}};
    }
  }
  return std::nullopt;
}

std::optional<control_tracer::step> control_tracer::gate_step(net_index net) {
  if (const auto known = gates_.find(net); known != gates_.end()) return known->second;
  const std::optional<instance_pin> driver = only_driver(net);
  if (!driver) return std::nullopt;
  const cell_type& type = type_of(driver->instance);
  if (type.storage.empty()) return gates_[net] = through_latch_and_gate(*driver);
  return gates_[net] = type.is_clock_gate ? through_gating_cell(*driver) : std::nullopt;
}

control_source control_tracer::source_of(instance_pin place, bool is_clock) {
  control_source source{.entry = place};
  for (unsigned count = 0; count < most_steps_back; ++count) {
    const net_index net = net_on(place);
    if (is_port_alone(net)) source.port = ports_[net];
    std::optional<step> back = copy_step(net);
    if (!back && is_clock) back = gate_step(net);
    if (!back) break;
    place = back->from;
    source.inverted = source.inverted != back->inverts;
    if (!back->openers.empty()) source.gates.push_back(std::move(back->openers));
    if (back->latch_clock) source.latch_clocks.push_back(*back->latch_clock);
    if (!changes_.is_written(place.instance)) continue;
    source.entry = place;
    source.inverts_entry = source.inverted;
  }
  return source;
}

std::uint32_t control_tracer::nearest_port(net_index net,
                                           const std::vector<bool>& is_wanted) const {
  std::vector<net_index> found{net};
  std::set<net_index> seen{net};
  for (std::size_t at = 0; at < found.size() && at < most_steps_back; ++at) {
    if (found[at] == no_net) continue;
    if (const std::uint32_t port = ports_[found[at]]; port != no_index && is_wanted[port])
      return port;
    for (const instance_pin driver : drivers_[found[at]]) {
      const cell_type& type = type_of(driver.instance);
      const node_index root =
          type.storage.empty() ? type.pins[driver.pin].function : type.storage[0].clock;
      for (const std::uint32_t pin : cell_logic::pins_before(type, root))
        if (seen.insert(net_on({driver.instance, pin})).second)
          found.push_back(net_on({driver.instance, pin}));
    }
  }
  return no_index;
}

std::optional<instance_pin> control_tracer::pad_of(std::uint32_t port) const {
  const scanfeed::port& own = design_.ports[port];
  if (readers_[own.net] != (own.direction == pin_direction::inout ? 2 : 1)) return std::nullopt;
  const auto place = static_cast<std::uint32_t>(std::ranges::find(design_.pin_nets, own.net) -
                                                design_.pin_nets.begin());
  if (place == design_.pin_nets.size()) return std::nullopt;
  const instance_index reader =
      std::ranges::upper_bound(design_.instances, place, {}, &instance::first_pin) -
      design_.instances.begin() - 1;
  const cell_type& type = type_of(reader);
  for (std::uint32_t pin = 0; pin < type.pins.size() && changes_.is_written(reader); ++pin) {
    if (type.pins[pin].direction != pin_direction::output || type.pins[pin].enable != no_node)
      continue;
    const auto copy = copied_pin(type, type.pins[pin].function, levels_on(reader));
    if (copy && !copy->inverted && net_on({reader, copy->pin}) == own.net)
      return instance_pin{reader, pin};
  }
  return std::nullopt;
}

}  // namespace scanfeed
