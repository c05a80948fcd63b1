#include <fmt/format.h>
#include <gmock/gmock.h>

#include <algorithm>

#include "model/circuit/generation/split_simulator.hpp"
#include "tests/model/circuit/generation/generated_case.hpp"
#include "tests/support/circuit/plain_simulator.hpp"
#include "tests/support/property.hpp"

namespace scanfeed::testing {
namespace {

// Every load with every input, for a sequence of pulses.
std::vector<drawn_pattern> all_patterns(const random_design& design, std::string_view pulses) {
  const std::size_t cells = design.chain.size();
  const std::size_t width = cells + pulses.size() * design.inputs;
  std::vector<drawn_pattern> patterns;
  for (std::uint32_t number = 0; number >> width == 0; ++number) {
    const std::string bits = fmt::format("{:0{}b}", number, width);
    drawn_pattern& pattern = patterns.emplace_back(drawn_pattern{bits.substr(0, cells)});
    for (std::size_t cycle = 0; cycle < pulses.size(); ++cycle)
      pattern.cycles.push_back(
          {bits.substr(cells + cycle * design.inputs, design.inputs), pulses[cycle]});
  }
  return patterns;
}

random_design draw_tiny_design(random_source& random, unsigned most_inputs) {
  random_design design;
  do {
    design = draw_design(random, 11, 1);
  } while (design.inputs > most_inputs || design.chain.size() > 3);
  return design;
}

// Gives the number of faults that were said to have no test.
unsigned expect_no_test_is_missed(const random_design& design, fault_model model,
                                  const std::vector<std::string_view>& ways) {
  const generated_case made(design.verilog(), {.model = model});
  plain_simulator plain(design);
  std::vector<std::pair<drawn_pattern, std::string>> answers;
  for (const std::string_view pulses : ways) {
    for (const drawn_pattern& pattern : all_patterns(design, pulses))
      answers.emplace_back(pattern, plain.respond(pattern));
  }
  const fault_list& faults = made.survey.faults();
  unsigned proven = 0;
  for (std::uint32_t target = 0; target < faults.targets().size(); ++target) {
    const fault_verdict verdict = made.test.verdicts[target];
    EXPECT_NE(verdict, fault_verdict::aborted);
    if (verdict != fault_verdict::untestable && verdict != fault_verdict::blocked) continue;
    ++proven;
    const std::string name = faults.name(made.read.design, faults.fault_of(target));
    const auto shows = [&](const auto& answer) {
      return !std::ranges::equal(answer.second, plain.respond(answer.first, name),
                                 [](char a, char b) { return a == b || a == 'X' || b == 'X'; });
    };
    EXPECT_TRUE(std::ranges::none_of(answers, shows)) << name << '\n' << design.verilog();
  }
  return proven;
}

TEST(proofs, brute_force_finds_no_test_for_a_stuck_at_fault_that_is_said_to_have_none) {
  unsigned proven = 0;
  for_all(25, [&](random_source& random) {
    proven +=
        expect_no_test_is_missed(draw_tiny_design(random, 4), fault_model::stuck_at, {"c", "r"});
  });
  EXPECT_GT(proven, scaled(200U));
}

TEST(proofs, brute_force_finds_no_test_for_a_transition_fault_that_is_said_to_have_none) {
  unsigned proven = 0;
  for_all(10, [&](random_source& random) {
    proven +=
        expect_no_test_is_missed(draw_tiny_design(random, 2), fault_model::transition, {"cc"});
  });
  EXPECT_GT(proven, scaled(100U));
}

TEST(proofs, the_search_and_the_solver_agree_and_their_cubes_detect_under_any_fill) {
  unsigned found = 0;
  unsigned impossible = 0;
  for_all(12, [&](random_source& random) {
    const generated_case made(draw_design(random, 60, 1).verilog(), {.model = fault_model::both});
    for (const capture_circuit& capture : made.survey.circuits()) {
      cube_builder cube(capture.circuit);
      split_simulator simulator(1, 1);
      for (std::uint32_t target = 0; target < made.test.verdicts.size(); ++target) {
        const auto fault = probe_for(capture.circuit, made.survey.faults(), target);
        if (!fault) continue;
        std::vector<search_outcome> outcomes;
        for (const search_effort effort : {search_effort{1'000'000, 0}, {0, 1'000'000}}) {
          cube.clear();
          outcomes.push_back(cube.add(*fault, effort));
          trit_string bits;
          bits.reset(capture.circuit.cells);
          for (const literal bit : cube.bits()) bits.set(variable_of(bit), !is_inverted(bit));
          const trit_string* const pattern = &bits;
          bool detected = false;
          simulator.detect(
              capture,
              [&](lane_simulator& lanes) {
                set_patterns(lanes, {&pattern, 1});
              },
              1, {&*fault, 1}, [&](const fault_probe&, const std::uint64_t*) { detected = true; });
          ASSERT_EQ(detected, outcomes.back() == search_outcome::found) << made.verilog;
        }
        ASSERT_EQ(outcomes[0], outcomes[1]) << made.verilog;
        ++(outcomes[0] == search_outcome::found ? found : impossible);
      }
    }
  });
  EXPECT_GT(found, scaled(1000U));
  EXPECT_GT(impossible, scaled(500U));
}

constexpr const char* hiding_design = R"v(
module top (input ck, se, si, a, b, mode, output so, y, z, m);
  wire q, not_a, never, hidden, lost, far;
  SFF cell (.D(a), .CK(ck), .SI(si), .SE(se), .R(1'b0), .Y(q));
  assign so = q;
  INV flip (.A(a), .Y(not_a));
  NAND redundant (.A(a), .B(not_a), .Y(never));
  NAND out (.A(never), .B(b), .Y(y));
  FF unscanned (.D(b), .CK(ck), .Y(far));
  XOR behind_x (.A(far), .B(q), .Y(z));
  NAND by_mode (.A(mode), .B(b), .Y(m));
  INV dangling (.A(b), .Y(lost));
endmodule)v";

TEST(proofs, a_fault_that_only_an_x_or_a_held_port_hides_is_blocked_and_not_untestable) {
  const std::uint32_t mode_port = 5;
  const generated_case made(hiding_design, {.held = {{mode_port, false}}});
  EXPECT_EQ(made.verdict("redundant/Y:sa1"), fault_verdict::untestable);
  EXPECT_EQ(made.verdict("redundant/Y:sa0"), fault_verdict::testable);
  EXPECT_EQ(made.verdict("dangling/A:sa0"), fault_verdict::untestable);
  EXPECT_EQ(made.verdict("behind_x/B:sa0"), fault_verdict::blocked);
  EXPECT_EQ(made.verdict("unscanned/D:sa1"), fault_verdict::blocked);
  EXPECT_EQ(made.verdict("by_mode/B:sa1"), fault_verdict::blocked);
  EXPECT_EQ(made.verdict("by_mode/A:sa1"), fault_verdict::testable);
  EXPECT_EQ(generated_case(hiding_design).verdict("by_mode/B:sa1"), fault_verdict::testable);
}

// Two trees of XORs over the same inputs in opposite orders always agree, which is hard to prove.
std::string equal_parities(unsigned inputs) {
  std::string text = fmt::format("module top (input [{}:0] i, output y);\n", inputs - 1);
  for (unsigned place = 1; place < inputs; ++place) {
    for (const char tree : {'a', 'b'}) {
      const auto input = [&](unsigned at) {
        return fmt::format("i[{}]", tree == 'a' ? at : at * 7 % inputs);
      };
      text +=
          fmt::format("wire {0}{1}; XOR x{0}{1} (.A({2}), .B({3}), .Y({0}{1}));\n", tree, place,
                      place == 1 ? input(0) : fmt::format("{}{}", tree, place - 1), input(place));
    }
  }
  return text + fmt::format("XOR both (.A(a{0}), .B(b{0}), .Y(y));\nendmodule\n", inputs - 1);
}

TEST(proofs, a_fault_is_aborted_at_the_limit_of_conflicts) {
  EXPECT_EQ(generated_case(equal_parities(16), {.abort_conflicts = 10}).verdict("y:sa0"),
            fault_verdict::aborted);
  EXPECT_EQ(generated_case(equal_parities(16)).verdict("y:sa0"), fault_verdict::untestable);
}

}  // namespace
}  // namespace scanfeed::testing
