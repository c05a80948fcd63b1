#include "model/circuit/readers/read_netlist.hpp"

#include <fmt/format.h>

#include <functional>

#include "model/circuit/netlist/netlist_limits.hpp"
#include "model/circuit/readers/design_sources.hpp"
#include "model/circuit/readers/flatten.hpp"

namespace scanfeed {
namespace {

/// The nets that a cell or an output reads and nothing drives.
std::vector<std::string> undriven_nets(const netlist& design) {
  constexpr std::uint8_t is_read = 1, is_driven = 2;
  std::vector<std::uint8_t> uses(design.nets.size());
  for (const port& each : design.ports)
    uses[each.net] |= each.direction == pin_direction::output ? is_read : is_driven;
  for (const instance& cell : design.instances) {
    const std::vector<cell_pin>& pins = design.type_of(cell).pins;
    const std::span<const net_index> nets = design.nets_of(cell);
    for (std::size_t pin = 0; pin < nets.size(); ++pin) {
      if (nets[pin] == no_net) continue;
      if (pins[pin].function != no_node) uses[nets[pin]] |= is_driven;
      if (pins[pin].direction == pin_direction::input) uses[nets[pin]] |= is_read;
    }
  }
  std::vector<std::string> names;
  for (net_index at = 0; at < uses.size(); ++at)
    if (uses[at] == is_read && design.nets[at].tie == net_tie::none)
      names.push_back(design.nets[at].name);
  return names;
}

std::string black_box_warning(const flat_design& flat) {
  constexpr std::size_t most_listed = 8;
  std::string list;
  std::size_t count = 0;
  for (const library_cell* cell : flat.cells) {
    const bool drives = std::ranges::any_of(
        cell->type.pins, [](const cell_pin& pin) { return pin.function != no_node; });
    if (cell->gap.empty() || !drives || ++count > most_listed) continue;
    list +=
        fmt::format("{}{} ({})", count > 1 ? ", " : "", quoted_name(cell->type.name), cell->gap);
  }
  if (count > most_listed) list += fmt::format(" and {} more", count - most_listed);
  return count == 0 ? "" : "the outputs of black boxes are unknown (X): " + list;
}

}  // namespace

flat_design flatten_design(design_sources& sources, const std::string& top) {
  const verilog::module& top_module = sources.top_module(top);
  flat_design flat =
      flatten(top_module, std::bind_front(&design_sources::find_part, &sources), limits::instances);
  const auto warn = [&](std::string_view text) {
    flat.warnings.push_back(fmt::format("{}: {}", *top_module.where.file, text));
  };
  if (const std::string warning = black_box_warning(flat); !warning.empty()) warn(warning);
  if (const std::vector<std::string> nets = undriven_nets(flat.design); !nets.empty())
    warn("nets that nothing drives are unknown (X): " + some_names(nets));
  if (const auto& cells = sources.cells().cells_without_parameters(); !cells.empty()) {
    warn(
        fmt::format("the parameters that are set on {} have no effect, since Liberty has none; "
                    "give the Verilog models too if they change the function",
                    some_names(cells)));
  }
  return flat;
}

netlist_reading read_netlist(std::span<byte_input> netlists, std::span<byte_input> libraries,
                             const std::string& top, const std::vector<std::string>& defines) {
  design_sources sources(defines);
  for (byte_input& file : libraries) sources.add_library(file);
  for (byte_input& file : netlists) sources.add_netlist(file);
  flat_design flat = flatten_design(sources, top);
  return {std::move(flat.design), std::move(flat.warnings)};
}

netlist_reading read_netlist(const std::vector<std::string>& netlist_files,
                             const std::vector<std::string>& library_files, const std::string& top,
                             const std::vector<std::string>& defines) {
  design_sources sources(defines);
  sources.add_files(netlist_files, library_files);
  flat_design flat = flatten_design(sources, top);
  return {std::move(flat.design), std::move(flat.warnings)};
}

}  // namespace scanfeed
