// A container together with a netlist.

#include <gmock/gmock.h>

#include "tests/support/simulation/program_fixture.hpp"

namespace scanfeed::testing {
namespace {

class a_container : public program_fixture {
 protected:
  void SetUp() override {
    std::filesystem::copy(source_folder() / "scenarios/examples/circuit", folder.path());
  }

  const std::string design = " --netlist adder.v --library cells.lib";
  const std::string chip = " --decoder-kind linear --pins 2 --chains 4 --compactor xor";
};

TEST_F(a_container, runs_with_its_netlist_as_its_source_does) {
  for (const std::string source : {"adder.stil", "adder.stil --keep coverage",
                                   "adder.stil --keep coverage --primary-inputs chain"}) {
    SCOPED_TRACE(source);
    const auto direct = figures("run " + source + design + chip);
    figures("compress -o a.sfc " + source + design + chip);
    const auto stored = figures("run a.sfc" + design);
    for (const char* key : {"tester_cycles", "compared_bits", "test_passed", "detected",
                            "source_coverage", "lost_faults"}) {
      EXPECT_EQ(stored[key], direct[key]) << key;
    }
    figures("export -o direct.stil " + source + design + chip);
    figures("export -o stored.stil a.sfc" + design);
    EXPECT_EQ(shell("diff -I Title direct.stil stored.stil").out, "");
  }
}

TEST_F(a_container, made_without_the_netlist_is_graded_but_cannot_tell_what_is_lost) {
  folder.write("a.cubes",
               std::string(16, '0') + std::string(16, '1') + '\n' + std::string(32, '1'));
  for (const std::string source : {"adder.stil", "a.cubes"}) {
    figures("compress -o a.sfc --decoder-kind linear --chains 4 " + source);
    const auto stored = figures("run a.sfc --compactor none" + design);
    // Only a test that is made with the netlist has a chain test.
    EXPECT_EQ(stored["chain_tests"], 0);
    EXPECT_LT(stored["detected"], figures("run --decoder-kind linear --chains 4 --compactor none " +
                                          source + design)["detected"]);
    EXPECT_GT(stored["coverage"], 40);
    EXPECT_EQ(stored["test_passed"], true);
    EXPECT_EQ(stored["lost_faults"], nullptr);
  }
}

TEST_F(a_container, refuses_the_netlist_of_another_design_by_name) {
  figures("compress -o a.sfc adder.stil" + design + chip);
  shell(
      "sed 's/module adder/module other/' adder.v >other.v; sed 's/XOR2 full/AND2 full/' adder.v "
      ">edited.v");
  expect_refusal("scanfeed run a.sfc --netlist other.v --library cells.lib",
                 "the netlist is other");
  expect_refusal("scanfeed rtl a.sfc -o out --netlist edited.v --library cells.lib",
                 "another design than that of edited.v");
  figures("compress -o bare.sfc --bare adder.stil" + chip);
  expect_refusal("scanfeed run bare.sfc" + design, "compress the pattern file again");
}

TEST_F(a_container, with_inputs_in_the_chains_decompresses_to_stil_that_the_design_confirms) {
  figures("compress -o a.sfc adder.stil --keep coverage --primary-inputs chain" + design + chip);
  figures("decompress a.sfc -o a.stil");
  const auto graded = figures("grade a.stil" + design);
  EXPECT_GT(graded["responses_checked"], 100);
  EXPECT_EQ(graded["response_mismatches"], 0);
  EXPECT_GE(graded["detected"], figures("grade adder.stil" + design)["detected"]);
}

TEST_F(a_container, and_its_netlist_give_a_chip_that_passes_in_icarus) {
  figures("compress -o a.sfc adder.stil --keep coverage" + design + chip);
  figures("rtl a.sfc -o out" + design);
  EXPECT_THAT(shell("cd out && iverilog -g2012 -o sim *.v && vvp sim").out,
              ::testing::EndsWith("PASS\n"));
}

}  // namespace
}  // namespace scanfeed::testing
