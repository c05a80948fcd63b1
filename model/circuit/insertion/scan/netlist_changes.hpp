#pragma once

#include <map>
#include <set>
#include <string>
#include <vector>

#include "model/circuit/readers/flatten.hpp"

namespace scanfeed {

/// One bit as one scope knows it: a constant, a bit of the module's wires, or past those a new
/// wire.
struct scoped_bit {
  std::uint32_t scope = 0;
  verilog::bit bit = verilog::no_bit;

  // NOLINTNEXTLINE(modernize-use-nullptr): Clang 14 takes the 0 of a comparison for a pointer
  auto operator<=>(const scoped_bit&) const = default;
};

/// A pin of one of netlist::instances.
struct instance_pin {
  instance_index instance = 0;
  std::uint32_t pin = 0;

  // NOLINTNEXTLINE(modernize-use-nullptr): Clang 14 takes the 0 of a comparison for a pointer
  auto operator<=>(const instance_pin&) const = default;
};

struct wired_cell {
  const library_cell* cell = nullptr;
  /// For each of its pins.
  std::vector<verilog::bit> pins;
  /// Of a new cell. One that was there keeps its own.
  std::string name;
  /// The keyword of a new gate primitive.
  std::string_view primitive;
};

/// All that changes within one scope.
struct scope_changes {
  struct new_wire {
    std::string name;
    std::optional<pin_direction> port;
  };

  std::vector<new_wire> wires;
  /// A new wire, and the bit that it takes.
  std::vector<std::pair<verilog::bit, verilog::bit>> assignments;
  std::vector<wired_cell> new_cells;
  /// By their places among the module's bound instances.
  std::map<std::uint32_t, wired_cell> changed_cells;
  /// For each of the scope's new ports, what its instance in the scope around it has there.
  std::map<verilog::bit, verilog::bit> outer_bits;

  bool empty() const { return wires.empty() && changed_cells.empty(); }
};

/// Changes to a design that leave its hierarchy as it is. A bit that is needed in another scope
/// gets there through new ports. New names begin with `dft_`, but for the ports of the top.
class netlist_changes {
 public:
  explicit netlist_changes(const flat_design& flat)
      : flat_(flat), scopes_(flat.hierarchy.scopes.size()) {}

  const design_hierarchy& hierarchy() const { return flat_.hierarchy; }
  const scope_changes& of(std::uint32_t scope) const { return scopes_[scope]; }
  std::uint32_t scope_of(instance_index instance) const {
    return hierarchy().origins[instance].scope;
  }
  /// False for the gate of an operator or an assignment, which has no pins in the text.
  bool is_written(instance_index instance) const;

  /// A port of the top, with that name unless the module has it already.
  scoped_bit add_port(std::string name, pin_direction direction);
  scoped_bit port_bit(std::uint32_t port) const;
  const std::string& name_of(scoped_bit new_wire) const;
  void assign(scoped_bit new_wire, scoped_bit value, std::string_view role);

  /// What is on a pin now. Its bit is no_bit if the pin is open.
  scoped_bit bit_on(instance_pin place) const;
  /// The same for an output, which gets a wire if it is open.
  scoped_bit output_of(instance_pin place);
  void connect(instance_pin place, scoped_bit value, std::string_view role);
  /// From here on, the instance's pins are those of `cell`.
  void replace(instance_index instance, const library_cell& cell, std::vector<verilog::bit> pins);
  /// Gives the new wire on its pin `output`. All other pins have bits of that scope.
  scoped_bit add_cell(std::uint32_t scope, wired_cell cell, std::uint32_t output,
                      std::string_view role);

  /// The bit that has this value in `scope`.
  verilog::bit reach(scoped_bit value, std::uint32_t scope, std::string_view role);

 private:
  const verilog::module& module_of(std::uint32_t scope) const {
    return *hierarchy().scopes[scope].source;
  }
  const bound_instance& bound_of(instance_index instance) const;
  wired_cell& changed(instance_index instance);
  bool is_taken(std::uint32_t scope, std::string_view name);
  std::string new_name(std::uint32_t scope, std::string_view role);
  verilog::bit add_wire(std::uint32_t scope, std::string name,
                        std::optional<pin_direction> port = {});

  const flat_design& flat_;
  std::vector<scope_changes> scopes_;
  std::map<std::pair<scoped_bit, std::uint32_t>, verilog::bit> reached_;
  std::map<std::pair<std::uint32_t, std::string_view>, std::uint32_t> counts_;
  std::map<const verilog::module*, std::set<std::string_view>> taken_;
};

}  // namespace scanfeed
