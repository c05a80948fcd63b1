// The program and the folder of `rtl`, as another tool finds them.

#include <fmt/format.h>
#include <gmock/gmock.h>

#include "tests/support/audit/fault_audit.hpp"
#include "tests/support/audit/played_program.hpp"
#include "tests/support/simulation/program_fixture.hpp"

namespace scanfeed::testing {
namespace {

using ::testing::HasSubstr;
using ::testing::Not;

constexpr std::string_view small_cells = R"(
module tester (input A, B, output Y); xor (Y, A, B); endmodule
module TRI (input A, E, output Y); bufif1 (Y, A, E); endmodule
module SFF (input CK, D, SE, SI, output reg Q); always @(posedge CK) Q <= SE ? SI : D; endmodule
)";

// A cell and a port are called as things of the test logic are.
constexpr std::string_view small_design = R"(
module m (input ck, se, si, data, output so, y, inout echo);
  SFF f0 (.CK(ck), .SE(se), .SI(si), .D(y), .Q(q0));
  SFF f1 (.CK(ck), .SE(se), .SI(q0), .D(q0), .Q(q1));
  SFF f2 (.CK(ck), .SE(se), .SI(q1), .D(q1), .Q(so));
  tester g (.A(data), .B(so), .Y(y));
  assign echo = data;
endmodule
)";

// Each pattern launches and captures 12 ns apart. The strobes follow the clock, so the first
// unloaded bit is measured before the shifts.
constexpr std::string_view small_test = R"(STIL 1.0;
Signals { ck In; se In; si In; data In; so Out; y Out; }
SignalGroups { pi = 'ck + se + si + data'; po = 'so + y'; }
Timing {
  WaveformTable slow { Period '100ns'; Waveforms { pi { 01 { '0ns' D/U; } }
    ck { P { '0ns' D; '45ns' U; '55ns' D; } } po { LHX { '0ns' X; '95ns' L/H/X; } } } }
  WaveformTable launch { Period '100ns'; Waveforms { pi { 01 { '20ns' D/U; } }
    ck { P { '0ns' D; '91ns' U; '97ns' D; } } po { X { '0ns' X; } } } }
  WaveformTable capture { Period '40ns'; Waveforms { pi { 01 { '0ns' D/U; } }
    ck { P { '0ns' D; '3ns' U; '9ns' D; } } po { LHX { '0ns' X; '30ns' L/H/X; } } } } }
ScanStructures { ScanChain c { ScanLength 3; ScanIn si; ScanOut so; } }
PatternBurst b { PatList { p; } } PatternExec { PatternBurst b; }
Procedures {
  load_unload { W slow; V { so = #; y = X; ck = 0; se = 1; data = 0; }
    Shift { V { si = #; so = #; ck = P; } } }
  test { W launch; V { ck = P; se = 0; si = 0; data = #; po = XX; } W capture; V { y = #; } } }
Pattern p { W slow;
  Call load_unload { si = 011; } Call test { data = 1; y = L; }
  Call load_unload { so = HHL; si = 100; } Call test { data = 0; y = L; }
  Call load_unload { so = LHL; } }
)";

class delivered : public program_fixture {
 protected:
  void SetUp() override {
    folder.write("m.v", small_design);
    folder.write("models.v", small_cells);
    folder.write("p.stil", small_test);
  }

  outcome simulate_chip() const {
    return shell("cd chip && iverilog -g2012 -o sim *.v && vvp sim");
  }
  played_program program() const { return play_program(file_bytes(folder / "chip/test.stil")); }

  // With the folder's testbench, and with one that knows only the program and the ports.
  nlohmann::json expect_good_chip(const std::string& arguments) const {
    SCOPED_TRACE(arguments);
    nlohmann::json written = figures("rtl -o chip " + arguments);
    EXPECT_THAT(simulate_chip().out, ::testing::EndsWith("PASS\n"));
    EXPECT_TRUE(audit_chip(folder / "chip", {}, simulator::icarus).good_chip_passes);
    EXPECT_EQ(written["tester_channels"], program().signals.size());
    EXPECT_EQ(program().vectors,
              written["setup_vectors"].get<unsigned>() + written["tester_cycles"].get<unsigned>());
    return written;
  }

  const std::string design = " --netlist m.v --library models.v --effort 1";
  const std::string linear = design + " --decoder-kind linear --compactor xor";
};

TEST_F(delivered, program_tests_the_chip_from_power_up_and_keeps_the_times_of_its_captures) {
  for (const char* chip :
       {"", "--decoder-kind linear --compactor misr --tester-mhz 60 --shift-mhz 20",
        "--tester-mhz 60 --shift-mhz 40 --decoder-mhz 120 --chains 2",
        "--hard-wired --shift-mhz 7.5 --decoder-mhz 12.5"}) {
    expect_good_chip(fmt::format("p.stil{} {}", design, chip));
    const std::vector<double> clocked = program().rises("ck");
    ASSERT_EQ(clocked.size(), 4U) << chip;
    EXPECT_NEAR(clocked[1] - clocked[0], 12, 1e-6) << chip;
    EXPECT_NEAR(clocked[3] - clocked[2], 12, 1e-6) << chip;
    EXPECT_NEAR(clocked[0] - program().rises("data").at(0), 91 - 20, 1e-6) << chip;
  }
}

TEST_F(delivered, program_keeps_the_old_names_as_groups_and_has_no_sums_in_its_waveforms) {
  const std::string text = shell("scanfeed export -o - p.stil" + linear).out;
  for (const char* group : {R"("data_0" = '"scanfeed_pins[0]"';)", R"("data" In;)",
                            R"("scan_enable" = '"scanfeed_scan_enable"';)",
                            R"("response_0" = '"scanfeed_responses[0]"';)"})
    EXPECT_THAT(text, HasSubstr(group));
  EXPECT_THAT(text.substr(text.find("Timing {")), Not(HasSubstr("+")));
}

TEST_F(delivered, program_says_what_it_cannot_give) {
  const std::string command = "scanfeed export -o test.stil p.stil" + design;
  EXPECT_THAT(shell(command).err, HasSubstr("capture cycles of 40 ns"));
  EXPECT_THAT(shell(command + " --shift-mhz 9.87").err, HasSubstr("must come from outside"));
  EXPECT_THAT(shell("sed -i s/97ns/107ns/ p.stil; " + command).err, HasSubstr("the real times"));
}

TEST_F(delivered, chip_takes_a_strobe_in_the_next_vector_and_a_two_way_pin_without_scan) {
  folder.write("m.v", R"(module m (input a, oe, output y, inout io);
    TRI t (.A(a), .E(oe), .Y(io)); tester g (.A(a), .B(io), .Y(y)); endmodule)");
  folder.write("p.stil", R"(STIL 1.0; Signals { a In; oe In; io InOut; y Out; }
    SignalGroups { pi = 'a + oe + io'; }
    Timing { WaveformTable w { Period '50ns'; Waveforms { pi { 01Z { '0ns' D/U/Z; } }
      y { LHX { '0ns' X; '40ns' L/H/X; } } } } }
    PatternBurst b { PatList { p; } } PatternExec { PatternBurst b; }
    Procedures { apply { W w; V { pi = ###; y = X; } V { y = #; } } }
    Pattern p { Call apply { pi = 001; y = H; } Call apply { pi = 11Z; y = L; }
                Call apply { pi = 100; y = H; } Call apply { pi = 01Z; y = L; } })");
  expect_good_chip("p.stil" + linear);
  EXPECT_THAT(
      audit_chip(folder / "chip", {"g/B:sa0", "g/B:sa1", "t/Y:sa0", "t/A:sa1"}, simulator::icarus)
          .escapes,
      ::testing::IsEmpty());
}

TEST_F(delivered, chip_without_scan_keeps_its_state_while_a_reset_is_on_the_tester) {
  folder.write(
      "m.v",
      "module m (input ck, rn, d, output q); FF f (.CK(ck), .RN(rn), .D(d), .Q(q)); endmodule");
  folder.write("models.v", R"(module FF (input CK, RN, D, output reg Q);
    always @(posedge CK or negedge RN) if (!RN) Q <= 0; else Q <= D; endmodule)");
  folder.write("p.stil", R"(STIL 1.0; Signals { ck In; rn In; d In; q Out; }
    SignalGroups { all = 'ck + rn + d + q'; pi = 'ck + rn + d'; }
    Timing { WaveformTable w { Period '50ns'; Waveforms { pi { 01 { '0ns' D/U; } }
      ck { P { '0ns' D; '30ns' U; '40ns' D; } } q { LHX { '0ns' X; '20ns' L/H/X; } } } } }
    PatternBurst b { PatList { p; } } PatternExec { PatternBurst b; }
    Pattern p { W w; V { all = P00L; } V { all = P11L; } V { all = P11H; } V { all = P10H; }
                V { all = P11L; } V { all = P01L; } })");
  expect_good_chip("p.stil" + linear);
}

TEST_F(delivered, chip_shifts_with_a_clock_that_comes_through_a_two_way_pad) {
  folder.write(
      "pad.v",
      "module PAD (inout P, input A, E, output Y); bufif1 (P, A, E); not (Y, P); endmodule");
  for (const char* direction : {"inout", "input"}) {
    folder.write("m.v", fmt::format(R"(module m ({0} ck, {0} se, input si, data, output so, y);
      PAD p0 (.P(ck), .A(1'b0), .E(1'b0), .Y(ckn)); not (c, ckn);
      PAD p1 (.P(se), .A(1'b0), .E(1'b0), .Y(sen)); not (s, sen);
      SFF f0 (.CK(c), .SE(s), .SI(si), .D(y), .Q(q0));
      SFF f1 (.CK(c), .SE(s), .SI(q0), .D(q0), .Q(q1));
      SFF f2 (.CK(c), .SE(s), .SI(q1), .D(q1), .Q(so));
      tester g (.A(data), .B(so), .Y(y)); endmodule)",
                                    direction));
    expect_good_chip("p.stil --library pad.v --chains 2" + linear);
  }
}

TEST_F(delivered, chip_takes_two_pattern_cubes) {
  folder.write("two.cubes", "01011100\n1X010110\n");
  expect_good_chip("two.cubes --two-pattern" + linear);
}

TEST_F(delivered, chip_is_proven_unchanged_and_fails_with_any_stuck_port) {
  figures("rtl -o chip p.stil --primary-inputs chain" + linear);
  EXPECT_THAT(shell("cd chip && yosys -q unchanged.ys").out, HasSubstr("PROVEN"));
  for (const char* fault : {"y:sa1", "ck:sa0", "se:sa1", "data:sa0"}) {
    figures(fmt::format("rtl -o chip p.stil{} --inject {}", linear, fault));
    EXPECT_THAT(simulate_chip().out, HasSubstr("values differ")) << fault;
  }
}

TEST_F(delivered, folder_replaces_all_that_scanfeed_wrote_and_nothing_else) {
  const std::string listing = "; ls chip | tr '\\n' ' '";
  const std::string decoder_alone = "scanfeed rtl p.stil --decoder-kind none -o chip >/dev/null";
  const std::string alone = shell(decoder_alone + listing).out;
  for (const char* aged : {":", "rm chip/written.txt"}) {
    figures("rtl -o chip p.stil" + design);
    EXPECT_EQ(shell(fmt::format("{}; {}{}", aged, decoder_alone, listing)).out, alone) << aged;
  }
  const outcome edited = shell("echo mine | tee chip/notes >chip/tester.v; " + decoder_alone);
  EXPECT_THAT(edited.err, HasSubstr("kept as chip/tester.v.edited"));
  EXPECT_EQ(shell("cat chip/notes chip/tester.v.edited").out, "mine\nmine\n");
  for (const char* name : {"testbench.v", "README.txt", "chip.v"}) {
    const outcome ended = shell(fmt::format(
        "rm -rf own; mkdir own; echo mine >own/{0}; scanfeed rtl -o own p.stil{1}", name, linear));
    EXPECT_EQ(ended.status, 2);
    EXPECT_THAT(ended.err, HasSubstr(fmt::format("own/{}: is not from", name)));
    EXPECT_EQ(shell("cat own/*").out, "mine\n");
  }
}

}  // namespace
}  // namespace scanfeed::testing
