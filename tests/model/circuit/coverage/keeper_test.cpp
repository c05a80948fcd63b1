#include <gmock/gmock.h>

#include <algorithm>
#include <deque>

#include "model/circuit/coverage/relax.hpp"
#include "tests/support/circuit/random_design.hpp"
#include "tests/support/property.hpp"

namespace scanfeed::testing {
namespace {

using ::testing::IsEmpty;

bit_string filled_at_random(const trit_string& cube, random_source& random) {
  bit_string bits = cube.value;
  for (std::uint64_t i = 0; i < bits.size(); ++i) {
    if (!cube.care[i]) bits.set(i, random.chance(0.5));
  }
  return bits;
}

bool only_lacks_bits(const trit_string& cube, const trit_string& source) {
  for (std::uint64_t i = 0; i < cube.size(); ++i) {
    if (cube.care[i] && cube[i] != source[i]) return false;
  }
  return cube.size() == source.size();
}

circuit_test drawn_test(random_source& random) {
  const random_design design = draw_design(random, 80, 40);
  return design.bound(static_cast<fault_model>(random.below(3)));
}

TEST(relaxing, loses_no_fault_and_leaves_no_bit_that_could_go) {
  std::uint64_t before = 0;
  std::uint64_t after = 0;
  for_all(60, [&](random_source& random) {
    const circuit_test test = drawn_test(random);
    const coverage_plan plan(test);
    std::vector<applied_pattern> cubes = relax(plan);
    ASSERT_EQ(cubes.size(), test.cubes().patterns());
    EXPECT_THAT(check_coverage(plan, cubes).lost, IsEmpty());
    before += test.cubes().care_bits();
    for (applied_pattern& cube : cubes) {
      EXPECT_TRUE(only_lacks_bits(cube.cells, test.cubes().pattern(cube.source)));
      after += cube.cells.care.count_ones();
      const std::uint64_t cell = random.below(cube.cells.size());
      if (!cube.cells.care[cell] || plan.passes_through(cube.source)) continue;
      const trit_string whole = cube.cells;
      cube.cells.care.set(cell, false);
      cube.cells.value.set(cell, false);
      EXPECT_FALSE(check_coverage(plan, cubes).lost.empty());
      cube.cells = whole;
    }
  });
  EXPECT_LT(after, before / 2);
}

TEST(keeping_coverage, loses_no_fault_however_late_the_credits_come) {
  unsigned dropped = 0;
  for_all(100, [&](random_source& random) {
    const circuit_test test = drawn_test(random);
    const coverage_plan plan(test);
    const std::size_t lag = random.below(4);
    coverage_keeper keeper(plan);
    std::vector<applied_pattern> applied;
    while (const std::optional<kept_cube> cube = keeper.next()) {
      EXPECT_TRUE(only_lacks_bits(cube->cells, test.cubes().pattern(cube->source)));
      if (cube->can_be_dropped()) {
        ++dropped;
        continue;
      }
      std::vector<bit_string> fills(random.between(1, 3));
      for (bit_string& fill : fills) fill = filled_at_random(cube->cells, random);
      applied.push_back(
          {cube->source, fully_specified(fills[keeper.best_fill(cube->source, fills)])});
      if (applied.size() > lag) keeper.credit(applied[applied.size() - 1 - lag]);
    }
    EXPECT_THAT(check_coverage(plan, applied).lost, IsEmpty());
  });
  EXPECT_GT(dropped, scaled(100U));
}

TEST(keeping_coverage, a_later_pass_takes_its_bits_from_the_fills_before) {
  for_all(40, [](random_source& random) {
    const circuit_test test = drawn_test(random);
    const coverage_plan plan(test);
    std::vector<applied_pattern> filled = relax(plan);
    for (applied_pattern& pattern : filled)
      pattern.cells = fully_specified(filled_at_random(pattern.cells, random));
    const std::vector<applied_pattern> cubes = relax(plan.after(filled));
    EXPECT_THAT(check_coverage(plan, cubes).lost, IsEmpty());
    for (const applied_pattern& cube : cubes)
      EXPECT_TRUE(only_lacks_bits(cube.cells, filled[cube.source].cells));
  });
}

TEST(keeping_coverage, prefers_a_fill_that_detects_something_new) {
  // Only 11 detects the output of the gate stuck at 1, and each other load has had its turn.
  const circuit_test test = bind_texts(R"(module two (input ck, se, si, output so, y);
    SFF a (.D(1'b0), .CK(ck), .SI(si), .SE(se), .R(1'b0), .Y(p));
    SFF b (.D(1'b0), .CK(ck), .SI(p), .SE(se), .R(1'b0), .Y(so));
    NAND g (.A(p), .B(so), .Y(y)); endmodule)",
                                       "00\n01\n10\n11\n");
  const coverage_plan plan(test);
  coverage_keeper keeper(plan);
  for (const char* load : {"00", "01", "10"}) keeper.credit({0, trit_string::parse(load)});
  std::vector<bit_string> fills(100, bit_string::parse("01"));
  fills[77] = bit_string::parse("11");
  EXPECT_EQ(keeper.best_fill(0, fills), 77U);

  std::vector<applied_pattern> applied = test.source_patterns();
  applied.pop_back();
  EXPECT_THAT(check_coverage(plan, applied).lost,
              ::testing::Contains(test.faults().find(test.design(), "g/Y:sa1")));
}

TEST(keeping_coverage, leaves_chain_tests_and_very_long_patterns_untouched) {
  random_source random(3);
  random_design design = draw_design(random, 30, 1);
  const drawn_cycle pulse{std::string(design.inputs, '0'), 'c'};
  std::string flush;
  while (flush.size() < design.chain.size()) flush += "0011"[flush.size() % 4];
  design.patterns = {
      {flush, {{pulse.inputs, '-'}}}, {flush, std::vector(65, pulse)}, {flush, {pulse}}};
  const circuit_test test = design.bound(fault_model::stuck_at);
  EXPECT_THAT(test.warnings(),
              ::testing::ElementsAre(::testing::HasSubstr("1 of the patterns cannot")));
  const coverage_plan plan(test);
  EXPECT_EQ(plan.patterns_passed_through(), 2U);
  const std::vector<applied_pattern> cubes = relax(plan);
  EXPECT_EQ(cubes[0].cells.text(), flush);
  EXPECT_EQ(cubes[1].cells.text(), flush);
}

}  // namespace
}  // namespace scanfeed::testing
