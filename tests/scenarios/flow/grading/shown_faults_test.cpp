// A fault counts only if the tester's program shows it.

#include <fmt/format.h>
#include <gmock/gmock.h>

#include <algorithm>

#include "tests/support/simulation/program_fixture.hpp"

namespace scanfeed::testing {
namespace {

class shown_faults : public program_fixture {
 protected:
  void SetUp() override {
    std::filesystem::copy(source_folder() / "scenarios/examples/circuit", folder.path());
  }

  std::vector<std::string> listed() const { return lines_of(file_bytes(folder / "list")); }
  std::ptrdiff_t in_class(const std::string& name) const {
    return std::ranges::count_if(listed(), [&](const std::string& line) {
      return line.find(' ' + name + ' ') != std::string::npos;
    });
  }

  static constexpr std::string_view chip =
      "adder.toml --decoder-kind linear --compactor xor --chains 4 --keep coverage --faults list";
};

TEST_F(shown_faults, a_fault_at_the_scan_input_needs_the_chain_test_that_a_run_adds) {
  figures("grade adder.toml --faults list");
  EXPECT_THAT(listed(), ::testing::Contains("n0/b0/step/SI:sa1 undetected -"));

  const auto result = figures(fmt::format("run {} --inject n0/b0/step/SI:sa1", chip));
  EXPECT_THAT(listed(), ::testing::Contains("n0/b0/step/SI:sa1 implied -"));
  EXPECT_EQ(result["chain_tests"], 1);
  EXPECT_GT(result["loads"], result["patterns_applied"]);
  EXPECT_EQ(result["test_passed"], false);
  EXPECT_FALSE(result["fail_log"].empty());
}

TEST_F(shown_faults, a_pad_whose_value_comes_from_a_cell_is_outside_the_test) {
  const auto result = figures(fmt::format("run {} --primary-inputs chain --inject hold:sa0", chip));
  EXPECT_EQ(result["test_passed"], true);
  EXPECT_THAT(listed(), ::testing::Contains("hold:sa0 outside -"));
  EXPECT_EQ(result["faults_outside_test"], in_class("outside"));
  EXPECT_EQ(result["detected"], in_class("detected") + in_class("implied"));
  EXPECT_GT(in_class("added"), 0);
  EXPECT_EQ(result["faults"], std::ssize(listed()) - in_class("added"));
}

TEST_F(shown_faults, values_that_the_source_masks_detect_nothing_and_are_not_expected) {
  const int all = figures("export adder.toml -o a.stil")["expected_values"];
  shell("sed -i '/Call capture/s/carry_out = [LH]/carry_out = X/' adder.stil");
  EXPECT_EQ(figures("export adder.toml -o a.stil")["expected_values"], all - 24);
  figures("grade adder.toml --faults list");
  EXPECT_THAT(listed(), ::testing::Contains(::testing::ContainsRegex("^carry_out:sa0 un")));

  shell(R"(sed -i -E '/Call load_unload/s/scan_out = [LH]+/scan_out = \\r32 X/' adder.stil)");
  EXPECT_EQ(figures("grade adder.toml")["detected"], 0);
}

TEST_F(shown_faults, a_stuck_at_file_and_a_transition_file_keep_their_own_models) {
  // A second pulse changes nothing after a first one without hold and carry. The other responses
  // are masked.
  shell(R"(awk '/V . carry_in = #/ { $0 = $0 " V { carry_out = X; clock = P; }" }
                /Call capture/ { is_same = /carry_in = 0; hold = 0/ }
                /Call load_unload/ && !is_same { sub(/scan_out = [LH]+;/, "") }
                { print }' adder.stil > twice.stil)");
  const std::string design = " --netlist adder.v --library cells.lib";
  const auto alone = figures("grade twice.stil --fault-model transition" + design);
  const auto kept =
      figures("run adder.stil twice.stil --decoder-kind linear --keep coverage" + design);
  const int outside = kept["faults_outside_test"];
  EXPECT_EQ(kept["fault_model"], "both");
  EXPECT_EQ(kept["lost_faults"], 0);
  EXPECT_GT(alone["detected"], 100);
  EXPECT_GE(kept["coverage_by_model"]["transition"]["detected"].get<int>() + outside,
            alone["detected"]);
  EXPECT_GE(kept["coverage_by_model"]["stuck-at"]["detected"].get<int>() + outside,
            figures("grade adder.toml")["detected"]);
}

}  // namespace
}  // namespace scanfeed::testing
