#include "model/circuit/insertion/scan/named_parts.hpp"

#include <fmt/format.h>

#include "compressor/base/errors.hpp"

namespace scanfeed {
namespace {

bool fits_pattern(std::string_view pattern, std::string_view name) {
  std::size_t star = pattern.find('*');
  if (star == pattern.npos) return pattern == name;
  if (!name.starts_with(pattern.substr(0, star))) return false;
  for (name.remove_prefix(star); star != pattern.npos;) {
    pattern.remove_prefix(star + 1);
    star = pattern.find('*');
    if (star == pattern.npos) break;
    const std::size_t at = name.find(pattern.substr(0, star));
    if (at == name.npos) return false;
    name.remove_prefix(at + star);
  }
  return name.ends_with(pattern);
}

bool is_bit_of(std::string_view bus, std::string_view name) {
  return name.starts_with(bus) && (name.size() == bus.size() || name[bus.size()] == '[');
}

}  // namespace

std::vector<std::uint32_t> inputs_named(const netlist& design, std::string_view name,
                                        std::string_view option) {
  std::vector<std::uint32_t> found;
  for (std::uint32_t at = 0; at < design.ports.size(); ++at) {
    const port& each = design.ports[at];
    if (each.direction != pin_direction::output && (each.name == name || each.bus == name))
      found.push_back(at);
  }
  if (found.empty())
    throw input_error(
        fmt::format("{}: the design {} has no input {}", option, design.top, quoted_name(name)));
  return found;
}

std::vector<bool> instances_named(const flat_design& flat, std::span<const std::string> names,
                                  std::string_view option) {
  const netlist& design = flat.design;
  const std::vector<design_scope>& scopes = flat.hierarchy.scopes;
  std::vector<bool> is_named(design.instances.size());
  for (const std::string& name : names) {
    bool has_found = false;
    std::vector<bool> is_within(scopes.size());
    for (std::size_t at = 0; at < scopes.size(); ++at) {
      const std::string_view path = scopes[at].path;
      is_within[at] = fits_pattern(name, scopes[at].source->name) ||
                      (at > 0 && (is_within[scopes[at].origin.scope] ||
                                  fits_pattern(name, path.substr(0, path.size() - 1))));
      has_found = has_found || is_within[at];
    }
    for (instance_index at = 0; at < flat.hierarchy.origins.size(); ++at) {
      const instance& cell = design.instances[at];
      if (is_within[flat.hierarchy.origins[at].scope] || fits_pattern(name, cell.name) ||
          fits_pattern(name, design.type_of(cell).name))
        is_named[at] = has_found = true;
    }
    if (!has_found) {
      throw input_error(
          fmt::format("{}: the design {} has no instance, module or cell {}; an instance is called "
                      "by its path, as core/alu",
                      option, design.top, quoted_name(name)));
    }
  }
  return is_named;
}

std::vector<instance_pin> input_pins_named(const netlist& design, std::string_view name,
                                           std::string_view option) {
  const std::size_t slash = name.rfind('/');
  const std::string_view owner = name.substr(0, slash);
  std::vector<instance_pin> found;
  for (instance_index at = 0; at < design.instances.size() && slash != name.npos; ++at) {
    const cell_type& type = design.type_of(design.instances[at]);
    if (!fits_pattern(owner, design.instances[at].name) && !fits_pattern(owner, type.name))
      continue;
    for (std::uint32_t pin = 0; pin < type.pins.size(); ++pin) {
      if (type.pins[pin].direction == pin_direction::input &&
          is_bit_of(name.substr(slash + 1), type.pins[pin].name))
        found.push_back({at, pin});
    }
  }
  if (found.empty()) {
    throw input_error(
        fmt::format("{}: the design {} has no input pin {}; name it as INSTANCE/PIN or CELL/PIN",
                    option, design.top, quoted_name(name)));
  }
  return found;
}

}  // namespace scanfeed
