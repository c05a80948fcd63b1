#pragma once

#include <cstdint>
#include <functional>
#include <string>
#include <vector>

#include "model/circuit/netlist/netlist.hpp"
#include "model/circuit/readers/bind_module.hpp"

namespace scanfeed {

/// An instance within the hierarchy.
struct instance_origin {
  /// A place in design_hierarchy::scopes, and one in the bound instances of that scope's module.
  std::uint32_t scope = 0;
  std::uint32_t place = 0;

  // NOLINTNEXTLINE(modernize-use-nullptr): Clang 14 takes the 0 of a comparison for a pointer
  auto operator<=>(const instance_origin&) const = default;
};

/// The top module, or one instance of another.
struct design_scope {
  const verilog::module* source = nullptr;
  /// As `core/alu/`, and empty for the top.
  std::string path;
  instance_origin origin;
};

/// What flattening takes away. It points into the sources.
struct design_hierarchy {
  /// The top comes first, and each scope before those within it.
  std::vector<design_scope> scopes;
  /// For each of netlist::instances but the assignments, which come last.
  std::vector<instance_origin> origins;
  std::map<const verilog::module*, bound_module> modules;

  const bound_module& module_of(std::uint32_t scope) const {
    return modules.at(scopes[scope].source);
  }
};

struct flat_design {
  netlist design;
  /// What each of design.cell_types came from.
  std::vector<const library_cell*> cells;
  std::vector<std::string> warnings;
  design_hierarchy hierarchy;
};

/// Puts the content of each module in the place of its instances. Throws input_error, before it
/// builds anything, for unknown cells, behaviour, recursion and more than `most_instances`.
flat_design flatten(const verilog::module& top, const part_finder& find_part,
                    std::uint64_t most_instances);

}  // namespace scanfeed
