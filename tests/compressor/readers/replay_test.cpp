#include <gmock/gmock.h>

#include "compressor/patterns/replay_builder.hpp"
#include "compressor/writers/updated_stil.hpp"
#include "tests/compressor/readers/replay_text.hpp"
#include "tests/support/files.hpp"
#include "tests/support/reading.hpp"
#include "tests/support/two_chain_stil.hpp"

namespace scanfeed::testing {
namespace {

using ::testing::ElementsAre;
using ::testing::HasSubstr;

TEST(replay, follows_the_procedures_of_a_stil_file) {
  const test_replay replay = replay_of(two_chain_stil);
  EXPECT_THAT(played(replay), ElementsAre("load 0110XX clk+ clk-", "capture 010100 z=1 clk+ clk-",
                                          "load 0110XX clk+ clk-", "capture 010000 z=X clk+ clk-",
                                          "unload 0110XX clk+ clk-"));
  EXPECT_THAT(replay.pause_ends, ElementsAre(1, 3, 5));
  EXPECT_EQ(replay.expected.cells.text(),
            "01XX1"
            "1X00X");
  EXPECT_THAT(replay.chains, ElementsAre(replay_chain{4, 0}, replay_chain{5, 1}));
  EXPECT_EQ(replay.inputs[0], (replay_input{"clk", '0'}));
  EXPECT_FALSE(read_bytes(two_chain_stil).replay);
}

TEST(replay, keeps_bare_vectors_reset_pulses_and_loops) {
  const rows cycles =
      played(replay_of(replaced(two_chain_stil, "Call fire { d = 1; z = H; }",
                                "V { clk = 0; rst = P; data = 0100; } Loop 1000 { V { rst = 1; } } "
                                "Loop 3 { V { d = 0; } V { d = 1; } }")));
  EXPECT_THAT(rows(cycles.begin() + 1, cycles.begin() + 10),
              ElementsAre("capture 010100 rst- rst+", "capture 010100", "capture 010100 *999",
                          "capture 010000", "capture 010100", "capture 010000", "capture 010100",
                          "capture 010000", "capture 010100"));
}

TEST(replay, orders_strobes_and_edges_by_their_times) {
  EXPECT_EQ(played(replay_of(replaced(two_chain_stil, "'5ns' L/H/X", "'15ns' L/H/X")))[1],
            "capture 010100 clk+ z=1 clk-");
}

TEST(replay, gives_the_responses_of_an_inverting_chain_as_they_would_be_loaded) {
  const test_replay replay =
      replay_of(replaced(two_chain_stil, "ScanLength 3;", "ScanLength 3; ScanInversion 1;"));
  EXPECT_TRUE(replay.chains[0].inverts);
  EXPECT_EQ(replay.expected.cells.text(),
            "10XX1"
            "0X10X");
}

TEST(replay, takes_inputs_from_the_cells_that_hold_them) {
  const test_replay replay = replay_of(two_chain_stil, {.primary_inputs_in_chain = true});
  EXPECT_EQ(replay.cell_is_input.text(), "0001001");
  EXPECT_EQ(played(replay)[1], "capture 0d0g00 z=1 clk+ clk-");
  EXPECT_EQ(replay.expected.cells.text(),
            "01XXX1X"
            "1X0X0XX");
}

TEST(replay, applies_each_vector_of_stil_without_scan) {
  EXPECT_THAT(played(replay_of("STIL 1.0; Signals { a In; b In; y Out; } Pattern p {"
                               "V { a = 0; b = 1; y = H; } V { a = 1; y = L; } }")),
              ElementsAre("load XX", "capture ab y=1", "load XX", "capture ab y=0"));
}

TEST(replay, launches_a_fan_test_as_its_header_says) {
  const std::string fan =
      "a b |\nr s |\ny\nLAUNCH_ON_SHIFT\n_num_of_pattern_1\n"
      "_pattern_1 01 | 1X | 0X | 1 | X | 0 | 10\n";
  const test_replay replay = replay_of(fan);
  EXPECT_THAT(played(replay), ElementsAre("load XX", "capture ab y=X shift1",
                                          "capture ef y=0 clocks", "unload XX"));
  EXPECT_EQ(replay.expected.cells.text(), "XX10XX");
  EXPECT_EQ(replay.cell_is_input.text(), "110011");
  EXPECT_EQ(played(replay_of(replaced(fan, "SHIFT", "CAPTURE")))[1], "capture ab y=X clocks");
  EXPECT_THAT(refusal(replaced(fan, "| 10\n", "| 101\n"), {.keep_replay = true}),
              HasSubstr("in:6:39: this field has 3 values, but the file has 2 scan cells"));
}

TEST(replay, strobes_the_outputs_of_atalanta_and_captures_cubes_once) {
  EXPECT_THAT(played(replay_of("* Primary inputs :\n a b\n* Primary outputs:\n y\n1: 0x 1\n")),
              ElementsAre("load XX", "capture ab y=1 clocks", "unload XX"));
  EXPECT_THAT(played(replay_of("01\n1X\n")),
              ElementsAre("load ", "capture  clocks", "load ", "capture  clocks", "unload "));
}

TEST(replay, joins_sets_with_the_same_pins) {
  test_replay joined = replay_of(two_chain_stil);
  append_replay(joined, replay_of(replaced(two_chain_stil, "d = 1; z = H;", "d = 0; z = L;")));
  EXPECT_THAT(joined.pause_ends, ElementsAre(1, 3, 6, 8, 10));
  EXPECT_EQ(played(joined)[6], "capture 010000 z=0 clk+ clk-");
  EXPECT_THROW(append_replay(joined, replay_of("01011\n")), input_error);
}

TEST(replay, refuses_a_loop_past_its_memory_at_once) {
  EXPECT_THAT(refusal(replaced(two_chain_stil, "Call fire { d = 1; z = H; }",
                               "Loop 1000000000 { V { d = 0; } V { d = 1; } }"),
                      {.keep_replay = true}),
              HasSubstr("past the limit of 2048 MiB"));
}

TEST(updated_stil, reads_back_with_the_new_loads_and_responses) {
  const std::string source =
      replaced(two_chain_stil, "ScanLength 3;", "ScanLength 3; ScanInversion 1;");
  const pattern_file file = read_bytes(source, {.keep_stil_template = true});
  const rows loads = {"X1X0X", "000X1"};
  const expected_values expected{trit_string::parse("XXX"
                                                    "XX0"),
                                 trit_string::parse("1X10XXX011")};
  const pattern_file again = read_bytes(updated(file, loads, expected), {.keep_replay = true});
  EXPECT_EQ(rows_of(again), loads);
  EXPECT_EQ(again.replay->expected, expected);
  EXPECT_EQ(again.replay->forced, file.replay->forced);
  EXPECT_EQ(again.source_cycles, file.source_cycles);
}

TEST(updated_stil, keeps_all_of_a_real_file) {
  SKIP_WITHOUT_REAL_PATTERNS();
  // The expected values of the chains, as another reader counts them.
  for (const auto& [name, unload_bits] : {std::pair{"stil/kyupy/b15_2ig.tf_nf.stil.gz", 86270},
                                          {"stil/polito/b06_los_transition_delay.stil", 351},
                                          {"stil/polito/b12_saf_scan_patterns.stil", 13310},
                                          {"stil/polito/c6288.stil", 0}}) {
    const pattern_file file =
        read_pattern_file(real_patterns() / name, {.keep_stil_template = true});
    const expected_values& expected = file.replay->expected;
    EXPECT_EQ(expected.cells.care.count_ones(), unload_bits) << name;
    const pattern_file again =
        read_bytes(updated(file, rows_of(file), expected), {.keep_replay = true});
    EXPECT_TRUE(again.cubes == file.cubes && again.replay == file.replay) << name;
  }
}

TEST(updated_stil, gives_a_frame_with_the_new_responses) {
  for (const bool in_chain : {false, true}) {
    pattern_file file = read_bytes(
        two_chain_stil, {.primary_inputs_in_chain = in_chain, .keep_stil_template = true});
    expected_values expected = file.replay->expected;
    expected.cells.set(2, true);
    file.stil_frame = updated_stil_frame(file, file.cubes, expected);
    rows filled;
    EXPECT_EQ(replay_of(refilled(file, random_fill(file.cubes, filled))).expected.cells.text(),
              "011X11X00X");
  }
}

TEST(updated_stil, refuses_to_leave_a_stale_response) {
  const pattern_file file = read_bytes(replaced(two_chain_stil, "d = #; z = #;", "d = #; z = H;"),
                                       {.keep_stil_template = true});
  expected_values expected = file.replay->expected;
  EXPECT_NO_THROW(updated(file, rows_of(file), expected));
  expected.outputs.reset(expected.outputs.size());
  EXPECT_THROW(updated(file, rows_of(file), expected), input_error);
}

}  // namespace
}  // namespace scanfeed::testing
