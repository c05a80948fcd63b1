// The whole chip in gates, tested through its pins with the exported program.

#include <fmt/format.h>
#include <gmock/gmock.h>

#include "tests/support/design_samples.hpp"
#include "tests/support/property.hpp"
#include "tests/support/simulation/program_fixture.hpp"

namespace scanfeed::testing {
namespace {

using ::testing::HasSubstr;

constexpr unsigned chip_flip_flops = 18;

// Random gates between flip-flops on one chain, which has an inverter in it. A black box gives one
// of them X, and two ports are named like signals of the tester.
std::string random_chip_design() {
  random_source random(7);
  std::vector<std::string> nets{"in[0]", "in[1]", "data_0"};
  for (unsigned at = 0; at < chip_flip_flops; ++at) nets.push_back(fmt::format("q{}", at));
  const auto any = [&] { return nets[random.below(nets.size())]; };
  std::string text =
      "module memory (input a, output y); endmodule\n"
      "module m (input clock, scan_enable, si, rn, data_0, input [1:0] in, output [1:0] y, inout "
      "pad,"
      " output so);\nmemory box (q0, x); TRI t (.A(q1), .EN(1'b0), .Y(pad));\n";
  for (unsigned at = 0; at < chip_flip_flops; ++at) {
    const std::string first = any();
    const std::string second = at == 5 ? "x" : any();
    text += fmt::format("NAND2 g{0} (.A({1}), .B({2}), .Y(n{0})); xor h{0} (d{0}, n{0}, {3});\n",
                        at, first, second, any());
    text += fmt::format(
        "SFF f{0} (.CK(clock), .D(d{0}), .SE(scan_enable), .SI({1}), .RN(rn), .Q(q{0}), "
        ".QN(r{0}));\n",
        at, at == 0 ? "si" : fmt::format("{}{}", at == 9 ? 'r' : 'q', at - 1));
  }
  return text + fmt::format("assign y = {{d0, n1}}, so = q{};\nendmodule\n", chip_flip_flops - 1);
}

// Patterns that launch and capture with other inputs in the second cycle, or pulse the reset.
std::string patterns_with_procedures() {
  std::string text = fmt::format(R"(STIL 1.0;
Signals {{ "clock" In; "scan_enable" In; "si" In {{ ScanIn; }} "rn" In; "data_0" In; "in[1]" In;
  "in[0]" In; "y[1]" Out; "y[0]" Out; "so" Out {{ ScanOut; }} }}
SignalGroups {{ "pi" = '"data_0" + "in[1]" + "in[0]"'; "po" = '"y[1]" + "y[0]" + "so"';
  "all" = '"clock" + "scan_enable" + "si" + "rn" + "pi"'; }}
Timing {{ WaveformTable "w" {{ Period '100ns'; Waveforms {{
  "all" {{ 01N {{ '0ns' D/U/N; }} }}
  "clock" {{ P {{ '0ns' D; '45ns' U; '55ns' D; }} }} "rn" {{ P {{ '0ns' U; '45ns' D; '55ns' U; }} }}
  "po" {{ LHX {{ '0ns' X; '40ns' L/H/X; }} }} }} }} }}
ScanStructures {{ ScanChain "c" {{ ScanLength {}; ScanIn "si"; ScanOut "so"; }} }}
PatternBurst "b" {{ PatList {{ "p"; }} }} PatternExec {{ PatternBurst "b"; }}
Procedures {{
  "load_unload" {{ W "w"; C {{ "all" = 0101000; "po" = XXX; }} V {{ "scan_enable" = 1; }}
    Shift {{ V {{ "si" = #; "so" = #; "clock" = P; }} }} }}
  "capture" {{ W "w"; C {{ "all" = 0001000; }} V {{ "pi" = ###; "po" = ###; "clock" = #; "rn" = #; }} }}
}}
Pattern "p" {{ W "w";
)",
                                 chip_flip_flops);
  random_source random(3);
  const auto values = [&](unsigned count, std::string_view from) {
    std::string letters;
    while (letters.size() < count) letters += from[random.below(from.size())];
    return letters;
  };
  const std::string unknown = fmt::format("\"so\" = {};", std::string(chip_flip_flops, 'X'));
  for (unsigned pattern = 0; pattern < 12; ++pattern) {
    text += fmt::format("Call \"load_unload\" {{ \"si\" = {}; {} }}\n",
                        values(chip_flip_flops, "01NNN"), unknown);
    for (unsigned cycle = 0; cycle <= pattern % 2; ++cycle) {
      text += fmt::format("Call \"capture\" {{ \"pi\" = {}; \"po\" = XXX; {} }}\n", values(3, "01"),
                          pattern == 4 ? R"("clock" = 0; "rn" = P;)" : R"("clock" = P; "rn" = 1;)");
    }
  }
  return text + fmt::format("Call \"load_unload\" {{ {} }}\n}}\n", unknown);
}

class whole_chip : public program_fixture {
 protected:
  void SetUp() override {
    folder.write("m.v", random_chip_design());
    folder.write("cells.lib", sample_liberty);
    folder.write("p.stil", patterns_with_procedures());
  }

  static std::string with_design(const std::string& options) {
    return options + " --netlist m.v --library cells.lib --effort 1";
  }

  outcome simulated(const std::string& options, const std::string& change = ":") const {
    return shell(
        fmt::format("scanfeed rtl -o chip {} >log 2>&1 || cat log; cd chip && {} && "
                    "iverilog -g2012 -o sim *.v && vvp sim",
                    with_design(options), change));
  }

  void expect_pass(const std::string& options) const {
    const outcome ran = simulated(options);
    const int cycles = figures("run " + with_design(options))["tester_cycles"];
    EXPECT_EQ(ran.status, 0) << options << '\n' << ran.out << ran.err;
    EXPECT_THAT(ran.out, HasSubstr(fmt::format("tester_cycles {}\n", cycles))) << options;
  }

  const std::string cubes =
      fmt::format("synthetic:patterns=12,cells={},care=0.3", chip_flip_flops + 3);
};

TEST_F(whole_chip, passes_in_the_cycles_of_run_with_every_decoder_and_compactor) {
  const std::vector<std::string> compactors{"", "--compactor xor --out-pins 2",
                                            "--compactor none --out-pins 1", "--compactor misr"};
  std::size_t turn = 0;
  for (const std::string& patterns : {cubes, std::string("p.stil")}) {
    for (const char* kind : {"table", "wired", "linear", "none"}) {
      expect_pass(fmt::format("{} --pins 2 --chains 4 --decoder-kind {} {}", patterns, kind,
                              compactors[turn++ % compactors.size()]));
    }
    ++turn;
  }
}

TEST_F(whole_chip, passes_with_slower_shift_clocks_and_with_dropped_patterns) {
  expect_pass("p.stil --pins 2 --chains 5 --tester-mhz 50 --shift-mhz 33.333333 --compactor xor");
  expect_pass("p.stil --pins 2 --chains 4 --tester-mhz 60 --shift-mhz 20 --decoder-kind linear");
  expect_pass(
      "synthetic:patterns=40,cells=21 --pins 1 --chains 4 --keep coverage --compactor xor "
      "--decoder-kind linear");
}

TEST_F(whole_chip, fails_with_a_changed_gate_or_a_changed_waveform) {
  const std::string options = "p.stil --pins 2 --chains 4 --decoder-kind linear --compactor xor";
  for (const char* change : {"sed -i 's/~(A & B)/~(A | B)/' cells.v",
                             "sed -i \"/responses.*LHX/s/'[0-9.]*ns' L/'1ns' L/\" test.stil"}) {
    EXPECT_THAT(simulated(options, change).out, HasSubstr("values differ")) << change;
  }
}

TEST_F(whole_chip, with_a_fault_fails_first_in_the_pattern_that_the_model_names) {
  int failing = 0;
  for (const char* fault : {"g3/A:sa0", "g1/Y:sa1", "h12/A2:sa1", "f16/D:sa0", "y[0]:sa0"}) {
    const std::string options = fmt::format(
        "{} --pins 2 --chains 4 --decoder-kind linear --compactor xor --inject '{}'", cubes, fault);
    const nlohmann::json pattern = figures("run " + with_design(options))["first_failing_pattern"];
    failing += pattern.is_null() ? 0 : 1;
    EXPECT_THAT(
        simulated(options).out,
        HasSubstr(pattern.is_null() ? "PASS" : "first_failing_pattern " + pattern.dump() + "\n"))
        << fault;
  }
  EXPECT_GE(failing, 4);
}

TEST_F(whole_chip, holds_the_exported_program_and_a_proof) {
  const std::string options = with_design(" p.stil --pins 2 --chains 3 --decoder-kind linear");
  const nlohmann::json exported = figures("export -o test.stil" + options);
  figures("rtl -o chip" + options);
  const outcome checked = shell(
      "cmp test.stil chip/test.stil && cd chip && yosys -q unchanged.ys &&"
      "iverilog -g2012 -o sim *.v && vvp sim");
  EXPECT_THAT(checked.out, HasSubstr("PROVEN\n"));
  EXPECT_THAT(checked.out,
              HasSubstr(fmt::format("compared {}\n", int{exported["expected_values"]})));
  EXPECT_EQ(figures("inspect test.stil")["patterns"],
            int{exported["setup_vectors"]} + int{exported["tester_cycles"]});
}

TEST_F(whole_chip, is_refused_where_captures_have_no_room) {
  for (const auto& [options, cause] :
       {std::pair("--tester-mhz 10 --shift-mhz 20", "lower --shift-mhz"),
        std::pair("--capture-cycles 0", "--capture-cycles")}) {
    const outcome ended =
        shell(with_design(fmt::format("scanfeed rtl p.stil -o chip {}", options)));
    EXPECT_EQ(ended.status, 2) << options;
    EXPECT_THAT(ended.err, HasSubstr(cause));
  }
}

}  // namespace
}  // namespace scanfeed::testing
