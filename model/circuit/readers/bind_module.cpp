#include "model/circuit/readers/bind_module.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <deque>
#include <unordered_map>

#include "compressor/base/errors.hpp"
#include "model/circuit/netlist/netlist_limits.hpp"
#include "model/circuit/readers/primitives.hpp"
#include "model/circuit/readers/source/supply_pins.hpp"

namespace scanfeed {
namespace {

using verilog::bit;
using verilog::connection;
using verilog::instantiation;

enum binding_warning : std::uint8_t { guessed_order, other_width };

/// The ports of a cell or module, as instances of one module reach them.
struct port_list {
  std::string_view name;
  std::vector<cell_port> ports;
  std::unordered_map<std::string_view, std::uint32_t> by_name;
  /// By connection::port, for the few names that most cells have.
  std::vector<std::pair<std::uint32_t, const cell_port*>> recent;
  std::uint32_t pins = 0;
  bool is_ordered = true;
};

port_list ports_of(std::string_view name, const design_part& part) {
  port_list made{name};
  if (part.cell != nullptr) {
    made.ports = part.cell->ports;
    made.pins = part.cell->type.pins.size();
    made.is_ordered = part.cell->ports_are_ordered;
  } else if (part.module != nullptr) {
    for (const verilog::module_port& port : part.module->ports) {
      const std::uint32_t width = port.bits.size();
      made.ports.push_back({std::string(port.name), made.pins, width});
      made.pins += width;
    }
  }
  for (std::uint32_t at = 0; at < made.ports.size(); ++at)
    made.by_name.try_emplace(made.ports[at].name, at);
  return made;
}

class binder {
 public:
  binder(const verilog::module& source, const part_finder& find_part, binding_notes& notes)
      : source_(source), find_part_(find_part), notes_(notes) {
    for (const std::string_view name : source.type_names) is_gate_.push_back(is_primitive(name));
    part_of_type_.resize(source.type_names.size());
  }

  bound_module bind() && {
    bound_.instances.reserve(source_.instances.size());
    bound_.pin_bits.reserve(source_.connected_bits.size());
    for (const instantiation& instance : source_.instances) {
      const std::uint32_t part = part_for(instance);
      const auto [cell, module] = bound_.parts[part];
      if (cell == nullptr && module == nullptr) {
        if (carries_signals(instance))
          notes_.unknown_cells.try_emplace(source_.type_names[instance.type], instance.where);
        continue;
      }
      if (module != nullptr && !module->error.empty()) throw input_error(module->error);
      const std::uint32_t members = instance.range ? instance.range->width() : 1;
      notes_.pins += std::uint64_t{members} * (port_lists_[part].pins + 1);
      instance.where.check_limit(notes_.pins, limits::flat_bits, "pins");
      for (std::uint32_t member = 0; member < members; ++member) {
        bound_.instances.push_back(
            {&instance, part, member, static_cast<std::uint32_t>(bound_.pin_bits.size())});
        // A behavioural module is refused before anything asks for its ports.
        if (cell != nullptr || !module->unread)
          connect(instance, port_lists_[part], member, members);
      }
    }
    return std::move(bound_);
  }

 private:
  bool carries_signals(const instantiation& instance) const {
    return std::ranges::any_of(source_.connections_of(instance), [&](const connection& link) {
      return link.width > 0 && (link.port == connection::by_position ||
                                !is_supply_pin(source_.port_names[link.port]));
    });
  }

  /// A gate primitive is another part for each number of terminals, and a module may be for each
  /// instance that sets its parameters.
  std::uint32_t part_for(const instantiation& instance) {
    if (!source_.settings_of(instance).empty()) return number_of_part(instance);
    std::optional<std::uint32_t>& known = is_gate_[instance.type]
                                              ? part_of_gate_[{instance.type, instance.connections}]
                                              : part_of_type_[instance.type];
    if (!known) known = number_of_part(instance);
    return *known;
  }

  std::uint32_t number_of_part(const instantiation& instance) {
    const design_part part = find_part_(source_, instance);
    const auto [entry, is_new] =
        part_numbers_.try_emplace({part.cell, part.module}, bound_.parts.size());
    if (is_new) {
      bound_.parts.push_back(part);
      port_lists_.push_back(ports_of(source_.type_names[instance.type], part));
    }
    return entry->second;
  }

  /// Null for a supply that the cell does not list.
  const cell_port* port_named(std::uint32_t number, port_list& target,
                              const text_place& where) const {
    constexpr std::size_t most_recent = 12;
    for (const auto& [known, port] : target.recent)
      if (known == number) return port;
    const std::string_view name = source_.port_names[number];
    const cell_port* port = nullptr;
    if (const auto found = target.by_name.find(name); found != target.by_name.end()) {
      port = &target.ports[found->second];
    } else if (!is_supply_pin(name)) {
      std::vector<std::string> names;
      names.reserve(target.ports.size());
      for (const cell_port& each : target.ports) names.push_back(each.name);
      where.fail(fmt::format("{} has no pin {}, but {}; give the library that the design uses",
                             quoted_name(target.name), quoted_name(name),
                             names.empty() ? "none at all" : some_names(names, most_recent)));
    }
    if (target.recent.size() < most_recent) target.recent.emplace_back(number, port);
    return port;
  }

  const cell_port* port_at(std::size_t position, const port_list& target, const text_place& where) {
    if (position >= target.ports.size()) {
      where.fail(fmt::format("{} has only {} pins, but more are connected",
                             quoted_name(target.name), target.ports.size()));
    }
    if (!target.is_ordered && !notes_.warnings.contains(guessed_order)) {
      notes_.warnings[guessed_order] = fmt::format(
          "{}: pins of {} are connected by position, which is taken to be their order in the "
          "Liberty file; give the Verilog models too, to be sure",
          where.text(), quoted_name(target.name));
    }
    return &target.ports[position];
  }

  void connect(const instantiation& instance, port_list& target, std::uint32_t member,
               std::uint32_t members) {
    const std::size_t first_pin = bound_.pin_bits.size();
    bound_.pin_bits.resize(first_pin + target.pins, verilog::no_bit);
    std::size_t position = 0;
    for (const connection& link : source_.connections_of(instance)) {
      ++position;
      if (link.width == 0) continue;
      const cell_port* port = link.port == connection::by_position
                                  ? port_at(position - 1, target, instance.where)
                                  : port_named(link.port, target, instance.where);
      if (port == nullptr || port->width == 0) continue;
      std::span<const bit> bits = source_.bits_of(link);
      if (bits.size() == std::uint64_t{members} * port->width)
        bits = bits.subspan(std::size_t{member} * port->width, port->width);
      const std::span<bit> pins =
          std::span(bound_.pin_bits).subspan(first_pin + port->first_pin, port->width);
      if (pins.back() != verilog::no_bit)
        instance.where.fail(fmt::format("the pin {} is connected twice", quoted_name(port->name)));
      if (bits.size() != pins.size()) note_width(instance, *port, bits, pins);
      const std::size_t shared = std::min(bits.size(), pins.size());
      std::copy(bits.end() - shared, bits.end(), pins.end() - shared);
    }
  }

  void note_width(const instantiation& instance, const cell_port& port, std::span<const bit> bits,
                  std::span<bit> pins) {
    if (std::ranges::max(bits) < verilog::first_wire_bit) {
      std::ranges::fill(pins, verilog::bit_0);
    } else if (!notes_.warnings.contains(other_width)) {
      notes_.warnings[other_width] = fmt::format(
          "{}: the pin {} has {} bits, but {} are connected; the bits at the left are left open",
          instance.where.text(), quoted_name(port.name), pins.size(), bits.size());
    }
  }

  const verilog::module& source_;
  const part_finder& find_part_;
  binding_notes& notes_;
  bound_module bound_;
  std::deque<port_list> port_lists_;
  std::map<std::pair<const library_cell*, const verilog::module*>, std::uint32_t> part_numbers_;
  std::vector<bool> is_gate_;
  std::vector<std::optional<std::uint32_t>> part_of_type_;
  std::map<std::pair<std::uint32_t, std::uint32_t>, std::optional<std::uint32_t>> part_of_gate_;
};

}  // namespace

bound_module bind_module(const verilog::module& source, const part_finder& find_part,
                         binding_notes& notes) {
  return binder(source, find_part, notes).bind();
}

}  // namespace scanfeed
