#include "tests/fuzz/design_targets.hpp"

#include <stdexcept>

#include "compressor/base/errors.hpp"
#include "tests/support/design_samples.hpp"

namespace scanfeed::testing {
namespace {

void require_of_design(bool holds, const char* what) {
  if (!holds) throw std::logic_error(what);
}

void check_cell_type(const cell_type& cell) {
  const auto is_node = [&](node_index node) { return node < cell.nodes.size(); };
  const auto is_node_or_none = [&](node_index node) { return node == no_node || is_node(node); };
  for (node_index at = 0; at < cell.nodes.size(); ++at) {
    const logic_node& node = cell.nodes[at];
    for (const node_index operand : node.operands)
      require_of_design(operand < at, "a node comes before its operand");
    if (node.kind == node_kind::pin)
      require_of_design(cell.pins.at(node.source).direction != pin_direction::output, "no input");
    if (node.kind == node_kind::state)
      require_of_design(node.source < cell.storage.size(), "no such storage");
  }
  for (const cell_pin& pin : cell.pins)
    require_of_design(is_node_or_none(pin.function) && is_node_or_none(pin.enable), "a bad pin");
  for (const storage_element& element : cell.storage) {
    require_of_design(is_node(element.clock) && is_node(element.data) &&
                          is_node_or_none(element.set) && is_node_or_none(element.clear),
                      "a bad storage element");
  }
}

bool accepts_design(std::string_view verilog, std::string_view library) {
  netlist design;
  try {
    design = read_design(verilog, library).design;
  } catch (const input_error&) {
    return false;
  }
  for (const cell_type& cell : design.cell_types) check_cell_type(cell);
  for (const port& each : design.ports) require_of_design(each.net < design.nets.size(), "no net");
  for (const net& each : design.nets) require_of_design(!each.name.empty(), "a net has no name");
  std::size_t pins = 0;
  for (const instance& cell : design.instances) {
    require_of_design(cell.first_pin == pins, "the pins are out of step");
    pins += design.cell_types.at(cell.type).pins.size();
  }
  require_of_design(pins == design.pin_nets.size(), "pins are missing");
  for (const net_index net : design.pin_nets)
    require_of_design(net == no_net || net < design.nets.size(), "a pin is on no net");
  return true;
}

}  // namespace

bool accepts_netlist(std::string_view text) { return accepts_design(text, sample_liberty); }
bool accepts_library(std::string_view text) { return accepts_design(sample_design, text); }

std::vector<std::string> netlist_seeds() {
  return {std::string(sample_design),
          "`ifndef A\n`define A(x, y) {x, \\\n y}\n`elsif B\n`else\n`endif\n"
          "module box (input [1:0] a, output y); endmodule\n"
          "module m (a, .b({c, d}), y); input [3:0] a; input c, d; output [7:0] y;\n"
          "localparam P = (2 + 4) / 2; wire w = a == 4'hA ? c : 1'bz; box b (a[P:2], v);\n"
          "assign y = `A({2{~a[1:0]}}, 4'b1x_z0); buf (strong0, weak1) #2 (e, f, &a); endmodule",
          "module p #(parameter signed [1:0] N = 1) (input signed [N:0] a, output [3:0] y);\n"
          "assign y = ~a ^ $unsigned(N); always @(a) if (a) $display(a); endmodule\n"
          "module m (inout [3:0] b); p #(.N(0)) u (b[0], b), v (b[1:0], b); defparam v.N = 1;\n"
          "tran (b[0], c); assign b[1] = c; endmodule"};
}

std::vector<std::string> bench_seeds() {
  return {
      "# synthetic\nINPUT(1)\nINPUT(b)\nOUTPUT(y)\nOUTPUT(b)\nq = DFF(n)\nn = NAND(1, b, q)\n"
      "z = gnd\ny = XNOR(n, z)\n"};
}

std::vector<std::string> liberty_seeds() {
  std::string banked(sample_liberty);
  banked.insert(banked.find("  cell (INV)"),
                "cell (INV) { bundle (in) { members (A, B); direction : input; }\n"
                "ff_bank (I, N, 2) { clocked_on : A; clocked_on_also : B; next_state : in;\n"
                "clear : B; preset : A; clear_preset_var1 : L; clear_preset_var2 : L; }\n"
                "bundle (out) { members (Y, Z); direction : output; function : N; } }\n");
  return {std::string(sample_liberty), banked};
}

std::vector<std::string> cell_model_seeds() {
  return {std::string(sample_models),
          "module INV (input A, output reg Y); initial Y = 0; always @(posedge A or negedge r)\n"
          "begin if (!r) Y <= 0; else if (A) Y <= #1 ~Y; end pullup (r); endmodule\n"
          "module ADD (A, B, C, S, CO); function f; input x; endfunction input A, B, C;\n"
          "output S, CO; endmodule\n" +
              std::string(sample_models)};
}

}  // namespace scanfeed::testing
