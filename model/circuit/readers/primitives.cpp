#include "model/circuit/readers/primitives.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "model/circuit/netlist/finish_cell.hpp"
#include "model/circuit/netlist/netlist_limits.hpp"
#include "model/circuit/readers/source/text_place.hpp"

namespace scanfeed {
namespace {

using cell_logic::logic_graph;

constexpr std::string_view wide_gates = "and nand or nor xor xnor";
constexpr std::string_view three_state_gates = "bufif0 bufif1 notif0 notif1 nmos pmos rnmos rpmos";

/// Verilog's name for one of TetraMAX's gates, or the name as it is.
std::string verilog_name_of(std::string_view name) {
  if (name == "?:") return "mux";
  if (name.starts_with("always ")) return name == "always latch" ? "dlat" : "dff";
  if (!name.starts_with('_')) return std::string(name);
  const std::string plain = lower_case_name(name.substr(1));
  return plain == "inv" ? "not" : plain;
}

class primitive_builder {
 public:
  explicit primitive_builder(std::string name) { cell_.type.name = std::move(name); }

  node_index input(const std::string& name) { return graph.pin(add(name, pin_direction::input)); }

  void output(const std::string& name, node_index function, node_index enable = no_node) {
    cell_pin& pin = cell_.type.pins[add(name, pin_direction::output)];
    pin.function = function;
    pin.enable = enable;
  }

  node_index store(storage_kind kind) {
    const node_index set = input("S");
    const node_index clear = input("R");
    const node_index clock = input("CK");
    cell_.type.storage.push_back({kind, clock, input("D"), set, clear});
    return graph.state(0);
  }

  /// The outputs were added last.
  library_cell finish(std::size_t outputs_at_front) {
    std::rotate(cell_.ports.begin(), cell_.ports.end() - outputs_at_front, cell_.ports.end());
    cell_logic::finish_cell(cell_.type, graph);
    return std::move(cell_);
  }

  logic_graph graph;

 private:
  std::uint32_t add(const std::string& name, pin_direction direction) {
    const std::uint32_t pin = cell_.type.pins.size();
    cell_.type.pins.push_back({name, direction});
    cell_.ports.push_back({name, pin, 1});
    return pin;
  }

  library_cell cell_;
};

node_index wide_gate(primitive_builder& cell, std::string_view gate, std::size_t inputs) {
  const auto join = gate.ends_with("and")   ? &logic_graph::and_of
                    : gate.starts_with('x') ? &logic_graph::xor_of
                                            : &logic_graph::or_of;
  node_index value = cell.input("A1");
  for (std::size_t at = 2; at <= inputs; ++at)
    value = (cell.graph.*join)(value, cell.input(fmt::format("A{}", at)));
  return is_one_of(gate, "nand nor xnor") ? cell.graph.not_of(value) : value;
}

}  // namespace

bool is_primitive(std::string_view name) {
  const std::string gate = verilog_name_of(name);
  if (is_one_of(gate, wide_gates) || gate == "buf" || gate == "not") return true;
  if (gate != name) return is_one_of(gate, "mux dff dlat tsd tie0 tie1 tiex");
  return is_one_of(gate, three_state_gates) || is_one_of(gate, "cmos rcmos pullup pulldown");
}

std::optional<library_cell> primitive_cell(std::string_view name, std::size_t terminals) {
  const std::string gate = verilog_name_of(name);
  const bool output_is_last = name.starts_with('_');
  const bool is_wide = is_one_of(gate, wide_gates);
  const bool fans_out = (gate == "buf" || gate == "not") && terminals > 2 && !output_is_last;
  if (terminals == 0 || terminals > limits::cell_pins) return std::nullopt;
  primitive_builder cell(is_wide || fans_out ? fmt::format("{}{}", gate, terminals - 1) : gate);
  logic_graph& graph = cell.graph;
  const std::size_t outputs = fans_out ? terminals - 1 : 1;
  if (is_wide) {
    cell.output("Y", wide_gate(cell, gate, terminals - 1));
  } else if (gate == "buf" || gate == "not") {
    const node_index value = cell.input("A");
    for (std::size_t at = 1; at <= outputs; ++at)
      cell.output(fans_out ? fmt::format("Y{}", at) : "Y",
                  gate == "buf" ? value : graph.not_of(value));
  } else if (is_one_of(gate, three_state_gates) || gate.ends_with("cmos")) {
    const node_index value = cell.input("A");
    node_index enable = cell.input("E");
    if (gate.ends_with('0') || gate.ends_with("pmos")) enable = graph.not_of(enable);
    if (gate.ends_with("cmos")) enable = graph.or_of(enable, graph.not_of(cell.input("EN")));
    cell.output("Y", gate.starts_with("not") ? graph.not_of(value) : value, enable);
  } else if (gate == "tsd") {
    const node_index enable = cell.input("E");
    cell.output("Y", cell.input("A"), enable);
  } else if (gate == "mux") {
    const node_index select = cell.input("S");
    const node_index at_zero = cell.input("A0");
    cell.output("Y", graph.mux_of(select, at_zero, cell.input("A1")));
  } else if (gate == "dff" || gate == "dlat") {
    cell.output("Q", cell.store(gate == "dff" ? storage_kind::flip_flop : storage_kind::latch));
  } else {
    cell.output("Y", gate == "tiex"                   ? logic_graph::unknown
                     : is_one_of(gate, "tie1 pullup") ? logic_graph::one
                                                      : logic_graph::zero);
  }
  library_cell built = cell.finish(output_is_last ? 0 : outputs);
  if (built.ports.size() != terminals) return std::nullopt;
  return built;
}

const library_cell& assignment_cell() {
  static const library_cell cell = [] {
    primitive_builder builder("scanfeed_assign");
    builder.output("Y", builder.input("A"));
    library_cell made = builder.finish(1);
    made.type.is_assignment = true;
    made.type.area = 0;
    return made;
  }();
  return cell;
}

}  // namespace scanfeed
