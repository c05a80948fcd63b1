// Area, channels and speed-up, against what other tools and other commands get.

#include <fmt/format.h>
#include <gmock/gmock.h>

#include "tests/support/audit/audit_design.hpp"
#include "tests/support/audit/played_program.hpp"
#include "tests/support/property.hpp"
#include "tests/support/simulation/program_fixture.hpp"

namespace scanfeed::testing {
namespace {

using nlohmann::json;
using ::testing::HasSubstr;

constexpr unsigned ring_cells = 120;

class reported : public program_fixture {
 protected:
  // A ring of XORs, with cubes that hold two inputs and then the cells against the chain's order.
  void SetUp() override {
    std::string text = fmt::format(
        "module m (input ck, se, si, a, b, output so);\nassign q0 = si, so = q{};\n", ring_cells);
    for (unsigned at = 1; at <= ring_cells; ++at) {
      text += fmt::format(
          "xor g{0} (d{0}, q{0}, {2}); SFF f{0} (.CK(ck), .D(d{0}), .SE(se), .SI(q{1}), "
          ".Q(q{0}));\n",
          at, at - 1, at <= 2 ? std::string(1, "ab"[at - 1]) : fmt::format("q{}", at - 2));
    }
    folder.write("ring.v", text + "endmodule\n");
    folder.write("sff.v",
                 "module SFF (input CK, D, SE, SI, output reg Q);\n"
                 "always @(posedge CK) Q <= SE ? SI : D; endmodule\n");
  }

  const std::string cubes =
      fmt::format(" synthetic:patterns=40,cells={},care=0.08", ring_cells + 2);
  const std::string ring = cubes + " --netlist ring.v --library sff.v";
  const std::string linear = " --decoder-kind linear --compactor xor --pins 3 --out-pins 1";
};

TEST_F(reported, area_is_what_yosys_gives_for_all_that_was_added) {
  for (const char* stitching : {"contiguous", "cut"}) {
    const std::string options =
        fmt::format("{}{} --chains 12 --stitching {}", ring, linear, stitching);
    const json built = figures("rtl --area -o chip" + options);
    const json ran = figures("run" + options);
    const double area = ran["added_area"];
    EXPECT_EQ(built["added_area"], area);
    EXPECT_NEAR(area / built["added_gate_equivalents"].get<double>(), 1, 0.05);
    EXPECT_DOUBLE_EQ(ran["area_share"], area / ran["circuit_area"].get<double>());
    EXPECT_TRUE(ran["scan_area"].is_null());
    // One each for the clock, the scan enable and the two inputs, and those of the links.
    EXPECT_EQ(built["chain_multiplexers"], 4 + (stitching == std::string("cut") ? 12 : ring_cells));
  }
}

TEST_F(reported, area_limit_holds_advice_and_sweeps_and_only_warns_a_run) {
  const std::string limited = ring + " --max-area 1000";
  const outcome ran = shell("scanfeed run --chains 8 --stages 16" + limited + linear);
  EXPECT_EQ(ran.status, 0);
  EXPECT_THAT(ran.err, HasSubstr("--stitching cut"));
  EXPECT_THAT(ran.err, HasSubstr("(by estimate)"));
  figures("sweep -o swept --chains 8 --stages 16 --stitching contiguous,cut" + limited + linear);
  const json points = json::parse(file_bytes(folder / "swept/results.json"))["points"];
  EXPECT_EQ(points[0]["within_area"], false);
  EXPECT_EQ(points[1]["within_area"], true);
  const json advised = figures("advise --scan-pins 4" + limited)["recommended"];
  EXPECT_EQ(advised["stitching"], "cut");
  EXPECT_LE(advised["added_area"], 1000);
  expect_refusal("scanfeed run --stitching cut" + cubes, "needs --netlist");
}

TEST_F(reported, channels_are_the_signals_of_the_program) {
  unsigned turn = 0;
  for_all(8, [&](random_source& random) {
    const std::string design = write_audit_design(random, folder, 10);
    const std::string options = design + audit_chip_options(random, turn++);
    const std::size_t signals =
        play_program(shell("scanfeed export -o - " + options).out).signals.size();
    EXPECT_EQ(figures("run " + options)["tester_channels"], signals) << options;
    figures("sweep --channels 100 -o swept " + options);
    EXPECT_EQ(
        json::parse(file_bytes(folder / "swept/results.json"))["points"][0]["dies_in_parallel"],
        100 / signals);
  });
}

TEST_F(reported, hardware_speedup_leaves_out_the_patterns_that_plain_scan_can_drop_too) {
  // Two chains of the scan cells alone, a capture for each pattern, and one last unload.
  const auto plain_cycles = [](double patterns) {
    return patterns * (ring_cells / 2.0 + 1) + ring_cells / 2.0;
  };
  const json whole = figures("run --chains 12" + ring + linear);
  EXPECT_NEAR(whole["hardware_baseline_cycles"], plain_cycles(40), 2);
  const json kept = figures("run --chains 12 --keep coverage" + ring + linear);
  const json plain = figures("run --decoder-kind none --keep coverage" + ring);
  const double fewest = std::min(kept["patterns_applied"], plain["patterns_applied"]);
  EXPECT_LT(fewest, 30);
  // Kept coverage also takes a chain test, which is one load without a capture.
  EXPECT_NEAR(kept["hardware_speedup"].get<double>() * kept["tester_cycles"].get<double>(),
              plain_cycles(fewest) + ring_cells / 2.0, 2);
}

TEST_F(reported, advice_is_as_fast_as_the_best_of_a_full_sweep) {
  const std::string small = " synthetic:patterns=30,cells=90,care=0.07";
  figures(
      "sweep -o swept --jobs 1 --chains 5,6,7,8,9,10,12,13,15,18,23,30,45 "
      "--stages 16,18,20,23,25,27,30,34,39,45,49,61" +
      small + linear);
  const json points = json::parse(file_bytes(folder / "swept/results.json"))["points"];
  for (const unsigned limit : {800, 900, 1050, 1200, 1500, 2500}) {
    double best = 1e9;
    for (const json& point : points)
      if (point["added_area"] <= limit) best = std::min<double>(best, point["tester_cycles"]);
    ASSERT_LT(best, 1e9) << limit;
    const json advice = figures(
        fmt::format("advise --scan-pins 4 --decoder-kind linear --max-area {}{}", limit, small));
    // The rule takes a smaller chip within 2%, and a ring's size changes the time by as much.
    EXPECT_LE(advice["recommended"]["tester_cycles"], 1.04 * best) << limit;
  }
}

}  // namespace
}  // namespace scanfeed::testing
