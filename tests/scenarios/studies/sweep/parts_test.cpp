#include <gtest/gtest.h>

#include <csignal>

#include "compressor/base/errors.hpp"
#include "scenarios/settings/command_text.hpp"
#include "scenarios/settings/value_list.hpp"
#include "scenarios/settings/values.hpp"
#include "scenarios/studies/sweep/analysis.hpp"
#include "scenarios/studies/sweep/fingerprint.hpp"
#include "scenarios/studies/sweep/slurm_client.hpp"
#include "scenarios/studies/sweep/verdict.hpp"
#include "scenarios/studies/sweep/worker_pool.hpp"
#include "tests/support/files.hpp"
#include "tests/support/process.hpp"

namespace scanfeed::testing {
namespace {

using texts = std::vector<std::string>;

texts values(const std::string& text, const char* name = "tester-mhz") {
  return listed_values(*find_setting(name), {text});
}

TEST(lists, hold_values_and_ranges_each_once) {
  EXPECT_EQ(values("4,1, 2,4"), (texts{"4", "1", "2"}));
  EXPECT_EQ(values("1..3,8"), (texts{"1", "2", "3", "8"}));
  EXPECT_EQ(values("10..35:10"), (texts{"10", "20", "30"}));
  EXPECT_EQ(values("8..100:x2"), (texts{"8", "16", "32", "64"}));
  EXPECT_EQ(values("0.1..0.3:0.1"), (texts{"0.1", "0.2", "0.3"}));
  EXPECT_EQ(values("9000000000000000000..9999999999999999999:x9999999999999999999").size(), 1);
}

TEST(lists, refuse_ranges_that_never_end_or_are_too_long) {
  for (const char* range : {"8..1", "1..8:0", "0..8:x2", "1..8:x1", "1..8:x1.5", "1..", "..4",
                            "a..b", "1..8:", "1:2..8", "1..10001", "1..6000,6001..12000"}) {
    EXPECT_THROW(values(range), input_error) << range;
  }
  EXPECT_EQ(values("1..10000").size(), most_sweep_points);
}

TEST(lists, leave_file_names_whole) {
  const scratch_folder folder;
  const std::string odd = folder.write("a,b.map", "");
  EXPECT_EQ(values(odd, "stitching"), texts{odd});
  EXPECT_EQ(values("../1..2,file", "stitching"), (texts{"../1..2", "file"}));
  EXPECT_EQ(values(list_text({odd, "file"}), "stitching"), (texts{odd, "file"}));
}

TEST(times, take_units_without_rounding) {
  EXPECT_EQ(seconds_from("0.3ms"), 0.0003);
  EXPECT_EQ(seconds_from("250 us"), 0.00025);
  EXPECT_EQ(seconds_from("2s"), 2);
  EXPECT_EQ(seconds_from("1e-3"), 0.001);
  for (const char* text : {"", "ms", "-1s", "1min", "nan", "inf"}) {
    EXPECT_THROW(seconds_from(text), input_error) << text;
  }
}

TEST(commands, reach_bash_as_they_were) {
  for (const std::string word :
       {"a b", "it's", "$(touch x)`id`", "\"\\", "two\nlines\x01", "~", "*", "", "µ", "caf\xe9"}) {
    EXPECT_EQ(shell_quoted(word).find('\n'), std::string::npos);
    EXPECT_EQ(run_shell("printf %s. " + shell_quoted(word)).out, word + ".");
  }
  EXPECT_EQ(run_command_text({"-odd"},
                             {{"pins", {{"2"}}}, {"reusable", {{"false"}}}, {"threads", {{"3"}}}}),
            "scanfeed run --pins 2 -- -odd");
  EXPECT_EQ(shell_quoted("µ"), "'µ'");
  EXPECT_EQ(shell_quoted("\xb5"), "''$'\\xb5'''");
  EXPECT_EQ(task_ranges({0, 1, 2, 5, 7, 8}), "0-2,5,7-8");
}

// The check value of CRC-64/XZ. Saved points carry this sum, so it can never change.
TEST(fingerprint, is_crc64) { EXPECT_EQ(fingerprint("123456789"), "995dc9bbdf1939fa"); }

TEST(workers, report_how_each_ended) {
  worker_pool pool;
  pool.start(0, [] {});
  pool.start(1, [] { throw check_failure("a bit was lost"); });
  pool.start(2, [] { throw input_error("disk full"); });
  pool.start(3, [] { std::raise(SIGKILL); });
  std::map<std::size_t, worker_pool::ending> endings;
  while (pool.running() > 0) {
    for (const auto& ending : pool.collect()) endings[ending.task] = ending;
  }
  EXPECT_EQ(endings.at(0).failure, "");
  EXPECT_EQ(endings.at(1).failure, "a bit was lost");
  EXPECT_FALSE(endings.at(1).bad_input);
  EXPECT_TRUE(endings.at(2).bad_input);
  EXPECT_EQ(endings.at(3).failure, "its process was ended by signal 9 (Killed)");
}

// Each has 4 control pins, 3 primary pins and one pin for its compacted responses.
sweep_result judged(const sweep_goals& goals, std::uint64_t area_limit = 100,
                    double baseline_s = 12) {
  struct made_up {
    unsigned pins;
    double time_s;
    double area;
  };
  sweep_plan plan{.goals = goals};
  std::vector<saved_point> saved;
  for (const made_up& each : std::vector<made_up>{{1, 8, 100},
                                                  {2, 4, 100},
                                                  {2, 5, 100},
                                                  {2, 4.5, 50},
                                                  {4, 3.03, 100},
                                                  {8, 3, 100},
                                                  {16, 3, 100}}) {
    plan.points.emplace_back();
    saved.push_back({point_figures{.pins = each.pins,
                                   .control_pins = 4,
                                   .primary_pins = 3,
                                   .chains = 16,
                                   .decoder_area = each.area,
                                   .cells = 100,
                                   .area_limit = area_limit,
                                   .test_time_s = each.time_s,
                                   .baseline_time_s = baseline_s}});
  }
  return analyse(plan, saved);
}

TEST(analysis, marks_the_front_and_recommends_the_knee) {
  const sweep_result result = judged({});
  std::vector<bool> front;
  for (const swept_point& point : result.points) front.push_back(point.pareto);
  EXPECT_EQ(front, (std::vector{true, true, false, true, true, true, false}));
  EXPECT_EQ(result.fastest, 5);
  EXPECT_EQ(result.knee, 4);
  EXPECT_EQ(recommendation(result),
            "Use 4 pins and 16 chains: the test takes 3.03 s, against 12 s without compression.");
}

TEST(analysis, recommends_no_decoder_where_raw_bits_are_within_two_per_cent) {
  EXPECT_FALSE(judged({}, 100, 3.07).plain_scan);
  const sweep_result result = judged({}, 100, 3.05);
  EXPECT_EQ(result.recommended, std::nullopt);
  EXPECT_EQ(recommendation(result),
            "Use no decoder, with 1 pin and 16 chains: the test takes 3.05 s, and no point within "
            "the area is 2% faster.");
  EXPECT_TRUE(findings(result).at(1).starts_with("At the fastest point, which takes 3 s with "));
}

TEST(analysis, leaves_the_area_limit_only_to_meet_a_goal) {
  EXPECT_EQ(judged({}, 99).recommended, 3);
  EXPECT_EQ(judged({}, 99).best_at_any_area, 4);
  EXPECT_TRUE(judged({}, 49).plain_scan);
  const sweep_result needed = judged({.max_time_s = 4}, 49);
  EXPECT_EQ(needed.recommended, 1);
  EXPECT_TRUE(findings(needed).front().starts_with("That takes 100 GE. Nothing within 49 GE"));
}

TEST(analysis, meets_a_budget_with_the_fewest_pins_and_then_the_smallest_decoder) {
  EXPECT_EQ(judged({.max_time_s = 5}).recommended, 3);
  EXPECT_EQ(judged({.max_time_s = 4}).recommended, 1);
  EXPECT_EQ(recommendation(judged({.max_time_s = 2})),
            "No point meets 2 s: the fastest, 8 pins and 16 chains, takes 3 s.");
}

TEST(analysis, counts_every_channel_of_a_die) {
  // Two pins make 10 channels a die, so 2 dies in 4 + 1 s. Four make 12, so only one in 4.03 s.
  const sweep_result result = judged({.channels = 23, .cost_per_hour = 72, .index_time_s = 1});
  ASSERT_EQ(result.recommended, 1);
  EXPECT_EQ(result.points[1].dies_in_parallel, 2);
  EXPECT_EQ(result.points[1].dies_per_hour, 1440);
  EXPECT_EQ(result.points[1].cost_per_die, 0.05);
  EXPECT_EQ(result.points[6].dies_in_parallel, 0);
  EXPECT_EQ(result.points[6].cost_per_die, std::nullopt);
  // Within 3.5 s only one die fits. Eight pins are just 1% faster than four.
  EXPECT_EQ(judged({.max_time_s = 3.5, .channels = 23}).recommended, 4);
  EXPECT_EQ(recommendation(judged({.channels = 8})),
            "No point fits a tester with 8 channels: a die needs at least 9.");
}

}  // namespace
}  // namespace scanfeed::testing
