#include "model/rtl/circuit/verilog_text.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <iterator>

#include "model/circuit/insertion/verilog_names.hpp"

namespace scanfeed {
namespace {

/// A cell's pins as ports, so that `D[1]` and `D[0]` are the bus that the library has.
std::vector<port> pins_as_ports(const cell_type& cell) {
  std::vector<port> ports;
  for (const cell_pin& pin : cell.pins) {
    port& added = ports.emplace_back(port{pin.name, pin.direction});
    const std::size_t open = pin.name.rfind('[');
    if (open == std::string::npos || open == 0 || !pin.name.ends_with(']')) continue;
    const char* end = &pin.name.back();
    if (std::from_chars(pin.name.data() + open + 1, end, added.bit).ptr == end)
      added.bus = pin.name.substr(0, open);
  }
  return ports;
}

std::string module_header(std::string_view name, std::span<const port> bits,
                          std::string_view separator) {
  std::string text = fmt::format("module {} (", verilog_name(name));
  for (const verilog_port& each : verilog_ports(bits)) {
    if (each.first > 0) text += ',';
    if (each.first > 0 || separator != " ") text += separator;
    text += each.declaration();
  }
  return text + ");\n";
}

class netlist_writer {
 public:
  explicit netlist_writer(const netlist& design)
      : design_(design), net_texts_(design.nets.size()) {}

  std::string write(std::string_view module_name) && {
    text_ = module_header(module_name, design_.ports, "\n  ");
    name_nets();
    std::vector<std::vector<verilog_port>> ports_of_type;
    ports_of_type.reserve(design_.cell_types.size());
    for (const cell_type& type : design_.cell_types)
      ports_of_type.push_back(verilog_ports(pins_as_ports(type)));
    for (const instance& cell : design_.instances) write_instance(cell, ports_of_type[cell.type]);
    return std::move(text_ += "endmodule\n");
  }

 private:
  /// A net that is on ports is called by the one that is likeliest to drive it.
  void name_nets() {
    std::vector<bool> is_two_way(design_.nets.size());
    for (const pin_direction direction :
         {pin_direction::input, pin_direction::inout, pin_direction::output}) {
      for (const port& each : design_.ports) {
        if (each.direction != direction) continue;
        std::string& known = net_texts_[each.net];
        if (known.empty()) {
          known = verilog_name(each);
          is_two_way[each.net] = direction == pin_direction::inout;
        } else {
          join(each, known, is_two_way[each.net]);
        }
      }
    }
    for (net_index at = 0; at < design_.nets.size(); ++at) {
      const net& wire = design_.nets[at];
      if (net_texts_[at].empty()) {
        net_texts_[at] = verilog_name(wire.name);
        text_ += fmt::format("  wire {};\n", net_texts_[at]);
      }
      if (wire.tie == net_tie::none) continue;
      text_ +=
          fmt::format("  assign {} = 1'b{};\n", net_texts_[at], " 01x"[static_cast<int>(wire.tie)]);
    }
  }

  /// Yosys and Verilator have no `tran`, so for them a value passes one way only.
  void join(const port& further, const std::string& known, bool known_is_two_way) {
    const std::string name = verilog_name(further);
    const std::string one_way = fmt::format("  assign {} = {};\n", name, known);
    const bool both_drive = further.direction == pin_direction::input ||
                            (further.direction == pin_direction::inout && known_is_two_way);
    if (!both_drive) {
      text_ += one_way;
      return;
    }
    text_ +=
        fmt::format("`ifdef SYNTHESIS\n{0}`elsif VERILATOR\n{0}`else\n  tran ({1}, {2});\n`endif\n",
                    further.direction == pin_direction::input ? "" : one_way, name, known);
  }

  std::string connection(std::span<const net_index> nets) {
    if (std::ranges::count(nets, no_net) == std::ssize(nets)) return {};
    if (nets.size() == 1) return net_texts_[nets[0]];
    std::string list;
    for (const net_index net : nets) {
      const std::string name =
          net == no_net ? fmt::format("scanfeed_open_{}", open_pins_++) : net_texts_[net];
      if (net == no_net) text_ += fmt::format("  wire {};\n", name);
      list += (list.empty() ? "{" : ", ") + name;
    }
    return list + '}';
  }

  void write_instance(const instance& cell, const std::vector<verilog_port>& ports) {
    std::string pins;
    for (const verilog_port& each : ports) {
      fmt::format_to(std::back_inserter(pins), "{}.{}({})", pins.empty() ? "" : ", ", each.name,
                     connection(design_.nets_of(cell).subspan(each.first, each.width)));
    }
    fmt::format_to(std::back_inserter(text_), "  {} {} ({});\n",
                   verilog_name(design_.type_of(cell).name), verilog_name(cell.name), pins);
  }

  const netlist& design_;
  std::vector<std::string> net_texts_;
  std::string text_;
  std::uint64_t open_pins_ = 0;
};

class model_writer {
 public:
  explicit model_writer(const cell_type& cell) : cell_(cell), pins_(pins_as_ports(cell)) {}

  std::string write() && {
    text_ = "\n" + module_header(cell_.name, pins_, " ");
    for (std::size_t at = 0; at < cell_.storage.size(); ++at)
      text_ += fmt::format("  reg scanfeed_state_{};\n", at);
    for (const logic_node& node : cell_.nodes) add_formula(node);
    for (std::size_t at = 0; at < cell_.storage.size(); ++at) write_storage(cell_.storage[at], at);
    for (std::size_t at = 0; at < pins_.size(); ++at) {
      const cell_pin& pin = cell_.pins[at];
      if (pin.function == no_node) continue;
      std::string value = formulas_[pin.function];
      if (pin.enable != no_node)
        value = fmt::format("{} ? {} : 1'bz", formulas_[pin.enable], value);
      text_ += fmt::format("  assign {} = {};\n", verilog_name(pins_[at]), value);
    }
    return std::move(text_ += "endmodule\n");
  }

 private:
  std::string formula_of(const logic_node& node) const {
    const auto operand = [&](std::size_t at) { return formulas_[node.operands[at]]; };
    switch (node.kind) {
      case node_kind::zero:
        return "1'b0";
      case node_kind::one:
        return "1'b1";
      case node_kind::unknown:
        return "1'bx";
      case node_kind::pin:
        return verilog_name(pins_[node.source]);
      case node_kind::state:
        return fmt::format("scanfeed_state_{}", node.source);
      case node_kind::not_gate:
        return '~' + operand(0);
      case node_kind::mux:
        return fmt::format("({} ? {} : {})", operand(0), operand(2), operand(1));
      default:
        break;
    }
    const char* sign = node.kind == node_kind::and_gate  ? " & "
                       : node.kind == node_kind::or_gate ? " | "
                                                         : " ^ ";
    std::string formula = operand(0);
    for (std::size_t at = 1; at < node.operands.size(); ++at) formula += sign + operand(at);
    return '(' + formula + ')';
  }

  void add_formula(const logic_node& node) {
    constexpr std::size_t longest_in_place = 80;
    std::string formula = formula_of(node);
    if (formula.size() > longest_in_place) formula = wire_for("node", formulas_.size(), formula);
    formulas_.push_back(std::move(formula));
  }

  std::string wire_for(std::string_view role, std::size_t number, const std::string& formula) {
    std::string name = fmt::format("scanfeed_{}_{}", role, number);
    text_ += fmt::format("  wire {} = {};\n", name, formula);
    return name;
  }

  void write_storage(const storage_element& element, std::size_t number) {
    const bool is_latch = element.kind == storage_kind::latch;
    const std::string state = fmt::format("scanfeed_state_{}", number);
    const std::string clock = wire_for("clock", number, formulas_[element.clock]);
    std::string edges = "posedge " + clock;
    std::string levels = clock;
    std::string steps;
    const auto force = [&](const std::string& control, char value) {
      edges += " or posedge " + control;
      levels += " or " + control;
      steps += fmt::format("if ({}) {} <= 1'b{};\n    else ", control, state, value);
    };
    if (element.clear != no_node) force(wire_for("clear", number, formulas_[element.clear]), '0');
    if (element.set != no_node) {
      // So the end of a clear is an edge of a set that lasts.
      const std::string unless =
          element.clear == no_node ? "" : fmt::format(" & ~scanfeed_clear_{}", number);
      force(wire_for("set", number, formulas_[element.set] + unless), '1');
    }
    if (!is_latch) {
      text_ += fmt::format("  always @({})\n    {}{} <= {};\n", edges, steps, state,
                           formulas_[element.data]);
      return;
    }
    // Verilator takes a block without an edge for a gate, which would open before a flip-flop on
    // the same edge has taken the old value.
    const std::string data = wire_for("data", number, formulas_[element.data]);
    text_ += fmt::format(
        "`ifdef VERILATOR\n  always @({} or {})\n`else\n  always @*\n`endif\n    {}if ({}) {} <= "
        "{};\n",
        edges, levels + " or " + data, steps, clock, state, data);
  }

  const cell_type& cell_;
  std::vector<port> pins_;
  std::vector<std::string> formulas_;
  std::string text_;
};

}  // namespace

std::string verilog_port::declaration() const {
  constexpr std::array<std::string_view, 3> keywords{"input", "output", "inout"};
  return fmt::format("{} wire {}{}", keywords[static_cast<int>(direction)], range, name);
}

std::vector<verilog_port> verilog_ports(std::span<const port> bits) {
  std::vector<verilog_port> ports;
  for (std::uint32_t first = 0; first < bits.size(); first += ports.back().width) {
    const port& left = bits[first];
    verilog_port& added = ports.emplace_back(verilog_port{
        verilog_name(left.bus.empty() ? left.name : left.bus), "", left.direction, first});
    if (left.bus.empty()) continue;
    while (first + added.width < bits.size() && bits[first + added.width].bus == left.bus)
      ++added.width;
    added.range = fmt::format("[{}:{}] ", left.bit, bits[first + added.width - 1].bit);
  }
  return ports;
}

std::string netlist_verilog(const netlist& design, std::string_view module_name) {
  return netlist_writer(design).write(module_name);
}

std::string cell_models_verilog(std::span<const cell_type> cells) {
  std::string text;
  for (const cell_type& cell : cells) text += model_writer(cell).write();
  return text;
}

}  // namespace scanfeed
