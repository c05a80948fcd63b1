#include "model/circuit/readers/liberty/cell_pins.hpp"

#include <fmt/format.h>

#include <charconv>

#include "compressor/readers/input/text_input.hpp"
#include "model/circuit/netlist/netlist_limits.hpp"

namespace scanfeed::liberty {
namespace {

std::vector<std::string> bit_names(std::string_view bus, int from, int to,
                                   const text_place& where) {
  where.check_limit(std::abs(from - to) + 1, limits::bus_bits, "bits in a bus");
  std::vector<std::string> names;
  for (int bit = from;; bit += from < to ? 1 : -1) {
    names.push_back(fmt::format("{}[{}]", bus, bit));
    if (bit == to) return names;
  }
}

/// `D[0:3]` names four pins.
std::vector<std::string> pins_named(std::string_view name, const text_place& where) {
  const std::size_t open = name.find('[');
  const std::size_t colon = name.find(':', open);
  if (colon == name.npos || !name.ends_with(']')) return {std::string(name)};
  return bit_names(name.substr(0, open), bit_number(name.substr(open + 1, colon - open - 1), where),
                   bit_number(name.substr(colon + 1, name.size() - colon - 2), where), where);
}

std::vector<std::string> members_of(const statement& group, const statement& cell,
                                    const statement& library) {
  if (group.name == "bundle") {
    const statement* members = group.find("members");
    if (members == nullptr) group.where.fail("this bundle has no members");
    return members->values;
  }
  const std::string_view type_name = group.value_of("bus_type");
  for (const statement* scope : {&cell, &library}) {
    for (const statement& type : scope->body) {
      if (type.name != "type" || type.values.empty() || type.values[0] != type_name) continue;
      const auto number = [&](std::string_view name, int otherwise) {
        return type.find(name) != nullptr ? bit_number(type.value_of(name), type.where) : otherwise;
      };
      int from = number("bit_from", 0);
      int to = number("bit_to", 0);
      if (from == to) (type.value_of("downto") == "true" ? from : to) += number("bit_width", 1) - 1;
      return bit_names(group.values[0], from, to, group.where);
    }
  }
  group.where.fail(fmt::format("the bus_type {} is not defined", quoted_name(type_name)));
}

pin_role role_of(std::string_view kind) {
  if (kind.starts_with("test_")) kind.remove_prefix(5);
  if (kind == "scan_in" || kind == "scan_in_inverted") return pin_role::scan_in;
  if (kind == "scan_enable") return pin_role::scan_enable;
  if (kind == "scan_enable_inverted") return pin_role::scan_enable_inverted;
  if (kind == "scan_out") return pin_role::scan_out;
  return kind == "scan_out_inverted" ? pin_role::scan_out_inverted : pin_role::plain;
}

void add_source(cell_pins& pins, pin_source source, const text_place& where) {
  where.check_limit(pins.sources.size() + 1, limits::cell_pins, "pins on a cell");
  where.check_limit(source.name.size(), limits::design_name_bytes, "bytes in a name");
  if (!pins.by_name.try_emplace(source.name, 1, pins.sources.size()).second)
    where.fail(fmt::format("the pin {} is defined twice", quoted_name(source.name)));
  pins.sources.push_back(std::move(source));
}

void add_members(cell_pins& pins, const statement& group, std::vector<std::string> names) {
  std::vector<std::size_t> members;
  for (std::string& name : names) {
    members.push_back(pins.sources.size());
    add_source(pins, {std::move(name), nullptr, &group, members.size() - 1}, group.where);
  }
  for (const statement& inner : group.body) {
    if (inner.name != "pin") continue;
    for (const std::string& value : inner.values) {
      for (const std::string& name : pins_named(value, inner.where)) {
        const auto found = pins.by_name.find(name);
        if (found != pins.by_name.end()) pins.sources[found->second[0]].own = &inner;
      }
    }
  }
  pins.by_name.try_emplace(group.values[0], std::move(members));
}

void add_to_cell(pin_source& source, library_cell& cell) {
  const std::string_view direction = source.value_of("direction");
  if (direction == "internal") return;
  if (direction != "input" && direction != "output" && direction != "inout") {
    (source.own != nullptr ? source.own : source.outer)
        ->where.fail(fmt::format("the pin {} has no direction", quoted_name(source.name)));
  }
  source.pin = cell.type.pins.size();
  cell.type.pins.push_back({source.name,
                            direction == "input"    ? pin_direction::input
                            : direction == "output" ? pin_direction::output
                                                    : pin_direction::inout,
                            role_of(source.value_of("nextstate_type"))});
  const bool in_bus = source.outer != nullptr && source.outer->name == "bus";
  const std::string& port = in_bus ? source.outer->values[0] : source.name;
  if (cell.ports.empty() || cell.ports.back().name != port)
    cell.ports.push_back({port, *source.pin});
  ++cell.ports.back().width;
}

void note_test_roles(const statement& group, const cell_pins& pins, cell_type& cell) {
  for (const statement& inner : group.body) note_test_roles(inner, pins, cell);
  const pin_role role = role_of(group.value_of("signal_type"));
  if (role == pin_role::plain) return;
  for (const std::string& name : group.values) {
    const auto found = pins.by_name.find(name);
    if (found == pins.by_name.end()) continue;
    for (const std::size_t at : found->second)
      if (const auto pin = pins.sources[at].pin) cell.pins[*pin].role = role;
  }
}

}  // namespace

const statement* pin_source::find(std::string_view attribute) const {
  const statement* found = own != nullptr ? own->find(attribute) : nullptr;
  return found != nullptr || outer == nullptr ? found : outer->find(attribute);
}

std::string_view pin_source::value_of(std::string_view attribute) const {
  const statement* found = find(attribute);
  return found != nullptr ? trimmed(found->values[0]) : std::string_view();
}

int bit_number(std::string_view text, const text_place& where) {
  constexpr int largest = 1 << 28;
  int number = -1;
  const char* end = text.data() + text.size();
  if (std::from_chars(text.data(), end, number).ptr != end || number < 0 || number > largest)
    where.fail(fmt::format("{} is no number of a bit", excerpt(text)));
  return number;
}

cell_pins read_pins(const statement& group, const statement& library, library_cell& cell) {
  cell_pins pins;
  for (const statement& inner : group.body) {
    if (inner.name == "pin") {
      for (const std::string& name : inner.values) add_source(pins, {name, &inner}, inner.where);
    } else if ((inner.name == "bus" || inner.name == "bundle") && !inner.values.empty()) {
      add_members(pins, inner, members_of(inner, group, library));
    }
  }
  for (pin_source& source : pins.sources) add_to_cell(source, cell);
  for (const statement& inner : group.body) {
    if (inner.name == "pg_pin" && !inner.values.empty()) cell.ports.push_back({inner.values[0]});
    note_test_roles(inner, pins, cell.type);
  }
  cell.ports_are_ordered = false;
  return pins;
}

}  // namespace scanfeed::liberty
