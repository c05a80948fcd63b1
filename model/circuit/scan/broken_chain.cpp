#include "model/circuit/scan/broken_chain.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "compressor/base/units.hpp"

namespace scanfeed {
namespace {

constexpr const char* check_the_load =
    "check that this is the netlist of these patterns, and that their load procedure enables scan, "
    "pulses every shift clock and holds the resets off";

class break_finder {
 public:
  break_finder(const netlist& design, const circuit_logic& logic, const scan_trace& trace)
      : design_(design), logic_(logic), values_(trace.values), is_on_chain_(logic.graph.size()) {
    for (const traced_chain& chain : trace.chains) {
      for (const scan_cell& cell : chain.cells)
        is_on_chain_[logic.storage[cell.storage].state] = true;
    }
    std::vector<bool> is_blind(design.instances.size());
    for (const circuit_storage& element : logic.storage) {
      origins_[element.state] = fmt::format("{}, which the set-up does not give a steady value",
                                            described(element.instance));
      if (is_undriven(element.clock) || is_undriven(element.data))
        is_blind[element.instance] = true;
    }
    for (std::size_t port = 0; port < design.ports.size(); ++port) {
      origins_[logic.ports[port].forced] =
          fmt::format("the port {}, which the loads leave open", design.ports[port].name);
    }
    for (instance_index cell = 0; cell < design.instances.size(); ++cell)
      note_if_dark(cell, is_blind[cell]);
  }

  // What keeps the value of a port or a flip-flop from the next cell. Empty if nothing stands out.
  std::string obstacle_after(std::uint32_t source) const {
    for (const auto& [cell, text] : dark_cells_) {
      if (reads(cell, source)) return "the next cell is " + text;
    }
    std::string vague;
    for (const circuit_storage& element : logic_.storage) {
      if (element.kind != storage_kind::flip_flop || is_on_chain_[element.state] ||
          !reads(element.instance, source))
        continue;
      const std::string cell = "the next cell is " + described(element.instance);
      if (gate_of(values_.copy_of(element.data)) == source) {
        if (!values_.pulses(element.clock))
          return cell + ", whose clock does not pulse: it " + level_of(element.clock);
        if (values_.stays_one(element.set) || values_.stays_one(element.clear))
          return fmt::format("{}, whose reset is on; {}", cell, check_the_load);
      } else if (const literal select = select_of(element); select != no_literal && vague.empty()) {
        vague = cell + ", which does not take that value: its select " + level_of(select);
      }
    }
    return vague;
  }

 private:
  std::string described(instance_index cell) const {
    const instance& placed = design_.instances[cell];
    return fmt::format("{} of type {}", placed.name, design_.type_of(placed).name);
  }

  // Within its model, and not because a pin of the instance is open.
  bool is_undriven(literal value) const { return gate_of(value) == gate_of(always_unknown); }

  void note_if_dark(instance_index cell, bool is_blind) {
    const instance& placed = design_.instances[cell];
    const cell_type& type = design_.type_of(placed);
    const auto is_unknown = [&](const cell_pin& pin) {
      return pin.function != no_node && type.nodes[pin.function].kind == node_kind::unknown;
    };
    if (!type.is_black_box && !is_blind && std::ranges::none_of(type.pins, is_unknown)) return;
    dark_cells_[cell] =
        described(cell) +
        (type.is_black_box
             ? ", a black box; give a library in which scanfeed can read that cell's function"
             : ", whose model has wires that nothing drives; choose its functional view with "
               "--define, or give its Liberty file");
    for (std::size_t pin = 0; pin < type.pins.size(); ++pin) {
      if (type.pins[pin].function != no_node)
        dark_outputs_[logic_.pin_sites[placed.first_pin + pin].at.gate] = cell;
    }
  }

  bool reads(instance_index cell, std::uint32_t source) const {
    return std::ranges::any_of(design_.nets_of(design_.instances[cell]), [&](net_index net) {
      return net != no_net && gate_of(values_.copy_of(logic_.net_values[net])) == source;
    });
  }

  literal select_of(const circuit_storage& element) const {
    const std::uint32_t last = gate_of(logic_.unbuffered(element.data));
    return logic_.graph.gates[last].kind == gate_kind::mux ? logic_.graph.operands_of(last)[0]
                                                           : no_literal;
  }

  // Says what a control is while the chains shift, and where an X on it comes from.
  std::string level_of(literal value) const {
    if (values_.is_constant(value)) return fmt::format("is held still; {}", check_the_load);
    std::string origin = "a net that nothing drives";
    std::vector<bool> seen(logic_.graph.size());
    for (std::vector<std::uint32_t> left{gate_of(value)}; !left.empty();) {
      const std::uint32_t index = left.back();
      left.pop_back();
      if (seen[index] || values_.is_constant(literal_of(index)) ||
          values_.pulses(literal_of(index)))
        continue;
      seen[index] = true;
      if (const auto dark = dark_outputs_.find(index); dark != dark_outputs_.end())
        return "depends on " + dark_cells_.at(dark->second);
      if (const auto known = origins_.find(index); known != origins_.end()) origin = known->second;
      for (const literal operand : logic_.graph.operands_of(index))
        left.push_back(gate_of(operand));
    }
    return fmt::format("depends on {}; {}", origin, check_the_load);
  }

  const netlist& design_;
  const circuit_logic& logic_;
  const shift_values& values_;
  std::vector<bool> is_on_chain_;                     // for each gate
  std::map<instance_index, std::string> dark_cells_;  // black boxes and broken models
  std::map<std::uint32_t, instance_index> dark_outputs_;
  std::map<std::uint32_t, std::string> origins_;  // of X, by their sources
};

}  // namespace

std::string why_chain_breaks(const netlist& design, const circuit_logic& logic,
                             const scan_trace& trace, const broken_chain& chain) {
  const traced_chain& traced = chain.traced;
  std::string where = "no clocked flip-flop takes the value of its scan input";
  std::uint32_t end = traced.scan_in == no_index ? no_gate : logic.ports[traced.scan_in].forced;
  if (!traced.cells.empty()) {
    const circuit_storage& last = logic.storage[traced.last_storage];
    const std::string& name = design.instances[last.instance].name;
    end = last.state;
    where = traced.cells.size() == chain.declared_cells
                ? fmt::format("its scan output {} does not show its last cell {}",
                              design.ports[chain.declared_out].name, name)
                : fmt::format("from its scan input it ends after {}, at {}",
                              counted(traced.cells.size(), "cell"), name);
  }
  const std::string obstacle = end == no_gate || traced.cells.size() > chain.declared_cells
                                   ? ""
                                   : break_finder(design, logic, trace).obstacle_after(end);
  return fmt::format("{}; {}", where, obstacle.empty() ? check_the_load : obstacle);
}

}  // namespace scanfeed
