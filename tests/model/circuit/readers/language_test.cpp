#include <fmt/format.h>

#include "model/circuit/logic/circuit_logic.hpp"
#include "tests/support/circuit/netlist_checks.hpp"
#include "tests/support/files.hpp"
#include "tests/support/process.hpp"
#include "tests/support/property.hpp"

namespace scanfeed::testing {
namespace {

/// What the outputs and two-way ports show. `inputs` has 0, 1 or z for each other port, and for
/// those.
std::string outputs_of(const netlist& design, std::string_view inputs) {
  const circuit_logic logic = logic_of(design);
  std::vector<std::uint64_t> ones = logic.unknown_values();
  for (const port_gates& gates : logic.ports) {
    if (gates.forced == no_gate) continue;
    if (inputs[0] != 'z') ones[literal_of(gates.forced, inputs[0] == '0')] = 1;
    if (gates.driven != no_gate) ones[literal_of(gates.driven, inputs[0] == 'z')] = 1;
    inputs.remove_prefix(1);
  }
  logic.evaluate(ones);
  std::string shown;
  for (const port_gates& gates : logic.ports) {
    if (gates.sensed != no_gate)
      shown += "x10"[(ones[literal_of(gates.sensed)] & 1) +
                     2 * (ones[literal_of(gates.sensed, true)] & 1)];
  }
  return shown;
}

std::string outputs_of(std::string_view verilog, std::string_view inputs,
                       std::string_view library = {}) {
  return outputs_of(read_design(verilog, library).design, inputs);
}

std::string drawn_formula(random_source& random, int depth) {
  constexpr std::array<std::string_view, 10> operands{
      "s", "t", "u", "s[1:0]", "P", "Q", "2'sb10", "3'b101", "1", "$signed(u)"};
  constexpr std::array<std::string_view, 13> forms{
      "(~{0})",       "({0} & {1})",       "({0} | {1})",   "({0} ^ {1})", "({0} ~^ {1})",
      "({0} == {1})", "({0} != {1})",      "({0} && {1})",  "(!{0})",      "(~&{0})",
      "(^{0})",       "({0} ? {1} : {2})", "$unsigned({0})"};
  if (depth == 0 || random.below(4) == 0)
    return std::string(operands[random.below(operands.size())]);
  std::array<std::string, 3> parts;
  for (std::string& part : parts) part = drawn_formula(random, depth - 1);
  return fmt::format(fmt::runtime(forms[random.below(forms.size())]), parts[0], parts[1], parts[2]);
}

TEST(verilog_expressions, have_the_widths_and_signs_that_icarus_gives_them) {
  for_all(4, [](random_source& random) {
    constexpr int formulas = 50;
    std::string design = fmt::format(
        "module m (input signed [2:0] s, input signed [0:0] t, input [1:0] u, output [{}:0] y);\n"
        "parameter signed [1:0] P = -2; parameter Q = 2'b11;\n",
        5 * formulas - 1);
    for (int at = 0; at < formulas; ++at)
      design +=
          fmt::format("assign y[{}:{}] = {};\n", 5 * at + 4, 5 * at, drawn_formula(random, 3));
    design += "endmodule\n";
    const scratch_folder folder;
    folder.write("m.v", design + R"(module bench; integer at; m u (at[5:3], at[2], at[1:0], );
      initial for (at = 0; at < 64; at = at + 1) #1 $display("%b", u.y); endmodule)");
    const std::vector<std::string> lines =
        lines_of(run_shell("iverilog -o m m.v && vvp -n m", folder.path()).out);
    ASSERT_EQ(lines.size(), 64U);
    const netlist read = read_design(design).design;
    for (int row = 0; row < 64; ++row)
      ASSERT_EQ(outputs_of(read, fmt::format("{:06b}", row)), lines[row]) << design;
  });
}

TEST(verilog_parameters, are_set_by_name_by_position_and_by_defparam) {
  constexpr std::string_view parts = R"(
    module flip #(parameter W = 1, parameter [1:0] MASK = 0) (input [W-1:0] i, output [W-1:0] o); assign o = i ^ MASK; endmodule
    module outer (input i, output o); flip inner (i, o); endmodule
    module m (input [1:0] a, output [6:0] y);
      flip #(2, 1) p (a, y[6:5]); flip #(.MASK(2), .W(1 + 1)) q (a, y[4:3]); flip plain (a[0], y[2]);
      outer r (a[0], y[1]); defparam r.inner.MASK = 1;
      POLAR #(.HIGH(0)) c (.A(a[0]), .Y(y[0])); endmodule)";
  constexpr std::string_view model =
      "module POLAR (input A, output Y); parameter HIGH = 1; assign Y = HIGH ? A : ~A; endmodule";
  EXPECT_EQ(outputs_of(parts, "00", model), "0110011");
  EXPECT_EQ(outputs_of(parts, "11", model), "1001100");
  EXPECT_THAT(refusal_of("module m; INV u (); defparam v.P = 1; endmodule"),
              HasSubstr("defparam names 'v'"));
  EXPECT_THAT(refusal_of("module m; POLAR #(.LOW(1)) u (); endmodule", model),
              HasSubstr("no parameter 'LOW'"));
  EXPECT_THAT(read_design("module m; INV #(.P(1)) u (); endmodule", sample_liberty).warnings,
              ElementsAre(HasSubstr("parameters that are set on 'INV'")));
}

TEST(verilog_assignments, act_one_way_and_pass_high_impedance) {
  constexpr std::string_view design = R"(module m (input a, e, inout pad, output back);
    bufif1 (inner, a, e); assign pad = inner; buf (back, inner); endmodule)";
  EXPECT_EQ(outputs_of(design, "11z"), "11");
  EXPECT_EQ(outputs_of(design, "110"), "x1");
  EXPECT_EQ(outputs_of(design, "100"), "0x");
  EXPECT_EQ(
      outputs_of("module m (inout pad, output y); tran (inner, pad); not (y, inner); endmodule",
                 "1"),
      "10");
  EXPECT_THAT(refusal_of("module m (inout a, b, input e); tranif1 (a, b, e); endmodule"),
              HasSubstr("'tranif1'"));
}

TEST(cell_models, of_pads_read_their_pin_and_may_print) {
  constexpr std::string_view pad = R"(module PAD (inout pad, iovdd, input o, e, output i);
    assign pad = e ? o : 1'bz; assign i = pad & iovdd; integer count;
    initial begin $display("%m"); end
    always @(pad) begin if (e === 1'b1 && $time > 0) $display("driven"); else case (pad) 1'bx: $stop; default: ; endcase end
    endmodule)";
  constexpr std::string_view design =
      "module m (input o, e, inout p, output y); PAD u (p, supply, o, e, y); endmodule";
  EXPECT_EQ(outputs_of(design, "001", pad), "11");
  EXPECT_EQ(outputs_of(design, "01z", pad), "00");
}

TEST(cell_models, of_several_bits_act_as_a_statetable_with_input_maps) {
  const cell_type model = cell_from(R"(module TWO (input CK, SE, SI, D0, D1, output reg Q0 = 0, Q1);
    always @(posedge CK) begin Q0 <= D0; Q1 <= D1; if (SE) {Q1, Q0} <= {Q0, SI}; end endmodule)",
                                    "TWO");
  const cell_type table =
      cell_from(R"(library (l) { cell (TWO) { pin (CK, SE, SI, D0, D1) { direction : input; }
    statetable ("D C S I", "N") { table : "H/L R L - : - : H/L, - R H H/L : - : H/L, - ~R - - : - : N"; }
    pin (Q0) { direction : output; internal_node : N; input_map : "D0 CK SE SI"; }
    pin (Q1) { direction : output; internal_node : N; input_map : "D1 CK SE Q0"; } } })",
                "TWO");
  EXPECT_EQ(model.storage.size(), 2U);
  EXPECT_EQ(behaviour_of(model), behaviour_of(table));
  EXPECT_TRUE(cell_from("module C (input K, D, output reg P, Q); always @(posedge K) begin P = D; "
                        "Q = P; end endmodule",
                        "C")
                  .is_black_box);
}

TEST(cell_models, store_the_value_of_their_data_pin_however_they_are_written) {
  EXPECT_EQ(
      behaviour_of(cell_from("module F (input K, D, output Q); reg n; always @(posedge K) n <= ~D; "
                             "not (Q, n); endmodule",
                             "F")),
      behaviour_of(cell_from(
          "module F (input K, D, output reg Q); always @(posedge K) Q <= D; endmodule", "F")));
}

TEST(cell_models, take_their_functional_view_only_if_the_usual_one_is_not_whole) {
  const auto views = [](std::string_view macro, std::string_view usual) {
    return fmt::format(
        "module C (input A, output Y);\n`ifdef {}\nnot `UNIT_DELAY (Y, A);\n`else\nbuf (Y, "
        "{});\n`endif\nendmodule",
        macro, usual);
  };
  constexpr std::string_view design = "module m (input a, output y); C u (a, y); endmodule";
  EXPECT_EQ(outputs_of(design, "1", views("FUNCTIONAL", "A")), "1");
  EXPECT_EQ(outputs_of(design, "1", views("FUNCTIONAL", "A_delayed")), "0");
  EXPECT_THAT(
      read_design(design, views("OTHER", "A_delayed")).warnings,
      ElementsAre(AllOf(HasSubstr("'C' (nothing drives 'A_delayed'"), HasSubstr("--define"))));
  const scratch_folder folder;
  EXPECT_EQ(outputs_of(read_netlist({folder.write("m.v", design)},
                                    {folder.write("c.v", views("OTHER", "`PIN"))}, {}, {"PIN=A"})
                           .design,
                       "1"),
            "1");
  EXPECT_EQ(outputs_of(read_netlist({folder / "m.v"}, {folder / "c.v"}, {}, {"OTHER"}).design, "1"),
            "0");
}

TEST(cell_models, report_the_flaw_of_an_inner_model) {
  EXPECT_THAT(refusal_of("module m; C u (); endmodule",
                         "module inner (Y); output Y;\nwire 1; endmodule\nmodule C (output Y); "
                         "inner i (.Y(Y)); endmodule"),
              StartsWith("cells:2: "));
}

TEST(liberty, builds_a_clock_gate_from_the_roles_of_its_pins) {
  const auto gate = [](std::string_view kind) {
    return behaviour_of(
        cell_from(fmt::format(R"(library (l) {{ cell (G) {{ clock_gating_integrated_cell : "{}";
      pin (C) {{ direction : input; clock_gate_clock_pin : true; }} pin (E) {{ direction : input; clock_gate_enable_pin : true; }}
      pin (T) {{ direction : input; clock_gate_test_pin : true; }} pin (Y) {{ direction : output; clock_gate_out_pin : true; }} }} }})",
                              kind),
                  "G"));
  };
  const auto model = [](std::string_view latch, std::string_view output) {
    return behaviour_of(cell_from(
        fmt::format(
            "module G (input C, E, T, output Y); reg s; always @* {}; assign Y = {}; endmodule",
            latch, output),
        "G"));
  };
  EXPECT_EQ(gate("latch_posedge_precontrol"), model("if (!C) s = E | T", "C & s"));
  EXPECT_EQ(gate("latch_negedge_precontrol"), model("if (C) s = E | T", "C | ~s"));
  EXPECT_THAT(gate("latch_posedge_postcontrol"),
              ::testing::EndsWith(model("if (!C) s = E", "C & (s | T)")));
}

TEST(liberty, may_come_in_parts_that_share_one_unit_of_area) {
  const scratch_folder folder;
  const std::string nand = folder.write(
      "parts/nand.lib",
      R"lib(cell (N) { area : 4; pin (A, B) { direction : input; } pin (Y) { direction : output; function : "!(A B)"; } })lib");
  const std::string inverter =
      folder.write("parts/inverter.lib", "cell (I) { area : 3; include_file (pins.lib); }");
  folder.write(
      "parts/pins.lib",
      R"(pin (A) { direction : input; } pin (Y) { direction : output; function : "!A"; })");
  const std::string design = folder.write(
      "m.v",
      "module m (input a, output y); I u (.A(a), .Y(y)); FILL f (.VDD(a)); TAP t (); endmodule");
  for (const std::vector<std::string>& libraries :
       {std::vector{inverter, nand},
        {folder.write("all.lib",
                      "library (l) { include_file (\"parts/inverter.lib\"); include_file "
                      "(parts/nand.lib); }")}}) {
    const netlist read = read_netlist({design}, libraries).design;
    EXPECT_EQ(read.area(), 0.75);
    EXPECT_FALSE(read.area_is_guess());
  }
  EXPECT_TRUE(read_netlist({design}, {inverter}).design.area_is_guess());
  EXPECT_THAT(
      [&] {
        read_netlist({design},
                     {folder.write("self.lib", "library (l) { include_file (self.lib); }")});
      },
      ::testing::ThrowsMessage<input_error>(HasSubstr("nested includes")));
}

TEST(bench_netlist, is_read_with_its_flip_flops_and_its_lines) {
  const netlist design = read_design(
                             "# parity\nINPUT(1)\ninput( b.x )\nOUTPUT(y)\nOUTPUT(1)\n\ny = XOR(1, "
                             "b.x, n) # three\nn=BUFF(1)\nq = DFF(y)\n")
                             .design;
  EXPECT_THAT(names_of(design.ports), ElementsAre("1", "b.x", "y", "1_out", "CK"));
  EXPECT_EQ(outputs_of(design, "110"), "11");
  EXPECT_EQ(net_on(design, "q_reg", "D"), "y");
  EXPECT_THAT(refusal_of("INPUT(a)\ny = MAJ(a, a, a)"),
              AllOf(StartsWith("design.v:2: "), HasSubstr("'maj'")));
  EXPECT_THAT(refusal_of("INPUT(a)\na = NOT(a)"), StartsWith("design.v:2: 'a' is defined twice"));
  EXPECT_THAT(refusal_of("INPUT(a)\ny = NOT(a"), StartsWith("design.v:2: expected"));
}

}  // namespace
}  // namespace scanfeed::testing
