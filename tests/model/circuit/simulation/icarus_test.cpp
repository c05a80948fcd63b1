#include <fmt/format.h>
#include <gmock/gmock.h>

#include <algorithm>

#include "model/circuit/simulation/responses.hpp"
#include "tests/support/circuit/random_design.hpp"
#include "tests/support/files.hpp"
#include "tests/support/process.hpp"
#include "tests/support/property.hpp"
#include "tests/support/reading.hpp"

namespace scanfeed::testing {
namespace {

// An edge to an unknown clock may or may not be one, so it keeps only a value that would stay.
constexpr const char* cell_models = R"v(
module BUF (input A, output Y); buf (Y, A); endmodule
module INV (input A, output Y); not (Y, A); endmodule
module NAND (input A, B, output Y); nand (Y, A, B); endmodule
module OR3 (input A, B, C, output Y); or (Y, A, B, C); endmodule
module XOR (input A, B, output Y); xor (Y, A, B); endmodule
module AOI (input A, B, C, output Y); assign Y = ~(A & B | C); endmodule
module MUX (input A, B, C, output Y); assign Y = A ? C : B; endmodule
module MAJ (input A, B, C, output Y); assign Y = A & B | A & C | B & C; endmodule
module TRI (input A, B, output Y); wire t; bufif1 (t, A, B); buf (Y, t); endmodule
module GATE (input A, SE, CK, output Y);
  reg open; always @* if (CK === 0) open = A | SE; assign Y = CK & open;
endmodule
module FF (input D, CK, output reg Y); always @(posedge CK) Y <= #1 CK ? D : Y; endmodule
module SFF (input D, CK, SI, SE, R, output reg Y);
  always @(posedge CK) Y <= #1 CK ? (SE ? SI : D) : Y;
  always @(posedge R) Y <= #1 0;
endmodule
)v";

// It really shifts, and prints the outputs and then the unload of each pattern.
std::string bench_for(const random_design& design, int number) {
  std::string ports;
  for (unsigned i = 0; i < design.inputs; ++i) ports += fmt::format(", in[{}]", i);
  ports += ", so";
  for (std::size_t i = 0; i < design.outputs.size(); ++i) ports += fmt::format(", out[{}]", i);
  std::string text = fmt::format(
      R"v(module bench{0}; reg ck = 0, reset = 0, se, si; reg [0:{1}] in; wire [0:{2}] out; wire so;
drawn{0} chip (ck, reset, se, si{3});
reg [0:{2}] strobed; reg [0:{4}] unloaded; integer i;
task shift (input [0:{4}] bits); for (i = 0; i <= {4}; i = i + 1) begin
  se = 1; in = 'bx; si = bits[i]; #5 unloaded[i] = so ^ 1'b{5:d}; ck = 1; #5 ck = 0; #5; end endtask
task cycle (input [0:{1}] values, input c, r); begin
  se = 0; si = 0; in = values; #5 strobed = out; ck = c; reset = r; #5 ck = 0; reset = 0; #5; end
endtask
initial begin #{6};
)v",
      number, design.inputs - 1, design.outputs.size() - 1, ports, design.chain.size() - 1,
      bool(design.inverted.back()), 100'000 * number);
  for (const drawn_pattern& pattern : design.patterns) {
    text += fmt::format("shift({}'b{});\n", pattern.load.size(), pattern.load);
    for (const drawn_cell& cell : design.cells) {
      if (cell.type == "FF") text += fmt::format("chip.{}.Y = 1'bx;\n", cell.name);
    }
    for (const drawn_cycle& cycle : pattern.cycles) {
      text += fmt::format("cycle({}'b{}, {:d}, {:d});\n", design.inputs, cycle.inputs,
                          cycle.pulse == 'c', cycle.pulse == 'r');
    }
    text += "shift(0); $display(\"%b %b\", unloaded, strobed);\n";
  }
  return text + "end endmodule\n";
}

TEST(logic_simulation, agrees_with_icarus_on_random_designs) {
  if (run_shell("command -v iverilog").status != 0) GTEST_SKIP() << "no Icarus Verilog";
  std::string text = cell_models;
  std::vector<std::string> ours;
  int number = 0;
  for_all(40, [&](random_source& random) {
    const random_design design = draw_design(random, 40, 20);
    text += replaced(design.verilog(), "drawn", fmt::format("drawn{}", ++number)) + "\n";
    text += bench_for(design, number);
    const circuit_test test = design.bound(fault_model::stuck_at);
    for (const response& answer : simulate(test, test.source_patterns())) {
      // The first output of the file is the scan output.
      const std::string outputs = answer.outputs.text();
      ours.push_back(answer.cells.text() + " " +
                     outputs.substr(outputs.size() - design.outputs.size()));
    }
  });
  const scratch_folder folder;
  folder.write("all.v", text);
  outcome run = run_shell("iverilog -g2012 all.v && vvp a.out", folder.path());
  ASSERT_EQ(run.status, 0) << run.err;
  std::replace(run.out.begin(), run.out.end(), 'x', 'X');
  EXPECT_THAT(ours, ::testing::ElementsAreArray(lines_of(run.out)));
}

}  // namespace
}  // namespace scanfeed::testing
