#include "model/rtl/scan/scope_text.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "model/circuit/insertion/verilog_names.hpp"
#include "model/circuit/readers/primitives.hpp"
#include "model/circuit/readers/source/supply_pins.hpp"

namespace scanfeed {
namespace {

using verilog::bit;
using verilog::instantiation;

std::string_view gap_before(const char* place) { return {place, place}; }

class scope_writer {
 public:
  scope_writer(const verilog_sources& sources, const netlist_changes& changes, std::uint32_t scope,
               const std::map<std::uint32_t, changed_scope>& inner)
      : sources_(sources),
        changes_(changes),
        own_(changes.of(scope)),
        inner_(inner),
        source_(*changes.hierarchy().scopes[scope].source),
        bound_(changes.hierarchy().module_of(scope)) {}

  std::vector<text_edit> write() && {
    write_instances();
    position_ = source_.text.body_end;
    for (const wired_cell& cell : own_.new_cells) {
      const bool is_gate = !cell.primitive.empty();
      const std::string list = connections(cell, is_gate) + (is_gate ? "" : supplies_);
      additions_ +=
          fmt::format("  {} {} ({});\n",
                      is_gate ? std::string(cell.primitive) : verilog_name(cell.cell->type.name),
                      cell.name, list);
    }
    for (const auto& [wire, value] : own_.assignments)
      additions_ += fmt::format("  assign {} = {};\n", text_of(wire), text_of(value));
    write_declarations();
    edits_.push_back({gap_before(source_.text.body_end), std::move(additions_)});
    return std::move(edits_);
  }

 private:
  /// The formula of an operator's result, which has no name.
  std::string formula_of(bit result) {
    const nesting_guard guard(depth_, source_.where, "nested operators");
    if (operators_.empty()) {
      for (const instantiation& gate : source_.instances)
        if (gate.text_begin == nullptr)
          operators_[source_.bits_of(source_.connections_of(gate)[0])[0]] = &gate;
    }
    const instantiation& gate = *operators_.at(result);
    std::vector<std::string> in;
    for (const verilog::connection& link : source_.connections_of(gate).subspan(1))
      in.push_back(text_of(source_.bits_of(link)[0]));
    const std::string_view type = source_.type_names[gate.type];
    if (type == "?:") return fmt::format("({} ? {} : {})", in[0], in[2], in[1]);
    if (type.starts_with("bufif"))
      return fmt::format("({}{} ? {} : 1'bz)", type == "bufif0" ? "~" : "", in[1], in[0]);
    const char* sign = type == "and" ? " & " : type[0] == 'x' ? " ^ " : " | ";
    return fmt::format("({}({}))", is_one_of(type, "not nor xnor") ? "~" : "", fmt::join(in, sign));
  }

  std::string text_of(bit value) {
    if (value == verilog::no_bit) return "1'bz";
    if (value < verilog::first_wire_bit) return fmt::format("1'b{}", "01xz"[value]);
    if (value >= source_.bits) return own_.wires[value - source_.bits].name;
    const verilog::wire& wire =
        *std::prev(std::ranges::upper_bound(source_.wires, value, {}, &verilog::wire::first));
    if (wire.name.empty()) return formula_of(value);
    std::string text = verilog_name(wire.name);
    if (wire.range) text += fmt::format("[{}]", wire.range->at(value - wire.first));
    if (std::less<const char*>()(wire.name.data(), position_) ||
        position_ == source_.text.body_end || is_connected(value))
      return text;
    // A wire may not be used above its declaration.
    std::string early = fmt::format("dft_early_{}_{}", source_.bits, early_wires_++);
    declarations_ += fmt::format("\n  wire {};", early);
    additions_ += fmt::format("  assign {} = {};\n", early, text);
    return early;
  }

  bool is_connected(bit value) const {
    return std::ranges::any_of(source_.connections_of(*written_),
                               [&](const verilog::connection& link) {
                                 return std::ranges::count(source_.bits_of(link), value) > 0;
                               });
  }

  std::string text_of(std::span<const bit> bits) {
    const auto first = std::ranges::find_if(bits, [](bit each) { return each != verilog::no_bit; });
    std::vector<std::string> texts;
    for (const bit each : std::span(first, bits.end())) texts.push_back(text_of(each));
    return texts.size() > 1 ? fmt::format("{{{}}}", fmt::join(texts, ", "))
           : texts.empty()  ? ""
                            : texts[0];
  }

  std::string connections(const wired_cell& cell, bool by_position) {
    std::vector<std::string> list;
    for (const cell_port& port : cell.cell->ports) {
      if (port.width == 0) continue;
      const std::string bits = text_of(std::span(cell.pins).subspan(port.first_pin, port.width));
      list.push_back(by_position ? bits : fmt::format(".{}({})", verilog_name(port.name), bits));
    }
    return fmt::format("{}", fmt::join(list, ", "));
  }

  /// The instance's connections to supplies, each after a comma. New cells get those of the first.
  std::string supplies_of(const instantiation& instance, const library_cell& cell) {
    std::string text;
    for (const verilog::connection& link : source_.connections_of(instance)) {
      if (link.port == verilog::connection::by_position) continue;
      const std::string_view name = source_.port_names[link.port];
      const auto port = std::ranges::find(cell.ports, name, &cell_port::name);
      if (port == cell.ports.end() ? is_supply_pin(name) : port->width == 0)
        text += fmt::format(", .{}({})", verilog_name(name), text_of(source_.bits_of(link)));
    }
    if (supplies_.empty() && !cell.type.storage.empty()) supplies_ = text;
    return text;
  }

  /// What an inner scope's new ports are connected to, each after a comma.
  std::string new_connections(std::uint32_t scope, bool by_position) {
    const scope_changes& within = changes_.of(scope);
    std::string text;
    for (const auto& [port, outer] : within.outer_bits) {
      const std::string& name =
          within.wires[port - changes_.hierarchy().scopes[scope].source->bits].name;
      text += by_position ? ", " + text_of(outer) : fmt::format(", .{}({})", name, text_of(outer));
    }
    return text;
  }

  std::string module_connections(std::uint32_t place, const verilog::module& module) {
    const bound_instance& bound = bound_.instances[place];
    const instantiation& instance = *bound.source;
    std::string text;
    bool by_position = false;
    if (instance.range) {
      auto bits = std::span(bound_.pin_bits).subspan(bound.first_pin);
      for (const verilog::module_port& port : module.ports) {
        text += fmt::format(", .{}({})", verilog_name(port.name),
                            text_of(bits.first(port.bits.size())));
        bits = bits.subspan(port.bits.size());
      }
    } else if (instance.connections > 0) {
      text = ", ";
      text += written_between(sources_, instance.list_begin, instance.text_end, instance.where)
                  .substr(1);
      by_position = source_.connections_of(instance)[0].port == verilog::connection::by_position;
      for (std::size_t at = instance.connections; by_position && at < module.ports.size(); ++at)
        text += ", ";
    }
    if (const auto found = inner_.find(place); found != inner_.end())
      text += new_connections(found->second.scope, by_position);
    return text.empty() ? text : text.substr(2);
  }

  /// One instance, or one member of an array, as a statement of its own without the ';'.
  std::string instance_text(std::uint32_t place, std::string_view parameters) {
    const bound_instance& bound = bound_.instances[place];
    const instantiation& instance = *bound.source;
    std::string name(instance.name);
    if (instance.range) name += fmt::format("[{}]", instance.range->at(bound.member));
    const auto [cell, module] = bound_.parts[bound.part];
    std::string type(source_.type_names[instance.type]);
    std::string list;
    if (cell == nullptr) {
      if (const auto found = inner_.find(place); found != inner_.end()) type = found->second.module;
      list = module_connections(place, *module);
    } else {
      const auto first = bound_.pin_bits.begin() + bound.first_pin;
      const auto changed = own_.changed_cells.find(place);
      const wired_cell now = changed != own_.changed_cells.end()
                                 ? changed->second
                                 : wired_cell{cell, {first, first + cell->type.pins.size()}};
      if (now.cell != cell) {
        type = now.cell->type.name;
        parameters = {};
      }
      list = connections(now, is_primitive(type)) + supplies_of(instance, *cell);
    }
    return fmt::format("{}{} {} ({})", is_primitive(type) ? type : verilog_name(type), parameters,
                       instance.name.empty() ? "" : verilog_name(name), list);
  }

  /// What stands between the type and the name of a statement's first instance.
  std::string_view parameters_of(const instantiation& first) const {
    verilog::scanner text{
        written_between(sources_, first.text_begin, first.list_begin, first.where), first.where};
    verilog::token type;
    text.read(type);
    if (first.name.empty() || text.rest.find('#') == text.rest.npos) return {};
    std::string_view rest =
        written_between(sources_, text.rest.data(), first.name.data(), first.where);
    if (rest.ends_with('\\')) rest.remove_suffix(1);
    return rest;
  }

  // A statement may list several instances of one type. From a changed one on, each gets its own.
  void write_instances() {
    const instantiation* opening = nullptr;
    bool is_split = false;
    for (std::uint32_t place = 0, end = 0; place < bound_.instances.size(); place = end) {
      const instantiation& instance = *bound_.instances[place].source;
      bool has_changed = false;
      for (; end < bound_.instances.size() && bound_.instances[end].source == &instance; ++end)
        has_changed = has_changed || own_.changed_cells.contains(end) || inner_.contains(end);
      if (instance.text_begin == nullptr) continue;
      const bool goes_on = *instance.text_begin == ',' && opening != nullptr;
      if (!goes_on) opening = &instance;
      is_split = has_changed || (goes_on && is_split);
      if (!is_split) continue;
      written_ = &instance;
      position_ = instance.text_begin;
      std::string text;
      for (std::uint32_t member = place; member < end; ++member)
        text += (goes_on || member > place ? ";\n  " : "") +
                instance_text(member, parameters_of(*opening));
      edits_.push_back(
          {written_between(sources_, instance.text_begin, instance.text_end + 1, instance.where),
           std::move(text)});
    }
  }

  void write_declarations() {
    const verilog::module_text& text = source_.text;
    std::string ports;
    for (const auto& [name, port] : own_.wires) {
      const std::string_view direction = port == pin_direction::input ? "input" : "output";
      if (port && text.declares_ports_in_header) {
        ports += fmt::format(",\n  {} wire {}", direction, name);
        continue;
      }
      if (port) ports += ", " + name;
      if (port) declarations_ += fmt::format("\n  {} {};", direction, name);
      declarations_ += fmt::format("\n  wire {};", name);
    }
    if (source_.ports.empty() && !ports.empty()) ports.erase(0, 2);
    if (text.ports_end == text.header_end && !ports.empty()) ports = " (" + ports + ')';
    edits_.push_back({gap_before(text.ports_end), std::move(ports)});
    edits_.push_back({{text.header_end, 1}, ';' + declarations_});
  }

  const verilog_sources& sources_;
  const netlist_changes& changes_;
  const scope_changes& own_;
  const std::map<std::uint32_t, changed_scope>& inner_;
  const verilog::module& source_;
  const bound_module& bound_;
  std::vector<text_edit> edits_;
  std::string declarations_;
  std::string additions_;
  std::string supplies_;
  /// The instance that is being written, and where that text will stand.
  const instantiation* written_ = nullptr;
  const char* position_ = nullptr;
  std::map<bit, const instantiation*> operators_;
  std::uint64_t early_wires_ = 0;
  unsigned depth_ = 0;
};

}  // namespace

std::vector<text_edit> edits_of_scope(const verilog_sources& sources,
                                      const netlist_changes& changes, std::uint32_t scope,
                                      const std::map<std::uint32_t, changed_scope>& inner) {
  return scope_writer(sources, changes, scope, inner).write();
}

}  // namespace scanfeed
