#include <gmock/gmock.h>

#include "tests/support/simulation/program_fixture.hpp"

namespace scanfeed::testing {
namespace {

using nlohmann::json;
using ::testing::Contains;
using ::testing::HasSubstr;

const std::string adder_design = " --netlist adder.v --library cells.lib";

// The example's expected values are sums, worked out without a simulator.
class adder : public program_fixture {
 protected:
  void SetUp() override {
    std::filesystem::copy(source_folder() / "scenarios/examples/circuit", folder.path());
  }
};

TEST_F(adder, grade_checks_every_response_and_lists_every_fault) {
  const json graded = figures("grade adder.toml --faults list --report page.html");
  EXPECT_EQ(graded["responses_checked"], 24 * 33);
  EXPECT_EQ(graded["response_mismatches"], 0);
  // Each bit has two flip-flops of five pins and six gates of three, and there are seven ports.
  EXPECT_EQ(graded["faults"], 2 * (16 * (2 * 5 + 6 * 3) + 7));
  EXPECT_EQ(graded["circuit_area"], 16 * (2 * 8 + 1.5 + 2 * 2.5 + 3));
  const std::vector<std::string> list = lines_of(file_bytes(folder / "list"));
  EXPECT_EQ(list.size(), graded["faults"]);
  EXPECT_THAT(list, Contains("n2/b1/sum/SI:sa1 implied -"));
  EXPECT_THAT(file_bytes(folder / "page.html"), HasSubstr("Coverage against patterns"));
  const std::string manual = file_bytes(source_folder() / "docs/circuit.md") + "`warnings`";
  for (const auto& item : graded.items()) EXPECT_THAT(manual, HasSubstr("`" + item.key() + "`"));
}

TEST_F(adder, a_changed_gate_is_a_mismatch_that_names_its_place) {
  shell("sed -i 's/AND2 keep/NAND2 keep/' adder.v");
  const outcome graded = shell("scanfeed grade adder.toml --json");
  EXPECT_EQ(graded.status, 1);
  EXPECT_EQ(json::parse(graded.out)["response_mismatches"], 24 * 16);
  EXPECT_THAT(graded.err, HasSubstr("pattern 0 (counted from 0) at the cell n3/b3/step"));
  EXPECT_EQ(shell("scanfeed relax adder.toml -o out").status, 1);
  EXPECT_FALSE(std::filesystem::exists(folder / "out"));
}

TEST_F(adder, relaxed_stil_grades_as_its_source_does) {
  for (const std::string model : {" --fault-model stuck-at", " --fault-model both"}) {
    const json relaxed = figures("relax adder.toml -o out.stil" + model);
    EXPECT_EQ(relaxed["care_bits_before"], 24 * 32);
    EXPECT_LT(relaxed["care_bits_after"], 24 * 32);
    EXPECT_EQ(figures("inspect out.stil")["care_bits"], relaxed["care_bits_after"]);
    const json graded = figures(("grade out.stil" + adder_design).append(model));
    EXPECT_GT(graded["responses_checked"], 100);
    EXPECT_TRUE(graded["warnings"].empty());
    EXPECT_EQ(graded["fault_classes"], figures("grade adder.toml" + model)["fault_classes"]);
    const std::string manual = file_bytes(source_folder() / "docs/coverage.md") + "`warnings`";
    for (const auto& item : relaxed.items()) EXPECT_THAT(manual, HasSubstr("`" + item.key() + "`"));
  }
}

TEST_F(adder, keeping_coverage_compresses_filled_patterns_with_either_decoder) {
  const json source = figures("grade adder.toml");
  for (const std::string kind : {"linear --pins 1 --chains 8", "table --effort 1"}) {
    const json kept =
        figures("compress adder.toml -o a.sfc --keep coverage --decoder-kind " + kind);
    EXPECT_EQ(kept["lost_faults"], 0);
    EXPECT_GE(kept["detected"].get<int>() + kept["faults_outside_test"].get<int>(),
              source["detected"]);
    EXPECT_GT(kept["stream_rate"], 50) << kind;
  }
}

TEST_F(adder, primary_inputs_may_travel_in_the_chain) {
  EXPECT_EQ(figures("grade adder.toml --primary-inputs chain")["fault_classes"],
            figures("grade adder.toml")["fault_classes"]);
}

TEST_F(adder, bad_input_gets_one_message) {
  expect_refusal("scanfeed grade adder.stil", "grade needs the design");
  expect_refusal("scanfeed grade synthetic:cells=40" + adder_design,
                 "they have 40 cells, and it has 32");
  expect_refusal("scanfeed grade adder.toml --top four_bits", "ends after 8 cells, at b3/sum");
  expect_refusal("scanfeed grade adder.toml --faults adder.v", "adder.v");
  expect_refusal("scanfeed relax synthetic:cells=32 -o out.stil" + adder_design,
                 "write cubes instead");
}

class real_circuits : public program_fixture {};

TEST_F(real_circuits, grade_as_their_atpg_counts) {
  const std::string circuits = real_patterns() / "../circuits/";
  if (!std::filesystem::exists(circuits)) GTEST_SKIP() << "no circuits beside the real patterns";
  for (const auto& row : csv_rows(circuits + "facts.csv")) {
    const json graded =
        figures("grade " + shell_word(real_patterns() / row.at("patterns")) + " --netlist " +
                shell_word(circuits + row.at("netlist")) + " --library " +
                shell_word(circuits + "cells/" + row.at("library") + ".lib") + " --fault-model " +
                row.at("fault_model") + " --faults list");
    SCOPED_TRACE(row.at("patterns"));
    EXPECT_TRUE(graded["warnings"].empty());
    EXPECT_GE(graded["responses_checked"], std::stoi("0" + row.at("unload_bits")));
    if (row.at("faults").empty()) continue;
    EXPECT_EQ(graded["faults"], std::stoi(row.at("faults")));
    // The ATPGs count the faults of a scan enable whether or not a pattern shows them.
    const outcome unshown = shell("grep -cE '/SE:sa[01] (assumed|undetected)' list");
    EXPECT_NEAR(graded["detected"].get<double>() + std::stod(unshown.out),
                std::stod(row.at("detected")), std::stod(row.at("tolerance")));
  }
}

}  // namespace
}  // namespace scanfeed::testing
