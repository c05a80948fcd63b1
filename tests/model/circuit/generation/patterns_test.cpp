#include <gmock/gmock.h>

#include <algorithm>

#include "compressor/base/errors.hpp"
#include "model/circuit/simulation/grading.hpp"
#include "model/circuit/simulation/response_check.hpp"
#include "tests/model/circuit/generation/generated_case.hpp"
#include "tests/support/property.hpp"
#include "tests/support/reading.hpp"

namespace scanfeed::testing {
namespace {

// Reads the STIL text back and grades it.
void expect_claims_hold(const generated_case& made) {
  const circuit_test test = bind_texts(made.verilog, made.stil(), made.survey.faults().model());
  const response_check check = check_responses(test);
  EXPECT_GT(check.checked, 0U);
  EXPECT_EQ(check.mismatches + check.unknown, 0U) << made.verilog << made.stil();
  const grading graded = grade(test, test.source_patterns());
  for (std::uint32_t target = 0; target < graded.first_patterns.size(); ++target) {
    const fault_verdict verdict = made.test.verdicts[target];
    if (verdict != fault_verdict::testable && verdict != fault_verdict::untestable) continue;
    if (test.faults().targets()[target].implied) continue;
    ASSERT_EQ(graded.first_patterns[target] != no_index, verdict == fault_verdict::testable)
        << test.faults().name(test.design(), test.faults().fault_of(target)) << '\n'
        << made.verilog << made.stil();
  }
}

TEST(generated_test, detects_every_testable_fault_when_its_stil_is_read_and_graded) {
  for_all(60, [](random_source& random) {
    expect_claims_hold(generated_case(
        draw_design(random, 60, 1).verilog(), {.model = static_cast<fault_model>(random.below(3))},
        static_cast<dont_cares>(random.below(2)), random.chance(0.3)));
  });
}

TEST(generated_test, is_the_file_that_its_stil_is_read_as) {
  for_all(10, [](random_source& random) {
    const generated_case made(draw_design(random, 30, 1).verilog(), {.model = fault_model::both},
                              dont_cares::kept);
    const pattern_file read = read_bytes(made.stil(), {.keep_replay = true});
    EXPECT_EQ(read.cubes, made.file.cubes);
    EXPECT_EQ(read.structure, made.file.structure);
    EXPECT_EQ(read.conditions.protocol, made.file.conditions.protocol);
    EXPECT_EQ(read.replay.value().inputs, made.file.replay.value().inputs);
    EXPECT_EQ(read.replay.value().expected, made.file.replay.value().expected);
    EXPECT_THAT(read.warnings, ::testing::IsEmpty());
  });
}

TEST(generated_test, begins_with_a_chain_test) {
  random_source random(3);
  const generated_case made(draw_design(random, 60, 1).verilog());
  const std::string first = made.file.cubes.pattern(0).text();
  EXPECT_EQ(first, repeated("0110", first.size()).substr(0, first.size()));
  EXPECT_TRUE(bind_texts(made.verilog, made.stil()).is_chain_test(0));
}

std::string large_design() {
  random_source random(5);
  std::string verilog;
  while (verilog.size() < 40'000) verilog = draw_design(random, 1000, 1).verilog();
  return verilog;
}

TEST(generated_test, is_the_same_on_any_number_of_threads) {
  const std::string verilog = large_design();
  EXPECT_EQ(generated_case(verilog, {.threads = 1}).stil(),
            generated_case(verilog, {.threads = 5}).stil());
}

TEST(generated_test, ends_with_the_patterns_so_far_when_it_is_stopped) {
  const generated_case whole(large_design());
  ASSERT_GT(whole.test.loads.size(), 4U);
  std::atomic<bool> stop = false;
  unsigned cubes = 0;
  const generated_test part =
      compact_test(whole.survey, dont_cares::filled,
                   {.progress = [&](double) { stop = ++cubes == 2; }, .stop = &stop});
  EXPECT_EQ(part.loads.size(), 3U);
}

// The cells e0 and e1 switch the drivers of a bus, and capture inputs.
constexpr const char* bus_design = R"v(
module top (input ck, se, si, a, b, c, d, output so, y, inout pad);
  wire q0, q1, bus, q2;
  SFF e0 (.D(a), .CK(ck), .SI(si), .SE(se), .R(1'b0), .Y(q0));
  SFF e1 (.D(b), .CK(ck), .SI(q0), .SE(se), .R(1'b0), .Y(q1));
  SFF in (.D(pad), .CK(ck), .SI(q1), .SE(se), .R(1'b0), .Y(q2));
  BUF last (.A(q2), .Y(so));
  TRI t0 (.A(c), .B(q0), .Y(bus));
  TRI t1 (.A(d), .B(q1), .Y(bus));
  BUF out (.A(bus), .Y(y));
  TRI driver (.A(c), .B(q1), .Y(pad));
endmodule)v";

TEST(generated_test, never_has_two_drivers_on_at_once) {
  for (const dont_cares fill : {dont_cares::filled, dont_cares::kept}) {
    const generated_case made(bus_design, {}, fill);
    expect_claims_hold(made);
    for (const char* fault : {"t0/A:sa0", "t1/A:sa1", "driver/A:sa0", "in/D:sa1", "a:sa0"})
      EXPECT_EQ(made.verdict(fault), fault_verdict::testable) << fault;
    const test_replay& replay = made.file.replay.value();
    const std::uint32_t pad = replay.inputs.size() - 1;
    for (std::uint64_t pattern = 1; pattern < made.file.cubes.patterns(); ++pattern) {
      const bool tester_drives = replay.forced_value(replay.pause(pattern + 1)[0], pad) != 'X';
      for (const trit_string* cells : {&made.file.cubes.trits(), &replay.expected.cells}) {
        const char e1 = (*cells)[3 * pattern + 1];
        EXPECT_TRUE(e1 == '0' || ((*cells)[3 * pattern + 2] == '0' && !tester_drives))
            << made.stil();
      }
    }
  }
}

// The flip-flop of clock b reads that of clock a, and that of clock c neither.
constexpr const char* three_clocks = R"v(
module top (input a, b, c, se, sa, sb, sc, d, output qa, qb, qc);
  wire mixed;
  SFF fa (.D(d), .CK(a), .SI(sa), .SE(se), .R(1'b0), .Y(qa));
  XOR mix (.A(qa), .B(d), .Y(mixed));
  SFF fb (.D(mixed), .CK(b), .SI(sb), .SE(se), .R(1'b0), .Y(qb));
  SFF fc (.D(d), .CK(c), .SI(sc), .SE(se), .R(1'b0), .Y(qc));
endmodule)v";

TEST(generated_test, pulses_only_those_clocks_together_that_exchange_no_values) {
  const generated_case made(three_clocks);
  expect_claims_hold(made);
  using pulses = std::vector<std::vector<std::uint32_t>>;
  std::vector<pulses> all;
  for (const capture_procedure& procedure : made.survey.form().procedures())
    all.push_back(procedure.pulses);
  EXPECT_THAT(all, ::testing::ElementsAre(pulses{{0, 2}}, pulses{{1}}));
  for (const char* fault : {"fa/D:sa0", "fb/D:sa1", "fc/D:sa0"})
    EXPECT_EQ(made.verdict(fault), fault_verdict::testable) << fault;
}

TEST(generated_test, a_design_without_chains_is_refused_with_the_remedy) {
  EXPECT_THAT(
      [] { generated_case("module top (input ck, d, output q); FF f (d, ck, q); endmodule"); },
      ::testing::ThrowsMessage<input_error>(::testing::HasSubstr("insert-scan")));
}

}  // namespace
}  // namespace scanfeed::testing
