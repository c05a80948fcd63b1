#include <fmt/format.h>
#include <gmock/gmock.h>

#include <regex>

#include "tests/support/reading.hpp"
#include "tests/support/simulation/program_fixture.hpp"
#include "tests/support/stil_samples.hpp"

namespace scanfeed::testing {
namespace {

using nlohmann::json;
using ::testing::HasSubstr;
using ::testing::Not;

const std::string sparse = "synthetic:patterns=12,cells=1200,care=0.04";
const std::string filled_set = "synthetic:patterns=80,cells=300,care=1";

double area_of(const json& chip) {
  return chip["decoder_area"].get<double>() + chip["compactor_area"].get<double>();
}

class advise : public program_fixture {
 protected:
  json rerun(const json& chip) const {
    return figures(chip["command"].get<std::string>().substr(std::string_view("scanfeed ").size()));
  }
};

TEST_F(advise, keeps_its_budgets_and_takes_the_smallest_near_the_best_time) {
  const json made = figures("advise --scan-pins 5 -o out " + sparse);
  EXPECT_EQ(made["area_limit"], 1200 * 16 / 10);
  EXPECT_EQ(made["circuit_area_assumed"], true);
  // Two pins in and two out: 12 loads of 600 shifts with a capture each, and the last unload.
  EXPECT_NEAR(made["plain_scan_tester_cycles"].get<double>(), 12 * 601 + 600, 1);

  const json& best = made["recommended"];
  EXPECT_EQ(made["candidates"][0], best);
  EXPECT_GT(best["speedup_over_plain_scan"], 5);
  double fewest_cycles = best["tester_cycles"];
  for (const json& chip : made["candidates"]) {
    fewest_cycles = std::min<double>(fewest_cycles, chip["tester_cycles"]);
  }
  EXPECT_LE(best["tester_cycles"], 1.02 * fewest_cycles);
  for (const json& chip : made["candidates"]) {
    EXPECT_LE(area_of(chip), made["area_limit"]);
    EXPECT_LE(
        chip["pins"].get<int>() + chip["out_pins"].get<int>() + chip["control_pins"].get<int>() - 3,
        5);
    EXPECT_EQ(chip["lost_because"].is_null(), chip == best);
    if (chip["tester_cycles"] <= 1.02 * fewest_cycles) {
      EXPECT_GE(area_of(chip), area_of(best));
    }
    const json again = rerun(chip);
    for (const auto& item : again.items()) EXPECT_EQ(chip[item.key()], item.value()) << item.key();
  }
  EXPECT_EQ(json::parse(file_bytes(folder / "out/advice.json")), made);
  EXPECT_THAT(file_bytes(folder / "out/report.html"), HasSubstr("Test time against area"));
}

TEST_F(advise, comes_close_to_the_best_of_all_numbers_of_chains) {
  const json best = figures("advise --scan-pins 4 --decoder-kind linear " + sparse)["recommended"];
  const json swept = figures(
      "sweep -o out --decoder-kind linear --compactor xor --pins 3 --out-pins 1 "
      "--max-area 10% --chains 8..48:2 " +
      sparse);
  EXPECT_LE(best["test_time_s"], 1.03 * swept["fastest"]["test_time_s"].get<double>());
}

TEST_F(advise, prints_commands_that_work) {
  const outcome ended = shell("scanfeed advise --scan-pins 4 --decoder-kind linear " + sparse +
                              " | grep '^  scanfeed ' > steps && bash -e steps");
  EXPECT_EQ(ended.status, 0) << ended.err;
  EXPECT_EQ(lines_of(file_bytes(folder / "steps")).size(), 3U);
  EXPECT_THAT(shell("cd rtl && iverilog -g2012 -o sim *.v && vvp sim").out, HasSubstr("PASS"));
  EXPECT_THAT(file_bytes(folder / "test.stil"), HasSubstr("STIL"));
}

TEST_F(advise, wants_no_decoder_for_filled_patterns_and_says_what_would_change_that) {
  const json made = figures("advise --scan-pins 4 " + filled_set);
  EXPECT_EQ(made["recommended"]["decoder_kind"], "none");
  EXPECT_THAT(made["notes"].dump(), HasSubstr("--keep coverage"));
}

TEST_F(advise, names_an_area_with_which_a_decoder_does_pay) {
  const std::string start = "advise --scan-pins 4 " + sparse + " --max-area ";
  const json made = figures(start + "2%");
  EXPECT_EQ(made["recommended"]["decoder_kind"], "none");
  std::smatch named;
  const std::string notes = made["notes"].dump();
  ASSERT_TRUE(std::regex_search(notes, named, std::regex("--max-area ([0-9]+)"))) << notes;
  const json roomier = figures(start + named.str(1))["recommended"];
  EXPECT_NE(roomier["decoder_kind"], "none");
  EXPECT_LT(roomier["tester_cycles"], made["recommended"]["tester_cycles"]);
}

TEST_F(advise, keeps_what_the_user_names_and_counts_control_pins) {
  const json best = figures(
      "advise --scan-pins 8 --decoder-kind table --flow handshake --chains 24 "
      "--compactor misr --max-area 20000 --effort 1 " +
      sparse)["recommended"];
  EXPECT_EQ(best["decoder_kind"], "table");
  EXPECT_EQ(best["chains"], 24);
  EXPECT_EQ(best["compactor"], "misr");
  EXPECT_GT(best["control_pins"], 3);
  EXPECT_EQ(
      best["pins"].get<int>() + best["out_pins"].get<int>() + best["control_pins"].get<int>() - 3,
      8);
}

TEST_F(advise, compares_with_a_chain_for_each_pin_whatever_chains_the_user_names) {
  for (const char* chains : {"3", "24"}) {
    const json made =
        figures("advise --scan-pins 4 --effort 1 --chains " + std::string(chains) + " " + sparse);
    const auto plain = std::ranges::find_if(
        made["candidates"], [](const json& each) { return each["plain_scan"] == true; });
    ASSERT_NE(plain, made["candidates"].end());
    EXPECT_EQ((*plain)["pins"], 2);
    EXPECT_EQ((*plain)["chains"], 2);
  }
}

TEST_F(advise, serves_a_single_cell) {
  folder.write("one.cubes", "1\n");
  EXPECT_EQ(figures("advise one.cubes --scan-pins 9")["recommended"]["plain_scan"], true);
}

TEST_F(advise, refuses_what_cannot_work) {
  const std::string start = "scanfeed advise " + filled_set;
  expect_refusal(start, "--scan-pins is missing");
  expect_refusal(start + " --scan-pins 1", "--scan-pins must be");
  expect_refusal(start + " --scan-pins 4 --pins 2", "no option --pins");
  expect_refusal(start + " --scan-pins 4 --max-area 0%", "--max-area must be");
  expect_refusal(start + " --scan-pins 4 --max-area ten%", "--max-area must be");
  expect_refusal(start + " --scan-pins 4 --stitching no.map", "no such map");
  expect_refusal(start + " --scan-pins 4 --keep coverage", "--netlist");
  figures("compress --method 9c -o a.sfc " + filled_set);
  expect_refusal("scanfeed advise a.sfc --scan-pins 4", "a.sfc");
}

class area_limit : public program_fixture {};

TEST_F(area_limit, in_per_cent_is_that_share_of_sixteen_gates_a_cell) {
  const std::string run = "run --effort 1 --pins 2 --chains 16 " + sparse;
  EXPECT_EQ(figures(run + " --max-area 50%"), figures(run + " --max-area 9600"));
  expect_refusal("scanfeed " + run + " --max-area 1%", "over the area limit");
}

TEST_F(area_limit, holds_for_reloaded_tables_together) {
  // A dense set wants short blocks and many entries, and a sparse one the opposite.
  for (const int limit : {6500, 9000}) {
    const json ran = figures(fmt::format(
        "run synthetic:patterns=30,cells=600,care=0.4 synthetic:patterns=30,cells=600,care=0.01 "
        "--sharing per-set --effort 1 --pins 1 --chains 16 --max-area {}",
        limit));
    EXPECT_GE(ran["tables"], 2);
    EXPECT_LE(ran["decoder_area"], limit);
  }
}

TEST_F(area_limit, buys_a_faster_table_if_it_is_wired) {
  const std::string run = "run --effort 1 --pins 1 --chains 32 --max-area 7500 " + sparse;
  const json wired = figures(run + " --decoder-kind wired");
  EXPECT_LE(wired["decoder_area"], 7500);
  EXPECT_LT(wired["tester_cycles"], 0.8 * figures(run)["tester_cycles"].get<double>());
}

TEST_F(area_limit, is_a_warning_where_none_is_given) {
  const std::string run = "run --method 9c --chains 4 " + sparse;
  EXPECT_THAT(figures(run)["warnings"].dump(), HasSubstr("more than 1,920 GE, 10% of the circuit"));
  EXPECT_TRUE(figures(run + " --max-area 50%")["warnings"].empty());
}

TEST_F(area_limit, makes_a_sweep_prefer_a_small_decoder_or_none) {
  const std::string sweep = "sweep -o out --effort 1 --pins 2 --chains 8,16 ";
  const json kinds = figures(sweep + "--decoder-kind table,wired,linear,none " + sparse);
  EXPECT_EQ(kinds["recommended"]["decoder_kind"], "linear");
  EXPECT_THAT(file_bytes(folder / "out/report.html"), HasSubstr("Kinds of decoder"));

  const json plain = figures(sweep + filled_set)["recommended"];
  EXPECT_EQ(plain["decoder_kind"], "none");
  const json ran = figures(plain["command"].get<std::string>().substr(9));
  EXPECT_EQ(ran["decoder_kind"], "none");
  EXPECT_EQ(ran["test_time_s"], plain["test_time_s"]);
}

class a_remedy : public program_fixture {};

TEST_F(a_remedy, that_a_run_names_shortens_the_test) {
  int named = 0;
  for (const char* options :
       {"--pins 1 --chains 64", "--pins 8 --chains 2", "--pins 8 --chains 64 --block 8",
        "--pins 8 --chains 16 --decoder-width 1", "--pins 4 --chains 16 --out-pins 1",
        "--pins 1 --chains 64 --decoder-kind linear", "--chains 4 --decoder-kind none"}) {
    const std::string run = fmt::format("run --effort 1 {} {}", sparse, options);
    const json before = figures(run);
    const std::string advice = before["advice"];
    std::smatch option;
    if (!std::regex_search(advice, option, std::regex("--[a-z-]+ [0-9.]+"))) continue;
    ++named;
    EXPECT_LT(figures(run + " " + option.str())["test_time_s"], before["test_time_s"]) << advice;
  }
  EXPECT_GE(named, 6);
}

TEST_F(a_remedy, is_not_named_where_it_gains_nothing) {
  // The pins only just keep up with these chains, so a faster shift would wait for them.
  const json ran = figures("run --decoder-kind none --pins 4 --chains 4 " + filled_set);
  EXPECT_EQ(ran["bottleneck"], "shift");
  EXPECT_THAT(ran["advice"].get<std::string>(), Not(HasSubstr("--")));
}

class tester_limits : public program_fixture {};

TEST_F(tester_limits, the_depth_is_held_against_what_export_writes) {
  const std::string options = " --method 9c --pins 2 --max-area 100% " + sparse;
  figures("export -o a.stil" + options);
  const std::uint64_t vectors = figures("inspect a.stil")["source_cycles"];
  const auto warnings_at = [&](std::uint64_t depth) {
    return figures(fmt::format("run --memory-depth {}{}", depth, options))["warnings"].size();
  };
  EXPECT_EQ(warnings_at(vectors), 0U);
  EXPECT_EQ(warnings_at(vectors - 1), 1U);
}

TEST_F(tester_limits, only_contacted_primary_pins_take_channels) {
  folder.write("a.stil", replaced(procedure_style, "%", two_loads));
  const std::string sweep = "sweep a.stil -o out --method 9c --channels 100";
  const json all = figures(sweep)["points"][0];
  ASSERT_GT(all["primary_pins"], 1);
  const json few = figures(sweep + " --contacted-pins 1")["points"][0];
  EXPECT_EQ(few["channels_per_die"],
            all["channels_per_die"].get<int>() - all["primary_pins"].get<int>() + 1);
  EXPECT_EQ(figures("merge out")["points"][0], few);
}

}  // namespace
}  // namespace scanfeed::testing
