#include <filesystem>

#include "compressor/base/errors.hpp"
#include "model/rtl/synthesis/synthesis.hpp"
#include "model/rtl/table/table_area.hpp"
#include "tests/scenarios/flow/program/rtl_cases.hpp"
#include "tests/support/property.hpp"
#include "tests/support/simulation/program_fixture.hpp"

namespace scanfeed::testing {
namespace {

using nlohmann::json;

const std::string small_set = "synthetic:patterns=10,cells=90,care=0.2 --effort 1 ";

class rtl : public program_fixture {
 protected:
  outcome simulate(const std::string& name) const {
    return run_shell(icarus_build + " && " + icarus_run, folder / name);
  }

  void expect_pass(const std::string& name, const json& tester_cycles) const {
    const outcome ran = simulate(name);
    EXPECT_EQ(ran.status, 0);
    EXPECT_EQ(ran.out + ran.err, "tester_cycles " + tester_cycles.dump() + "\nPASS\n");
  }
};

TEST_F(rtl, takes_the_cycles_that_run_reports) {
  for (const std::string options :
       {"", "--method 9c --pins 2 --chains 7 --decoder-width 1 --capture-cycles 0",
        "--pins 5 --chains 9 --decoders 2 --flow open-loop --out-pins 2 --shift-mhz 133.3",
        "synthetic:patterns=5,cells=90,seed=2 --sharing per-set --chains 4 --decoder-mhz 20"}) {
    const std::string arguments = small_set + options;
    figures("rtl " + arguments + " -o out");
    expect_pass("out", figures("run " + arguments)["tester_cycles"]);
  }
}

TEST_F(rtl, fails_if_a_stimulus_file_is_changed) {
  figures("rtl " + small_set + "--method 9c --pins 4 --chains 4 -o good");
  for (const std::string change :
       {"sed -i '30y/0123456789abcdef/123456789abcdef0/' program.txt",
        "sed -i '$y/0123456789abcdef/123456789abcdef0/' slices.txt", "sed -i '$d' slices.txt",
        "echo 0 >> slices.txt", "sed -i '$d' steps.txt", "sed -i '/^tester_cycles/s/$/0/' test.txt",
        "rm test.txt"}) {
    ASSERT_EQ(shell("rm -rf bad && cp -r good bad && cd bad && " + change).status, 0);
    const outcome ran = simulate("bad");
    EXPECT_NE(ran.status, 0) << change;
    EXPECT_NE(ran.out.find("FAIL"), std::string::npos) << change;
    EXPECT_EQ(ran.out.find("PASS"), std::string::npos) << change;
  }
}

// One pin is the bottleneck throughout, so each bit of the image is a cycle.
TEST_F(rtl, a_hard_wired_table_saves_the_time_of_its_image) {
  const std::string options = small_set + "--method 9c --chains 45 --shift-mhz 500 ";
  const json loaded = figures("run " + options);
  const json wired = figures("rtl " + options + "--hard-wired -o out");
  EXPECT_EQ(wired["tester_cycles"],
            loaded["tester_cycles"].get<int>() - loaded["table_bits"].get<int>());
  EXPECT_EQ(lines_of(file_bytes(folder / "out/program.txt")).size(), loaded["stream_bits"]);
  expect_pass("out", wired["tester_cycles"]);
}

TEST_F(rtl, several_sets_share_a_hard_wired_table) {
  const std::string sets = small_set + "synthetic:patterns=5,cells=90,seed=2 --hard-wired -o out";
  expect_refusal("scanfeed rtl " + sets + " --sharing per-set",
                 "a hard-wired decoder has one table");
  expect_pass("out", figures("rtl " + sets)["tester_cycles"]);
}

TEST_F(rtl, a_refusal_leaves_no_folder) {
  expect_refusal("scanfeed rtl " + small_set + "--method 9c --buffer-bits 3 -o new/inner",
                 "too small");
  expect_refusal(
      "program=$(command -v scanfeed); PATH=/nowhere $program rtl " + small_set + "--area -o new",
      "install it");
  EXPECT_FALSE(std::filesystem::exists(folder / "new"));
  folder.write("file", "");
  expect_refusal("scanfeed rtl " + small_set + "-o file", "cannot make this folder");
}

TEST_F(rtl, area_is_near_its_estimate_and_falls_with_width_and_wiring) {
  const std::string options = "rtl " + small_set + "--method 9c --chains 2 --area -o '$(x) y' ";
  const json wide = figures(options + "--buffer-bits 16");
  const json serial = figures(options + "--buffer-bits 2 --decoder-width 1");
  const json wired = figures(options + "--buffer-bits 2 --decoder-width 1 --hard-wired");
  for (const json& each : {wide, serial}) {
    EXPECT_NEAR(each["decoder_area"].get<double>() / each["gate_equivalents"].get<double>(), 1,
                0.1);
    EXPECT_GT(each["gate_equivalents"], 9 * 2 * 8 * latch_gates);
  }
  EXPECT_LT(serial["gate_equivalents"], wide["gate_equivalents"]);
  EXPECT_LT(serial["logic_depth"], wide["logic_depth"]);
  EXPECT_LT(wired["gate_equivalents"], 0.25 * serial["gate_equivalents"].get<double>());
}

TEST(synthesis, counts_transistors_and_flip_flops) {
  const synthesised_area area = area_in_log(R"(
{
   "creator": "Yosys",
   "design": {
      "num_cells_by_type": {"$_DFF_PN0_": 2, "$_DFF_P_": 3, "$_DLATCH_P_": 5, "$_NAND_": 10},
      "estimated_num_transistors": "88+"
   }
}
    Longest topological path in scanfeed_top (length=4):)");
  EXPECT_EQ(area.flip_flops, 5U);
  EXPECT_EQ(area.gate_equivalents, 10U + 2 * 7 + 3 * 6 + 5 * 4);
  EXPECT_EQ(area.logic_depth, 4U);
  EXPECT_THROW(area_in_log("nothing"), check_failure);
}

// A search that is held to --max-area relies on this.
TEST(area_estimate, grows_with_the_capacity) {
  for_all(200, [](random_source& random) {
    const chip_config chip = random_design(random).chip;
    for (const auto grown : {&decoder_capacity::block_bits, &decoder_capacity::entries,
                             &decoder_capacity::codeword_bits}) {
      chip_config larger = chip;
      ++(larger.capacity.*grown);
      EXPECT_GT(decoder_area(larger), decoder_area(chip));
    }
  });
}

}  // namespace
}  // namespace scanfeed::testing
