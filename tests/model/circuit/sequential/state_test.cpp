#include <fmt/format.h>
#include <gmock/gmock.h>

#include "compressor/base/errors.hpp"
#include "model/circuit/coverage/relax.hpp"
#include "model/circuit/readers/read_netlist.hpp"
#include "model/circuit/simulation/carried_state.hpp"
#include "tests/support/circuit/random_design.hpp"
#include "tests/support/reading.hpp"

namespace scanfeed::testing {
namespace {

using ::testing::AllOf;
using ::testing::ElementsAre;
using ::testing::HasSubstr;
using ::testing::ThrowsMessage;

// `body` is a module with the ports of these signals. Its chain has two cells.
circuit_test two_cell_test(const std::string& ports, const std::string& body,
                           const std::string& patterns) {
  const auto kind = [&](const char* name, const char* otherwise) {
    return ports.find(std::string("inout ") + name) == std::string::npos ? otherwise : "InOut";
  };
  return bind_texts(fmt::format("module top (input ck, c2, se, a, output y, {}); {} endmodule\n"
                                "module BOX (input A, output Y); endmodule",
                                ports, body),
                    fmt::format(R"(STIL 1.0;
Signals {{ ck In; c2 In; se In; a In; y Out; si {}; so {}; }}
Timing {{ WaveformTable w {{ Period '100ns'; Waveforms {{
  'se + a + si' {{ 01NZ {{ '0ns' D/U/N/Z; }} }}
  'ck + c2' {{ 0P {{ '0ns' D; '50ns' D/U; '80ns' D; }} }}
  'y + so' {{ LHX {{ '0ns' Z; '40ns' L/H/X; }} }} }} }} }}
ScanStructures {{ ScanChain c {{ ScanLength 2; ScanIn si; ScanOut so; }} }}
PatternBurst b {{ PatList {{ p; }} }} PatternExec {{ PatternBurst b; }}
Procedures {{ load {{ W w; C {{ ck = 0; c2 = 0; se = 1; a = 0; y = X; }}
  Shift {{ V {{ si = #; so = #; ck = P; }} }} }} }}
Pattern p {{ W w; C {{ ck = 0; c2 = 0; se = 0; a = 0; si = 0; so = X; y = X; }} {} }})",
                                kind("si", "In"), kind("so", "Out"), patterns));
}

// Each cell captures its own inverse.
std::string two_cells_on(const std::string& in, const std::string& clock = "ck",
                         const std::string& enable = "se") {
  return fmt::format(R"(INV w (.A(se), .Y(nse));
    INV x (.A(p), .Y(ip)); OR3 z (.A(p), .B(ip), .C(q), .Y(one));
    NAND u (.A(p), .B(one), .Y(np)); NAND v (.A(q), .B(one), .Y(nq));
    SFF r0 (.D(np), .CK(ck), .SI({}), .SE(se), .R(1'b0), .Y(p));
    SFF r1 (.D(nq), .CK({}), .SI(p), .SE({}), .R(1'b0), .Y(q));)",
                     in, clock, enable);
}

constexpr const char* plain_ports = "input si, output so";
constexpr const char* one_capture =
    "Call load { si = 01; } V { se = 0; si = Z; ck = P; } Call load { so = HL; }";

TEST(tracing, passes_two_way_pads_and_three_state_buses) {
  const std::vector<std::pair<std::string, std::string>> designs{
      {"inout si, output so",
       two_cells_on("si") + "TRI t (.A(q), .B(nse), .Y(si)); BUF b (.A(q), .Y(so));"},
      {"input si, inout so", two_cells_on("si") + "TRI t (.A(q), .B(se), .Y(so));"},
      {plain_ports, two_cells_on("bus") + R"(BUF b (.A(q), .Y(so));
         TRI s (.A(si), .B(se), .Y(bus)); TRI t (.A(a), .B(nse), .Y(bus));)"}};
  for (const auto& [ports, body] : designs) {
    const circuit_test test = two_cell_test(ports, body, one_capture);
    const response_check check = check_responses(test);
    EXPECT_EQ(check.checked, 2U) << body;
    EXPECT_EQ(check.mismatches, 0U) << body;
    EXPECT_EQ(trace_chains(test.logic()).chains.at(0).cells.size(), 2U) << body;
  }
}

TEST(tracing, names_the_cell_and_the_reason_that_break_a_chain) {
  const auto refused = [](const std::string& body, const auto& message) {
    EXPECT_THAT([&] { two_cell_test(plain_ports, body + "BUF b (.A(q), .Y(so));", one_capture); },
                ThrowsMessage<input_error>(message));
  };
  refused(two_cells_on("in") + "BOX pad (.A(si), .Y(in));",
          HasSubstr("the next cell is pad of type BOX, a black box"));
  refused(two_cells_on("si", "late") + "BOX pll (.A(ck), .Y(late));",
          AllOf(HasSubstr("r1 of type SFF, whose clock does not pulse"),
                HasSubstr("depends on pll of type BOX, a black box")));
  refused(two_cells_on("si", "c2"), HasSubstr("clock does not pulse: it is held still"));
  refused(two_cells_on("si", "ck", "mode") + "FF m (.D(a), .CK(c2), .Y(mode));",
          HasSubstr("its select depends on m of type FF, which the set-up does not give"));
}

TEST(carried_state, a_mode_register_leaves_the_patterns_independent) {
  std::string patterns = "V { a = 1; c2 = P; } C { c2 = 0; }";
  for (int i = 0; i < 4; ++i) patterns += "Call load { si = 11; } V { se = 0; ck = P; y = L; }";
  const circuit_test test =
      two_cell_test(plain_ports, two_cells_on("si") + R"(BUF b (.A(q), .Y(so));
      FF m (.D(a), .CK(c2), .Y(mode)); NAND n (.A(mode), .B(p), .Y(y));)",
                    patterns + "Call load { so = LL; }");
  EXPECT_FALSE(test.is_sequential());
  EXPECT_EQ(check_responses(test).checked, 6U);
  const coverage_plan plan(test);
  EXPECT_EQ(plan.source().first_patterns[test.faults().target_of(
                test.faults().find(test.design(), "m/D:sa0").value())],
            0U);
  EXPECT_EQ(relax(plan)[1].cells.text(), "XX");
}

TEST(carried_state, patterns_that_expect_more_than_is_simulated_keep_their_bits_and_values) {
  const circuit_test test = two_cell_test(
      plain_ports, two_cells_on("si") + "BUF b (.A(q), .Y(so)); BOX ram (.A(p), .Y(y));",
      R"(Call load { si = 11; } V { se = 0; ck = P; }
                       Call load { si = 11; } V { se = 0; ck = P; y = H; } C { y = X; }
                       Call load { si = 11; } V { se = 0; ck = P; }
                       Call load { si = 11; } V { se = 0; ck = P; } Call load { so = LL; })");
  const coverage_plan plan(test);
  const std::vector<applied_pattern> cubes = relax(plan);
  // The first may have written what the second reads.
  EXPECT_EQ(cubes[0].cells.text() + cubes[1].cells.text() + cubes[2].cells.text(), "1111XX");
  EXPECT_THAT(plan.reasons(), ElementsAre(HasSubstr("the care bits of 2 patterns are kept")));
  EXPECT_EQ(expected_values_of(test, cubes).outputs.text().find('1'),
            test.replay().expected.outputs.text().find('1'));
}

// Two flip-flops in a row.
circuit_test pipeline_test(const std::string& vectors, fault_model model) {
  return bind_texts(R"(module top (input ck, a, output y);
      FF f (.D(a), .CK(ck), .Y(m)); FF g (.D(m), .CK(ck), .Y(y)); endmodule)",
                    fmt::format(R"(STIL 1.0; Signals {{ ck In; a In; y Out; }}
Timing {{ WaveformTable w {{ Period '100ns'; Waveforms {{ a {{ 01 {{ '0ns' D/U; }} }}
  ck {{ 0P {{ '0ns' D; '50ns' D/U; '80ns' D; }} }} y {{ LHX {{ '0ns' X; '40ns' L/H/X; }} }} }} }} }}
PatternBurst b {{ PatList {{ p; }} }} PatternExec {{ PatternBurst b; }}
Pattern p {{ W w; {} }})",
                                vectors),
                    model);
}

TEST(carried_state, every_cycle_of_a_test_without_scan_can_show_a_slow_pin) {
  const circuit_test test = pipeline_test(
      "V { ck = P; a = 0; y = X; } V { a = 1; } V { a = 1; y = L; } V { a = 1; y = H; }",
      fault_model::transition);
  ASSERT_TRUE(test.is_sequential());
  const grading graded = grade(test, test.source_patterns());
  std::vector<std::string> names;
  for (fault_index index = 0; index < test.faults().size(); ++index) {
    if (graded.detects(test.faults(), index))
      names.push_back(test.faults().name(test.design(), index));
  }
  EXPECT_THAT(names, ::testing::UnorderedElementsAre("a:rise", "f/D:rise", "f/Y:rise", "g/D:rise",
                                                     "g/Y:rise", "y:rise"));
}

TEST(sequential_simulator, runs_a_ripple_counter_with_a_fault_in_one_lane) {
  constexpr unsigned stages = 20;
  std::string text = "module top (input n0, reset);";
  for (unsigned i = 1; i <= stages; ++i) {
    text += fmt::format(R"(INV v{0} (.A(q{0}), .Y(n{0}));
        SFF f{0} (.D(n{0}), .CK({1}), .SI(1'b0), .SE(1'b0), .R(reset), .Y(q{0}));)",
                        i, i == 1 ? "n0" : fmt::format("q{}", i - 1));
  }
  byte_input design = byte_input::from_memory(text + "endmodule", "design.v");
  byte_input library = byte_input::from_memory(drawn_library, "cells.lib");
  const circuit_logic logic = logic_of(read_netlist({&design, 1}, {&library, 1}).design);
  const pin_fault no_clock{logic.ports[0].site().at, false};
  sequential_simulator simulator(logic, {&no_clock, 1});
  const auto pulse = [&](std::uint32_t port) {
    for (const char level : {'0', '1', '0'}) {
      simulator.set_port(port, level);
      simulator.settle();
    }
  };
  simulator.set_port(0, '0');
  pulse(1);
  // It counts down, so the first pulse ripples through all stages.
  for (std::uint32_t pulses = 1; pulses <= 9; ++pulses) {
    pulse(0);
    for (unsigned i = 0; i < stages; ++i) {
      ASSERT_EQ(simulator.state(i)[1], "01"[(0 - pulses) >> i & 1]);
      ASSERT_EQ(simulator.state(i)[0], '0');
    }
  }
}

}  // namespace
}  // namespace scanfeed::testing
