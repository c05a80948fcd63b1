// Tests whose patterns depend on one another, through the commands.

#include <fmt/format.h>
#include <gmock/gmock.h>

#include "tests/support/simulation/program_fixture.hpp"

namespace scanfeed::testing {
namespace {

using ::testing::HasSubstr;

class a_sequential_test : public program_fixture {
 protected:
  void SetUp() override {
    folder.write("cells.v", R"(`celldefine
module XOR2 (input A, B, output Y); xor (Y, A, B); endmodule
module DFF (input D, CK, R, output reg Q);
  always @(posedge CK or posedge R) if (R) Q <= 1'b0; else Q <= D;
endmodule
module SDFF (input D, SI, SE, CK, output reg Q); always @(posedge CK) Q <= SE ? SI : D; endmodule
`endcelldefine
)");
  }

  void write_stil(const std::string& signals, const std::string& rest) {
    folder.write("t.stil", fmt::format(R"(STIL 1.0; Signals {{ ck In; r In; a In; y Out; {} }}
Timing {{ WaveformTable w {{ Period '100ns'; Waveforms {{
  ck {{ 01P {{ '0ns' D/U/D; '50ns' D/U/U; '80ns' D/U/D; }} }}
  y {{ LHX {{ '0ns' X; '40ns' L/H/X; }} }} }} }} }}
PatternBurst b {{ PatList {{ p; }} }} PatternExec {{ PatternBurst b; }} {})",
                                       signals, rest));
  }

  // One flip-flop sums up the input. Its clock and its reset are levels of the vectors.
  void write_functional_test() {
    folder.write("d.v", R"(module sum (input ck, r, a, output y);
        XOR2 x (.A(a), .B(y), .Y(d)); DFF f (.D(d), .CK(ck), .R(r), .Q(y)); endmodule)");
    std::string vectors = "V { ck = 0; r = 1; a = 0; y = L; }";
    bool sum = false;
    for (const bool bit : {true, false, true, true, false, true}) {
      vectors += fmt::format("V {{ ck = 0; r = 0; a = {:d}; y = {}; }}", bit, "LH"[sum ? 1 : 0]);
      sum ^= bit;
      for (int held = 0; held < 2; ++held)
        vectors += fmt::format("V {{ ck = 1; y = {}; }}", "LH"[sum ? 1 : 0]);
    }
    write_stil("", "Pattern p { W w; " + vectors + "}");
  }

  // The flip-flop off the chain sums up every bit that is shifted in.
  void write_partial_scan_test() {
    folder.write("d.v", R"(module sum (input ck, r, a, se, si, output y, so);
        XOR2 x (.A(si), .B(y), .Y(d)); DFF f (.D(d), .CK(ck), .R(r), .Q(y));
        SDFF s0 (.D(a), .SI(si), .SE(se), .CK(ck), .Q(q));
        SDFF s1 (.D(y), .SI(q), .SE(se), .CK(ck), .Q(so)); endmodule)");
    write_stil("se In; si In; so Out;",
               R"(ScanStructures { ScanChain c { ScanLength 2; ScanIn si; ScanOut so; } }
Procedures { load { W w; C { se = 1; r = 0; y = X; } Shift { V { si = #; so = #; ck = P; } } } }
Pattern p { W w; V { ck = 0; r = 1; a = 0; se = 0; si = 0; y = X; so = X; }
  Call load { si = 01; } V { r = 0; se = 0; si = 0; a = 0; ck = P; y = H; }
  Call load { si = 11; so = HL; } V { se = 0; si = 0; a = 1; ck = P; y = H; }
  Call load { si = 10; so = HH; } V { se = 0; si = 0; a = 1; ck = P; y = L; }
  Call load { so = LH; } })");
  }

  const std::string inputs = " t.stil --netlist d.v --library cells.v";
};

TEST_F(a_sequential_test, without_scan_keeps_all_its_vectors_and_passes_in_verilog) {
  write_functional_test();
  const auto graded = figures("grade" + inputs);
  EXPECT_EQ(graded["sequential"], true);
  EXPECT_EQ(graded["responses_checked"], 19);
  const auto run = figures("run --keep coverage --decoder-kind linear" + inputs);
  EXPECT_EQ(run["patterns_applied"], 19);
  EXPECT_THAT(run["warnings"].dump(), HasSubstr("the test is sequential"));
  if (shell("command -v iverilog").status != 0) GTEST_SKIP() << "no Icarus Verilog";
  figures("rtl -o chip --decoder-kind linear" + inputs);
  EXPECT_THAT(shell("cd chip && iverilog -g2012 -o sim *.v && vvp sim").out, HasSubstr("PASS"));
}

TEST_F(a_sequential_test, without_scan_takes_each_level_at_its_own_time) {
  folder.write("d.v", "module late (input ck, r, a, output y); DFF f (a, ck, r, y); endmodule");
  // The clock rises after the strobe, and the data changes after the clock.
  folder.write("t.stil", R"(STIL 1.0; Signals { ck In; r In; a In; y Out; }
Timing { WaveformTable w { Period '100ns'; Waveforms { r { 01 { '0ns' D/U; } }
  y { LHX { '0ns' X; '40ns' L/H/X; } } ck { 01 { '50ns' D/U; } } a { 01 { '70ns' D/U; } } } } }
PatternBurst b { PatList { p; } } PatternExec { PatternBurst b; }
Pattern p { W w; V { ck = 0; r = 1; a = 1; y = L; } V { ck = 1; r = 0; a = 0; y = L; }
  V { ck = 0; y = H; } V { ck = 1; a = 1; y = H; } V { ck = 0; y = L; } })");
  const auto graded = figures("grade" + inputs);
  EXPECT_EQ(graded["responses_checked"], 5);
  EXPECT_EQ(graded["response_mismatches"], 0);
  if (shell("command -v iverilog").status != 0) GTEST_SKIP() << "no Icarus Verilog";
  figures("rtl -o chip --decoder-kind linear" + inputs);
  EXPECT_THAT(shell("cd chip && iverilog -g2012 -o sim *.v && vvp sim").out, HasSubstr("PASS"));
}

TEST_F(a_sequential_test, whose_shifts_matter_keeps_its_chains_and_its_bits) {
  write_partial_scan_test();
  EXPECT_EQ(figures("grade" + inputs)["responses_checked"], 9);
  EXPECT_EQ(figures("relax -o relaxed.stil" + inputs)["care_bits_after"], 6);
  EXPECT_EQ(figures("run --decoder-kind linear --compactor none" + inputs)["test_passed"], true);
  expect_refusal("scanfeed run --chains 2" + inputs, "is a sequential test");
}

TEST_F(a_sequential_test, that_cannot_be_traced_is_refused_with_what_the_readers_noticed) {
  write_partial_scan_test();
  shell(
      "sed -i 's/^module SDFF.*/module SDFF (input D, SI, SE, CK, output Q); endmodule/' cells.v");
  expect_refusal("scanfeed grade" + inputs, "s0 of type SDFF, a black box");
  expect_refusal("scanfeed grade" + inputs, "Note: d.v: the outputs of black boxes");
}

}  // namespace
}  // namespace scanfeed::testing
