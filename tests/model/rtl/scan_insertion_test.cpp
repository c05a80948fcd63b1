#include <fmt/format.h>
#include <gmock/gmock.h>

#include "compressor/base/errors.hpp"
#include "model/rtl/scan/scanned_design.hpp"
#include "tests/support/circuit/netlist_checks.hpp"
#include "tests/support/files.hpp"
#include "tests/support/process.hpp"
#include "tests/support/property.hpp"

namespace scanfeed::testing {
namespace {

using ::testing::Not;

std::string gate_cell(std::string_view name, int area, std::string_view inputs,
                      std::string_view function, std::string_view more = "") {
  std::string text = fmt::format("cell ({}) {{ area : {};\n", name, area);
  for (const char pin : inputs) text += fmt::format("pin ({}) {{ direction : input; }}\n", pin);
  return text + fmt::format("pin (Y) {{ direction : output; function : \"{}\"; {} }} }}\n",
                            function, more);
}

std::string storage_cell(std::string_view name, int area, std::string_view inputs,
                         std::string_view group, std::string_view function = "IQ") {
  std::string text = gate_cell(name, area, inputs, function);
  return text.insert(text.find("pin"), fmt::format("{}\n", group));
}

std::string flip_flop_cell(std::string_view name, int area, std::string_view inputs,
                           std::string_view clock, std::string_view next,
                           std::string_view more = "") {
  return storage_cell(name, area, inputs,
                      fmt::format(R"(ff (IQ, IQN) {{ clocked_on : "{}"; next_state : "{}"; {} }})",
                                  clock, next, more));
}

/// Without `is_rich`, it has no scan cell, no multiplexer and no OR.
std::string plain_library(bool is_rich) {
  std::string text =
      "library (synthetic) {\n" + gate_cell("INV", 1, "A", "!A") +
      gate_cell("NAND", 2, "AB", "!(A&B)") + gate_cell("AND", 3, "AB", "A&B") +
      gate_cell("XOR", 5, "AB", "A^B") + gate_cell("TRI", 4, "AE", "A", "three_state : \"!E\";") +
      flip_flop_cell("FF", 10, "CD", "C", "D") + flip_flop_cell("FFN", 10, "CD", "!C", "D") +
      flip_flop_cell("FFR", 12, "CDR", "C", "D", "clear : \"!R\";") +
      flip_flop_cell("FFS", 12, "CDR", "C", "D", "preset : \"R\";") +
      flip_flop_cell("FFE", 14, "CDE", "C", "(E&D)|(!E&IQ)") +
      storage_cell("LOW", 6, "CD", R"(latch (IQ, IQN) { enable : "!C"; data_in : "D"; })") +
      storage_cell("ICG", 9, "CET", R"(latch (IQ, IQN) { enable : "!C"; data_in : "E|T"; })",
                   "IQ&C");
  if (is_rich) {
    text += gate_cell("MUX", 5, "ABS", "(A&!S)|(B&S)") + gate_cell("OR", 3, "AB", "A|B") +
            flip_flop_cell("SFF", 13, "CDIS", "C", "(D&!S)|(I&S)") +
            flip_flop_cell("SFFN", 16, "CDIS", "!C", "(D&!S)|(I&S)") +
            flip_flop_cell("SFFRS", 17, "CDISRP", "C", "(D&!S)|(I&S)",
                           R"(clear : "!R"; preset : "P";)");
  }
  return text + "}\n";
}

class scan_insertion : public ::testing::Test {
 protected:
  scanned_design insert(std::string_view verilog, const scan_options& options = {},
                        bool is_rich = true) {
    scanned_design made = with_new_scan({{folder.write("plain.v", verilog)},
                                         {folder.write("cells.lib", plain_library(is_rich))},
                                         "top"},
                                        options);
    folder.write("scan.v", made.verilog);
    return made;
  }

  /// By induction over both edges of every clock, with the new inputs at `new_inputs`.
  bool is_proven_unchanged(const scanned_design& made, int new_inputs = 0) {
    std::string ties;
    for (const std::string& name : made.summary.new_ports) {
      ties += fmt::format("delete -port w:{}; ", name);
      if (!name.starts_with("scan_out"))
        ties += fmt::format("connect -nounset -set {} 1'b{}; ", name, new_inputs);
    }
    constexpr std::string_view read =
        "read_liberty cells.lib; read_verilog {}; hierarchy -top top; proc; flatten; cd top; "
        "rename -hide w:*.I; {} cd; "
        "opt_expr -mux_bool -fine; opt_clean; clk2fflogic; rename top {}; design -stash {};\n";
    folder.write(
        "proof.ys",
        fmt::format(read, "plain.v", "", "gold", "gold") +
            fmt::format(read, "scan.v", ties, "gate", "gate") +
            "design -copy-from gold gold; design -copy-from gate gate; equiv_make gold gate both\n"
            "hierarchy -top both; equiv_simple; equiv_induct -seq 3; equiv_status -assert\n");
    const outcome proof = run_shell("yosys -q proof.ys", folder.path());
    EXPECT_TRUE(proof.status == 0 || proof.err.find("unproven") != std::string::npos) << proof.err;
    return proof.status == 0;
  }

  /// Shifts under Icarus, with Yosys's models of the cells and clock `a` or `b` late. Gives a line
  /// for each cycle, with `watched` in it.
  std::vector<std::string> shift(const scanned_design& made, const std::string& bits,
                                 bool b_is_late, const std::string& watched) {
    std::string ports;
    for (const std::string& name : made.summary.new_ports) {
      if (!name.starts_with("scan_out"))
        ports += fmt::format(", .{}({})", name,
                             name.starts_with("scan_in") ? "in"
                             : name == "test_clock"      ? "early"
                             : name == "test_reset"      ? "1'b0"
                                                         : "1'b1");
    }
    folder.write(
        "bench.v",
        fmt::format(R"(module bench; reg early = 0, late = 0, in; reg [3:0] noise; integer at;
      wire [0:{0}] bits = {1}'b{2}; always @(early) late <= #2 early;
      top chip (.a({3}), .b({4}), .rn(1'b1), .x(noise) {5});
      initial for (at = 0; at <= {0}; at = at + 1) begin
        in = bits[at]; noise = $random; #10 $display("%b", {{{6}}}); early = 1; #10 early = 0; #10; end endmodule)",
                    bits.size() - 1, bits.size(), bits, b_is_late ? "early" : "late",
                    b_is_late ? "late" : "early", ports, watched));
    const outcome run = run_shell(
        "yosys -q -p 'read_liberty cells.lib; write_verilog -noattr cells.v' && iverilog -o run "
        "bench.v scan.v cells.v && vvp -n run",
        folder.path());
    EXPECT_EQ(run.status, 0) << run.err;
    return lines_of(run.out);
  }

  void expect_shifting(const scanned_design& made, bool b_is_late) {
    const std::string bits = "00110100111000101101111001000110101110000101100111010010001111010110";
    std::string outputs;
    for (const inserted_chain& chain : made.summary.chains)
      outputs += (outputs.empty() ? "chip." : ", chip.") + chain.scan_out;
    const std::vector<std::string> lines = shift(made, bits, b_is_late, outputs);
    ASSERT_EQ(lines.size(), bits.size());
    for (std::size_t chain = 0; chain < made.summary.chains.size(); ++chain) {
      const std::size_t length = made.summary.chains[chain].cells;
      std::string seen;
      for (const std::string& line : std::span(lines).subspan(length)) seen += line[chain];
      EXPECT_EQ(seen, bits.substr(0, bits.size() - length)) << made.verilog;
    }
  }

  static std::string type_of(const scanned_design& made, std::string_view name) {
    const auto found = std::ranges::find(made.design.instances, name, &instance::name);
    return found == made.design.instances.end() ? "no such instance"
                                                : made.design.type_of(*found).name;
  }

  scratch_folder folder;
};

/// Flip-flops of all kinds, on clocks and resets from ports, gates and logic, in a hierarchy.
std::string drawn_plain_design(random_source& random) {
  std::vector<std::string> values{"x[0]", "x[1]", "x[2]", "x[3]"};
  std::vector<std::string> clocks{"a", "b"};
  std::vector<std::string> resets{"rn"};
  const auto any = [&](const std::vector<std::string>& names) {
    return names[random.below(names.size())];
  };
  std::string body =
      "FFR first (.C(a), .R(rn), .D(x[0]), .Y(p)); FF second (.C(b), .D(p), .Y(q)); FFN third "
      "(.C(a), .D(q), .Y(r));\n";
  values.emplace_back("r");
  for (int at = 0; at < 14; ++at) {
    const std::string clock = any(clocks), reset = any(resets), one = any(values),
                      other = any(values);
    const std::uint64_t kind = random.below(12);
    constexpr std::array<std::string_view, 12> items{
        "FF u{0} (.C({1}), .D({3}), .Y(n{0}));",
        "FFN u{0} (.C({1}), .D({3}), .Y(n{0}));",
        "FFR u{0} (.C({1}), .R({2}), .D({3}), .Y(n{0}));",
        "INV v{0} (.A({2}), .Y(m{0})); FFS u{0} (.C({1}), .R(m{0}), .D({3}), .Y(n{0}));",
        "FFE u{0} (.C({1}), .D({3}), .E({4}), .Y(n{0}));",
        "pair u{0} ({1}, {2}, {3}, n{0});",
        "XOR u{0} (.A({3}), .B({4}), .Y(n{0}));",
        "ICG u{0} (.C({1}), .E({3}), .T(1'b0), .Y(n{0}));",
        "LOW v{0} (.C({1}), .D({3}), .Y(m{0})); AND u{0} (.A({1}), .B(m{0}), .Y(n{0}));",
        "INV u{0} (.A({1}), .Y(n{0}));",
        "FF u{0} (.C({1}), .D({3}), .Y(n{0}));",
        "FF v{0} (.C({1}), .D({3}), .Y(m{0})); AND u{0} (.A({2}), .B(m{0}), .Y(n{0}));"};
    body += fmt::format(fmt::runtime(items[kind]), at, clock, reset, one, other) + '\n';
    (kind < 7 ? values : kind < 11 ? clocks : resets).push_back(fmt::format("n{}", at));
  }
  return fmt::format(
      R"(module bit_cell (c, r, d, q); input c, r, d; output q; FFR f (.C(c), .R(r), .D(d), .Y(q)); endmodule
    module pair (input c, r, d, output q); bit_cell one (.c(c), .r(r), .d(d), .q(m)); XOR x (.A(m), .B(q), .Y(e)); bit_cell two (c, r, e, q); endmodule
    module top (input a, b, rn, input [3:0] x, output [{}:0] y);
    {} assign y = {{{}}}; endmodule)",
      values.size() - 1, body, fmt::join(values, ", "));
}

TEST_F(scan_insertion, leaves_random_designs_unchanged_and_gives_them_chains_that_shift) {
  for_all(12, [&](random_source& random) {
    const std::string plain = drawn_plain_design(random);
    const auto chains = static_cast<std::uint32_t>(1 + random.below(3));
    const scanned_design made = insert(plain, {.chains = chains}, random.below(2) == 0);
    EXPECT_THAT(made.warnings, IsEmpty()) << made.verilog;
    EXPECT_TRUE(is_proven_unchanged(made)) << made.verilog;
    expect_shifting(made, random.below(2) == 0);
    ASSERT_EQ(made.summary.chains.size(), chains);
    for (const inserted_chain& chain : made.summary.chains)
      EXPECT_NEAR(chain.cells, static_cast<double>(made.summary.scan_cells) / chains, 0.99);
    for (const unscanned_cell& cell : made.summary.unscanned)
      EXPECT_EQ(type_of(made, cell.name), "LOW");
  });
}

constexpr std::string_view plain_ports =
    "module top (input a, b, rn, input [3:0] x, output [3:0] y);\n";

TEST_F(scan_insertion, takes_a_scan_cell_or_a_multiplexer_whichever_is_smaller) {
  const scanned_design made = insert(std::string(plain_ports) + R"(// kept
    (* keep *) FF f (.C(a), .D(x[0]), .Y(y[0])); FFN n (.C(a), .D(x[1]), .Y(y[1]));
    FFR r (.C(a), .R(rn), .D(x[2]), .Y(y[2])); SFF s (.C(a), .D(x[3]), .S(1'b0), .I(1'b0), .Y(y[3])); endmodule)");
  EXPECT_EQ(type_of(made, "f"), "SFF");
  EXPECT_EQ(type_of(made, "n"), "FFN");
  EXPECT_EQ(type_of(made, "r"), "SFFRS");
  EXPECT_EQ(made.scan_area, (3 + 5 + 5) / 2.0);
  EXPECT_THAT(made.summary.new_ports, ElementsAre("scan_enable", "scan_in_0", "scan_out_0"));
  EXPECT_THAT(made.verilog, HasSubstr("// kept\n    (* keep *) SFF f ("));
  EXPECT_TRUE(is_proven_unchanged(made));
  EXPECT_FALSE(is_proven_unchanged(made, 1));
  expect_shifting(made, true);
}

TEST_F(scan_insertion, changes_arrays_lists_operators_parameters_and_included_files) {
  folder.write("part.vh",
               "module part #(parameter W = 1) (input c, input [W-1:0] d, output [W-1:0] q);\nFF f "
               "[W-1:0] (.C(c), .D(d), .Y(q)); endmodule");
  const scanned_design made = insert("`include \"part.vh\"\n" + std::string(plain_ports) + R"(
    FF one (.C(a), .D(x[0] & ~x[1]), .Y(y[0])), \two[0] (.C(~b), .D(x[1]), .Y(y[1])), kept (.C(a), .D(x[2]), .Y(k));
    wire [1:0] late; part #(.W(2)) wide (.c(b), .d({k, x[3]}), .q(late));
    part each [1:0] (.c(a), .d(late), .q(y[3:2])); endmodule)",
                                     {.chains = 2, .no_scan = {"kept"}});
  EXPECT_EQ(made.summary.scan_cells, 6U);
  for (const char* name : {"one", "two[0]", "wide/f[1]", "each[0]/f[0]"})
    EXPECT_EQ(type_of(made, name), "SFF") << name;
  EXPECT_EQ(type_of(made, "kept"), "FF");
  EXPECT_THAT(made.verilog, Not(HasSubstr("`include")));
  EXPECT_TRUE(is_proven_unchanged(made));
  expect_shifting(made, false);
}

TEST_F(scan_insertion, copies_a_module_only_where_its_instances_must_differ) {
  const std::string plain =
      "module part (input c, d, output q); FF f (.C(c), .D(d), .Y(q)); endmodule\n" +
      std::string(plain_ports) +
      "part p0 (a, x[0], y[0]), p1 (a, x[1], y[1]), p2 (a, x[2], y[2]); endmodule";
  EXPECT_THAT(insert(plain).verilog, Not(HasSubstr("part_scan")));
  const scanned_design made = insert(plain, {.no_scan = {"*1"}});
  EXPECT_THAT(made.verilog, AllOf(HasSubstr("part_scan_1 p0"), HasSubstr("part p1"),
                                  HasSubstr("part_scan_1 p2")));
  ASSERT_EQ(made.summary.unscanned.size(), 1U);
  EXPECT_EQ(made.summary.unscanned[0].name, "p1/f");
}

TEST_F(scan_insertion, keeps_buses_and_memories_quiet_while_shifting) {
  const scanned_design made =
      insert("module ram (input we, output q); endmodule\n" + std::string(plain_ports) + R"(
    FF f [2:0] (.C(a), .D(x[2:0]), .Y(y[2:0])); ram memory (.we(y[0]), .q());
    TRI t [2:0] (.A({x[0], ~x[0], x[1]}), .E(y[2:0]), .Y(y[3])); endmodule)",
             {.write_enables = {{"ram/we", false}}});
  const std::vector<std::string> lines = shift(
      made, "11101101001", true, "chip.memory.we, chip.\\t[2] .E, chip.\\t[1] .E, chip.\\t[0] .E");
  EXPECT_THAT(lines, AllOf(::testing::SizeIs(11), ::testing::Each("0100")));
  ASSERT_EQ(made.summary.unscanned.size(), 1U);
  EXPECT_EQ(made.summary.unscanned[0].name, "memory");
}

TEST_F(scan_insertion, uses_the_ports_that_are_named_or_held) {
  const std::string plain = std::string(plain_ports) + R"(FF f (.C(a), .D(x[0]), .Y(y[0]));
    MUX m (.A(y[0]), .B(b), .S(x[3]), .Y(c)); FF g (.C(c), .D(x[0]), .Y(y[1])); assign y[3:2] = 0; endmodule)";
  EXPECT_EQ(insert(plain).summary.controls.bypassed_clocks, 1U);
  for (const scan_options& options :
       {scan_options{.held_ports = {{"x[3]", true}}, .scan_enable = "x[2]"},
        scan_options{.scan_enable = "x[2]", .test_mode = "x[3]"}}) {
    const scanned_design made = insert(plain, options);
    EXPECT_THAT(made.summary.new_ports, ElementsAre("scan_in_0", "scan_out_0"));
    EXPECT_EQ(net_on(made.design, "g", "S"), "x[2]");
    EXPECT_EQ(made.summary.lockup_cells, 1U);
    EXPECT_THAT(made.warnings, IsEmpty());
  }
}

TEST_F(scan_insertion, says_why_it_cannot) {
  const std::string plain =
      std::string(plain_ports) +
      "FF f (.C(a), .D(x[0]), .Y(y[0])); FF g (.C(1'b0), .D(a), .Y(y[1])); endmodule";
  const auto refusal = [&](std::string_view verilog, const scan_options& options) -> std::string {
    try {
      insert(verilog, options);
    } catch (const input_error& error) {
      return error.what();
    }
    return "accepted";
  };
  EXPECT_THAT(refusal(plain, {.chains = 2}),
              AllOf(HasSubstr("1 flip-flop"), HasSubstr("its clock is constant")));
  EXPECT_THAT(refusal(plain, {.no_scan = {"h"}}), HasSubstr("no instance, module or cell 'h'"));
  EXPECT_THAT(refusal(plain, {.held_ports = {{"y", true}}}), HasSubstr("no input 'y'"));
  EXPECT_THAT(refusal(plain, {.write_enables = {{"f/W", true}}}), HasSubstr("no input pin 'f/W'"));
  EXPECT_THAT(refusal(plain, {.scan_enable = "x"}), HasSubstr("is a bus"));
  EXPECT_THAT(refusal("`define F FF f (.C(a), .D(b), .Y(y[0]));\n" + std::string(plain_ports) +
                          "`F endmodule",
                      {}),
              HasSubstr("macro"));
  EXPECT_THAT(
      refusal(insert(std::string(plain_ports) + "FF f (.C(a), .D(b), .Y(y[0])); endmodule").verilog,
              {}),
      HasSubstr("has scan already"));
}

TEST_F(scan_insertion, is_left_out_for_a_design_that_has_chains) {
  insert(std::string(plain_ports) + "FF f [3:0] (.C(a), .D(x), .Y(y)); endmodule", {}, false);
  EXPECT_EQ(with_scan({{folder / "scan.v"}, {folder / "cells.lib"}}, {}).scan_area, std::nullopt);
  EXPECT_EQ(with_scan({{folder / "plain.v"}, {folder / "cells.lib"}}, {}).scan_area, 4 * 3 + 0.5);
}

}  // namespace
}  // namespace scanfeed::testing
