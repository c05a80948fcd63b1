// The files in tests/fixtures/v3 stand for what users have stored. They are never made again.

#include <gmock/gmock.h>

#include "tests/support/simulation/program_fixture.hpp"

namespace scanfeed::testing {
namespace {

class version_3 : public program_fixture {
 protected:
  void SetUp() override {
    std::filesystem::copy(source_folder() / "tests/fixtures/v3", folder.path());
  }

  static constexpr const char* design = " --netlist adder.v --library cells.lib";
};

TEST_F(version_3, a_container_of_each_kind_runs_with_its_design_and_without) {
  for (const auto& [kind, tester_cycles] : {std::pair<std::string, int>{"table", 221},
                                            {"wired", 148},
                                            {"linear", 145},
                                            {"none", 202}}) {
    EXPECT_EQ(figures("run " + kind + ".sfc")["tester_cycles"], tester_cycles);
    const nlohmann::json result = figures("run " + kind + ".sfc" + design);
    EXPECT_EQ(result["decoder_kind"], kind);
    EXPECT_EQ(result["tester_cycles"], tester_cycles);
    EXPECT_EQ(result["chain_tests"], 1);
    EXPECT_EQ(result["test_passed"], true);
  }
}

TEST_F(version_3, a_container_decompresses_to_stil_that_its_design_answers) {
  for (const std::string kind : {"table", "wired", "linear", "none"}) {
    figures("decompress -o a.stil " + kind + ".sfc");
    const nlohmann::json graded = figures(std::string("grade a.stil") + design);
    EXPECT_GT(graded["responses_checked"], 100);
    EXPECT_EQ(graded["response_mismatches"], 0);
  }
}

}  // namespace
}  // namespace scanfeed::testing
