#include <gmock/gmock.h>

#include "tests/support/design_samples.hpp"
#include "tests/support/simulation/program_fixture.hpp"

namespace scanfeed::testing {
namespace {

using ::testing::AllOf;
using ::testing::Contains;
using ::testing::HasSubstr;

class netlist_commands : public program_fixture {
 protected:
  void SetUp() override {
    folder.write("cells.v",
                 "module FF (input C, D, output reg Q); always @(posedge C) Q <= D; endmodule");
  }

  /// Fault's file for ports of one bit. A vector is its inputs, and the outputs from the last to
  /// the first in hex.
  void write_fault_file(const std::vector<std::string>& inputs,
                        const std::vector<std::string>& outputs,
                        const std::vector<std::pair<std::string, std::string>>& vectors) {
    nlohmann::json all;
    for (const std::string& name : inputs)
      all["inputs"].push_back({{"name", name}, {"from", 0}, {"to", 0}});
    for (const std::string& name : outputs)
      all["outputs"].push_back({{"name", name}, {"from", 0}, {"to", 0}});
    for (const auto& [bits, golden] : vectors) {
      nlohmann::json values;
      for (const char bit : bits)
        values.push_back(nlohmann::json::array({"+", bit == '1' ? 1U : 0U}));
      all["coverageList"].push_back({{"vector", values}, {"goldenOutput", golden}});
    }
    folder.write("t.json", all.dump());
  }
};

TEST_F(netlist_commands, insert_scan_gives_a_netlist_that_takes_cubes) {
  folder.write("m.bench",
               "INPUT(a)\nOUTPUT(y)\np = DFF(a)\nq = DFF(y)\nr = DFF(p)\ny = XOR(p, q)\n");
  const nlohmann::json made =
      figures("insert-scan --netlist m.bench --chains 2 --no-scan r_reg -o scan.v");
  EXPECT_EQ(made["chain_lengths"], nlohmann::json({1, 1}));
  EXPECT_EQ(made["unscanned"][0]["name"], "r_reg");
  const std::string manual = file_bytes(source_folder() / "docs/scan.md") + "`warnings`";
  for (const auto& item : made.items()) EXPECT_THAT(manual, HasSubstr("`" + item.key() + "`"));
  EXPECT_THAT(shell("scanfeed insert-scan --netlist m.bench -o one.v").out,
              HasSubstr("3 cells on 1 chain"));
  folder.write("cubes", "0110\n1001\n");
  EXPECT_EQ(figures("grade cubes --netlist one.v")["scan_cells"], 3);
  const outcome chip = shell("scanfeed rtl cubes --netlist one.v --chains 2 -o chip");
  EXPECT_EQ(chip.status, 0) << chip.err;
  EXPECT_EQ(shell("iverilog -o out scan.v").status, 0);
  EXPECT_EQ(shell("scanfeed insert-scan --netlist one.v -o one.v").status, 2);
}

TEST_F(netlist_commands, a_design_in_place_of_patterns_is_named_with_its_option) {
  folder.write("m.bench", "# gates\nINPUT(1)\n");
  folder.write("cells.lib", sample_liberty);
  EXPECT_THAT(shell("scanfeed inspect cells.v").err,
              AllOf(HasSubstr("Verilog"), HasSubstr("--netlist")));
  EXPECT_THAT(shell("scanfeed inspect m.bench").err,
              AllOf(HasSubstr(".bench"), HasSubstr("--netlist")));
  EXPECT_THAT(shell("scanfeed inspect cells.lib").err,
              AllOf(HasSubstr("Liberty"), HasSubstr("--library")));
}

TEST_F(netlist_commands, wrong_expected_values_are_masked_only_on_request) {
  folder.write("m.bench", "INPUT(a)\nINPUT(b)\nOUTPUT(y)\nOUTPUT(a)\ny = AND(a, b)\n");
  folder.write(
      "t", "* Primary inputs :\n a b\n* Primary outputs:\n y a\n1: 11 11 0110\n2: 10 11 1001\n");
  const outcome refused = shell("scanfeed grade t --netlist m.bench");
  EXPECT_EQ(refused.status, 1);
  EXPECT_THAT(refused.err, HasSubstr("--mask-mismatches"));
  const nlohmann::json masked = figures("grade t --netlist m.bench --mask-mismatches");
  EXPECT_EQ(masked["responses_checked"], 3);
  EXPECT_THAT(masked["warnings"][0].get<std::string>(),
              AllOf(HasSubstr("1 expected value"), HasSubstr("'y'")));
}

TEST_F(netlist_commands, faults_vectors_fit_a_design_with_its_flip_flops_and_its_held_reset) {
  folder.write("m.v", R"(module m (input c, shift, sin, `RESET, a, output y, sout);
    FF \__uuf__.r (c, shift ? sin : ~a & `RESET, sout); xor (y, a, sout); endmodule)");
  write_fault_file({"r", "a"}, {"\\r.d", "y"},
                   {{"00", "1"}, {"01", "2"}, {"10", "3"}, {"11", "0"}});
  const nlohmann::json graded =
      figures("grade t.json --netlist m.v --library cells.v --define RESET=run");
  EXPECT_EQ(graded["chains"], 1);
  EXPECT_EQ(graded["responses_checked"], 8);
  EXPECT_THAT(graded["warnings"].get<std::vector<std::string>>(),
              Contains(HasSubstr("'run' at 1")));
}

}  // namespace
}  // namespace scanfeed::testing
