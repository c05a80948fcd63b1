#include "model/circuit/insertion/scan/test_controls.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "compressor/base/errors.hpp"
#include "model/circuit/insertion/scan/named_parts.hpp"
#include "model/circuit/netlist/finish_cell.hpp"

namespace scanfeed {
namespace {

std::uint32_t control_port(const netlist& design, const std::string& name,
                           std::string_view option) {
  const std::vector<std::uint32_t> ports = inputs_named(design, name, option);
  if (ports.size() > 1)
    throw input_error(
        fmt::format("{}: {} is a bus; name one of its bits", option, quoted_name(name)));
  return ports[0];
}

std::vector<level> port_levels(const netlist& design, const scan_options& options,
                               bool is_shifting) {
  std::vector<level> levels(design.ports.size(), level::unknown);
  const auto give = [&](std::uint32_t port, bool value) {
    if (levels[port] != level::unknown) {
      throw input_error(
          fmt::format("the input {} is named twice by --hold, --test-mode and --scan-enable",
                      quoted_name(design.ports[port].name)));
    }
    levels[port] = cell_logic::level_of(value);
  };
  for (const auto& [name, value] : options.held_ports)
    for (const std::uint32_t port : inputs_named(design, name, "--hold")) give(port, value);
  if (!options.test_mode.empty())
    give(control_port(design, options.test_mode, "--test-mode"), true);
  if (is_shifting && !options.scan_enable.empty())
    give(control_port(design, options.scan_enable, "--scan-enable"), true);
  return levels;
}

}  // namespace

test_controls::test_controls(const netlist& design, const scan_options& options,
                             netlist_changes& changes, gate_builder& gates)
    : test_controls(design, logic_of(design), options, changes, gates) {}

test_controls::test_controls(const netlist& design, const circuit_logic& logic,
                             const scan_options& options, netlist_changes& changes,
                             gate_builder& gates)
    : design_(design),
      options_(options),
      changes_(changes),
      gates_(gates),
      tied_(net_levels(logic, {})),
      shifting_(net_levels(logic, port_levels(design, options, true))),
      tracer_(design, changes, net_levels(logic, port_levels(design, options, false))),
      summary_{options.scan_enable, options.test_mode},
      is_clock_(design.ports.size()) {
  if (options.scan_enable.empty()) {
    scan_enable_ = changes.add_port("scan_enable", pin_direction::input);
    summary_.scan_enable = changes.name_of(scan_enable_);
  } else {
    scan_enable_ = inside_port(control_port(design, options.scan_enable, "--scan-enable"));
  }
}

scoped_bit test_controls::inside_port(std::uint32_t port) {
  const std::optional<instance_pin> pad = tracer_.pad_of(port);
  return pad ? changes_.output_of(*pad) : changes_.port_bit(port);
}

bool test_controls::is_spare(instance_pin place, bool value) const {
  const net_index net = tracer_.net_on(place);
  if (net == no_net || tied_[net] == cell_logic::level_of(value)) return true;
  return tracer_.drivers_of(net).empty() && tracer_.port_on(net) == no_index &&
         tied_[net] == level::unknown;
}

verilog::bit test_controls::scan_enable(std::uint32_t scope, bool active_value) {
  const verilog::bit enable = changes_.reach(scan_enable_, scope, "scan_enable");
  return active_value ? enable : gates_.inverted(scope, enable, "not_shifting");
}

verilog::bit test_controls::test_mode(std::uint32_t scope) {
  if (summary_.test_mode.empty()) {
    test_mode_ = changes_.add_port("test_mode", pin_direction::input);
    summary_.test_mode = changes_.name_of(test_mode_);
  } else if (test_mode_.bit == verilog::no_bit) {
    test_mode_ = inside_port(control_port(design_, options_.test_mode, "--test-mode"));
  }
  return changes_.reach(test_mode_, scope, "test_mode");
}

bool test_controls::hold_while_shifting(instance_pin place, bool value, std::string_view role) {
  const net_index net = tracer_.net_on(place);
  if ((net != no_net && shifting_[net] == cell_logic::level_of(value)) ||
      !held_.insert(place).second)
    return false;
  const auto [scope, usual] = changes_.bit_on(place);
  const verilog::bit held = is_spare(place, !value)
                                ? scan_enable(scope, value)
                                : gates_.overridden(scope, usual, scan_enable(scope), value, role);
  changes_.connect(place, {scope, held}, role);
  return true;
}

verilog::bit test_controls::bypass(instance_pin place, scoped_bit source, bool inverted,
                                   std::string_view role) {
  const std::uint32_t scope = changes_.scope_of(place.instance);
  const verilog::bit usual = changes_.reach(changes_.bit_on(place), scope, role);
  const verilog::bit select = test_mode(scope);
  verilog::bit other = changes_.reach(source, scope, role);
  verilog::bit chosen = verilog::no_bit;
  if (other <= verilog::bit_1) {
    chosen = gates_.overridden(scope, usual, select, (other == verilog::bit_1) != inverted, role);
  } else {
    if (inverted) other = gates_.inverted(scope, other, role);
    chosen = gates_.chosen(scope, select, usual, other, role);
  }
  changes_.connect(place, {scope, chosen}, role);
  return chosen;
}

void test_controls::open_gate(const std::vector<std::pair<instance_pin, bool>>& openers) {
  if (!opened_.insert(openers[0].first).second) return;
  const auto cost = [&](const std::pair<instance_pin, bool>& opener) {
    const net_index net = tracer_.net_on(opener.first);
    if (net != no_net && shifting_[net] == cell_logic::level_of(opener.second)) return 0;
    return is_spare(opener.first, !opener.second) ? 1 : 2;
  };
  const auto [place, value] = *std::ranges::min_element(openers, {}, cost);
  if (hold_while_shifting(place, value, "open")) ++summary_.opened_clock_gates;
}

std::vector<clock_domain> test_controls::control_clocks(
    std::span<const controlled_pins> flip_flops) {
  std::vector<control_source> sources;
  std::vector<std::uint64_t> loads(design_.ports.size());
  for (const controlled_pins& each : flip_flops) {
    const control_source& source =
        sources.emplace_back(tracer_.source_of({each.instance, each.clock.pin}, true));
    for (const auto& openers : source.gates) open_gate(openers);
    if (source.port == no_index) continue;
    is_clock_[source.port] = true;
    ++loads[source.port];
  }
  std::map<std::uint32_t, scoped_bit> test_clocks;
  const auto test_clock_for = [&](instance_pin entry) {
    std::uint32_t port = tracer_.nearest_port(tracer_.net_on(entry), is_clock_);
    if (const auto most = std::ranges::max_element(loads);
        port == no_index && most != loads.end() && *most > 0)
      port = most - loads.begin();
    if (!test_clocks.contains(port))
      test_clocks[port] = port == no_index ? changes_.add_port("test_clock", pin_direction::input)
                                           : inside_port(port);
    return test_clocks[port];
  };
  std::map<instance_pin, std::uint32_t> domains_of_entries;
  std::map<scoped_bit, std::uint32_t> multiplexers;
  const auto domain_behind = [&](instance_pin entry) {
    const auto [known, is_new] = domains_of_entries.try_emplace(entry);
    if (!is_new) return known->second;
    const scoped_bit clock{changes_.scope_of(entry.instance),
                           bypass(entry, test_clock_for(entry), false, "clock")};
    return known->second =
               multiplexers.try_emplace(clock, design_.ports.size() + multiplexers.size())
                   .first->second;
  };
  std::vector<clock_domain> domains;
  for (std::size_t at = 0; at < flip_flops.size(); ++at) {
    const control_source& source = sources[at];
    if (source.port != no_index) {
      domains.push_back({source.inverted == flip_flops[at].clock.inverted, source.port});
      continue;
    }
    for (const instance_pin latch : source.latch_clocks)
      domain_behind(tracer_.source_of(latch, true).entry);
    domains.push_back(
        {source.inverts_entry == flip_flops[at].clock.inverted, domain_behind(source.entry)});
  }
  summary_.bypassed_clocks = multiplexers.size();
  return domains;
}

void test_controls::control_resets(std::span<const controlled_pins> flip_flops) {
  // Each of these is a port or a pin, and the value at which it resets nothing.
  std::map<std::uint32_t, bool> ports;
  std::map<instance_pin, bool> entries;
  std::vector<std::pair<instance_pin, bool>> kept_off;
  for (const controlled_pins& each : flip_flops) {
    bool has_reset = false;
    std::vector<std::pair<pin_value, control_source>> from_logic;
    for (const pin_value& reset : each.resets) {
      if (tracer_.level_on({each.instance, reset.pin}) != level::unknown) continue;
      control_source source = tracer_.source_of({each.instance, reset.pin}, false);
      const bool rest = reset.value != source.inverted;
      const bool is_direct = source.port != no_index && !is_clock_[source.port] &&
                             design_.ports[source.port].name != options_.scan_enable &&
                             ports.try_emplace(source.port, rest).first->second == rest;
      // The buffers behind a port serve others too, so the way from it is cut at its end.
      if (source.port != no_index) source = {.entry = {each.instance, reset.pin}};
      if (!is_direct) from_logic.emplace_back(reset, std::move(source));
      has_reset = has_reset || is_direct;
    }
    // One port for both would set and clear a flip-flop at once.
    for (const auto& [reset, source] : from_logic) {
      const bool rest = reset.value != source.inverts_entry;
      if (has_reset || entries.try_emplace(source.entry, rest).first->second != rest)
        kept_off.push_back({{each.instance, reset.pin}, reset.value});
      has_reset = true;
    }
  }
  std::set<scoped_bit> bypasses;
  const auto add = [&](instance_pin place, scoped_bit source, bool inverted) {
    bypasses.insert({changes_.scope_of(place.instance), bypass(place, source, inverted, "reset")});
  };
  if (!entries.empty()) {
    const scoped_bit reset = ports.empty() ? changes_.add_port("test_reset", pin_direction::input)
                                           : inside_port(ports.begin()->first);
    for (const auto& [place, rest] : entries)
      add(place, reset, rest != (!ports.empty() && ports.begin()->second));
  }
  for (const auto& [place, rest] : kept_off) add(place, {0, verilog::bit_0}, rest);
  summary_.bypassed_resets = bypasses.size();
}

void test_controls::hold_driver(instance_pin driver, bool is_on) {
  const instance& cell = design_.instances[driver.instance];
  const cell_type& type = design_.type_of(cell);
  const node_index enable = type.pins[driver.pin].enable;
  for (const std::uint32_t pin : cell_logic::pins_before(type, enable)) {
    for (const bool value : {false, true}) {
      pin_levels pins = tracer_.levels_on(driver.instance);
      pins[pin] = cell_logic::level_of(value);
      if (level_in(type, enable, pins) != cell_logic::level_of(is_on) ||
          !changes_.is_written(driver.instance))
        continue;
      if (hold_while_shifting({driver.instance, pin}, value, "drive")) ++summary_.held_drivers;
      return;
    }
  }
  if (is_on) return;
  summary_.warnings.push_back(
      fmt::format("the three-state driver {} has no pin that turns it off, so its bus may have two "
                  "drivers while the chains shift; map it to a cell",
                  quoted_name(cell.name)));
}

void test_controls::hold_buses() {
  for (net_index net = 0; net < design_.nets.size(); ++net) {
    bool has_driver = tracer_.port_on(net) != no_index;
    if (tracer_.drivers_of(net).size() + (has_driver ? 1 : 0) < 2) continue;
    std::vector<instance_pin> switched;
    for (const instance_pin driver : tracer_.drivers_of(net)) {
      const cell_type& type = design_.type_of(design_.instances[driver.instance]);
      const node_index enable = type.pins[driver.pin].enable;
      const level drives = enable == no_node
                               ? level::high
                               : level_in(type, enable, tracer_.levels_on(driver.instance));
      if (drives == level::unknown) switched.push_back(driver);
      has_driver = has_driver || drives == level::high;
    }
    // A driver that cannot be switched must be the one that stays.
    std::stable_partition(switched.begin(), switched.end(), [&](instance_pin driver) {
      return !changes_.is_written(driver.instance);
    });
    for (const instance_pin driver : switched)
      hold_driver(driver, !std::exchange(has_driver, true));
  }
}

void test_controls::hold_write_enables() {
  for (const auto& [name, value] : options_.write_enables) {
    for (const instance_pin place : input_pins_named(design_, name, "--write-enable")) {
      if (changes_.is_written(place.instance) && hold_while_shifting(place, value, "no_write"))
        ++summary_.held_write_enables;
    }
  }
}

}  // namespace scanfeed
