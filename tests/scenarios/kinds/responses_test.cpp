// Coverage at the pins, on synthetic designs with and without sources of X.

#include <fmt/format.h>
#include <gmock/gmock.h>

#include "compressor/base/random.hpp"
#include "scenarios/flow/grading/tested_chip.hpp"
#include "scenarios/flow/machine/machine.hpp"
#include "scenarios/flow/run/run.hpp"
#include "tests/support/simulation/program_fixture.hpp"

namespace scanfeed::testing {
namespace {

// One chain through `cells` flip-flops with random gates between them. Two neighbours capture each
// value, so that errors cancel behind an XOR, and `unknown` of them also see a flip-flop that no
// chain sets.
std::string design_text(unsigned cells, unsigned unknown) {
  random_source random(cells);
  std::string text =
      "module top (input clock, scan_enable, scan_in, output scan_out);\n"
      "  DFF loose (.CK(clock), .D(q0), .Q(stray));\n";
  const auto any = [&] { return random.below(cells); };
  for (unsigned i = 0; i < cells; ++i) {
    constexpr std::array gates{"NAND2", "NOR2", "XOR2"};
    text += fmt::format("  {0} a{1} (.A(q{2}), .B(q{3}), .Y(m{1}));\n", gates[random.below(3)], i,
                        any(), any());
    const bool sees_unknown = unknown > 0 && i % (cells / unknown) == 1;
    text += fmt::format("  {0} b{1} (.A(m{2}), .B({3}), .Y(d{1}));\n",
                        sees_unknown ? "NAND2" : gates[random.below(3)], i, i / 2,
                        sees_unknown ? "stray" : fmt::format("m{}", cells / 2 + i / 2));
    text +=
        fmt::format("  SDFF f{0} (.CK(clock), .SE(scan_enable), .SI({1}), .D(d{0}), .Q(q{0}));\n",
                    i, i == 0 ? "scan_in" : fmt::format("q{}", i - 1));
  }
  return text + fmt::format("  assign scan_out = q{};\nendmodule\n", cells - 1);
}

class responses : public program_fixture {
 protected:
  void make_design(unsigned cells, unsigned unknown, unsigned patterns) const {
    folder.write("a.v", design_text(cells, unknown));
    random_source random(1);
    std::string rows;
    for (unsigned i = 1; i <= patterns * cells; ++i) {
      rows += "01"[random.below(2)];
      if (i % cells == 0) rows += '\n';
    }
    folder.write("a.cubes", rows);
  }

  const std::string library = source_folder() / "scenarios/examples/filter/cells.lib";
  const std::string design = " --netlist a.v --library " + shell_word(library);
  const std::string example =
      fmt::format(" {0}/patterns.stil.gz --netlist {0}/netlist.v --library {0}/cells.lib",
                  shell_word(source_folder() / "scenarios/examples/filter"));
};

TEST_F(responses, masks_keep_every_fault_at_the_pins_with_few_or_many_unknown_values) {
  for (const unsigned unknown : {0U, 1U, 10U}) {
    make_design(500, unknown, 12);
    const double source = figures("grade a.cubes" + design)["coverage"];
    for (const char* chip :
         {"linear --compactor xor --keep coverage", "linear --compactor misr --keep coverage",
          "table --method 9c --compactor xor", "none --compactor misr"}) {
      SCOPED_TRACE(fmt::format("{} unknown, {}", unknown, chip));
      const auto result =
          figures("run a.cubes --pins 2 --out-pins 1 --chains 10 --stitching interleaved" + design +
                  " --decoder-kind " + chip);
      EXPECT_GE(result["coverage"], source);
      EXPECT_EQ(result["test_passed"], true);
      // Such a cell is X whenever the other input of its NAND is 1.
      EXPECT_LE(result["unknown_response_share"], unknown / 500.0);
      if (unknown > 0) {
        EXPECT_GT(result["unknown_response_share"], 0);
        EXPECT_GT(result["masked_patterns"], 0);
      }
    }
  }
}

// Each fault is simulated through chains, compactor and comparator, which grading does not use.
TEST_F(responses, the_tester_fails_exactly_the_chips_that_grading_at_the_pins_calls_detected) {
  for (const auto& [compactor, unknown] : {std::pair{compactor_kind::xor_tree, 0U},
                                           {compactor_kind::xor_tree, 2U},
                                           {compactor_kind::misr, 0U},
                                           {compactor_kind::misr, 2U},
                                           {compactor_kind::none, 0U}}) {
    make_design(24, unknown, 4);
    settings chosen{.circuit = {.netlists = {folder / "a.v"},
                                .libraries = {library},
                                .keep = keeping::coverage},
                    .layout = {.chains = 4, .stitching = "interleaved"},
                    .chip = {.pins = 2, .out_pins = 1, .compactor = compactor},
                    .encoder = {.kind = "linear"}};
    chosen.use_threads(1);
    test_input input = read_input({folder / "a.cubes"}, chosen);
    const compression compressed = test_to_run(input, chosen);
    const applied_test& test = compressed.test;
    const tested_chip chip(*input.circuit, test,
                           compactor_shape(checked_machine(chosen.chip, test)));
    const grading graded = chip.grade_at_pins(1);
    const circuit_test& circuit = chip.circuit();
    unsigned escapes = 0;
    for (std::uint32_t target = 0; target < circuit.faults().targets().size(); ++target) {
      const fault_index fault = circuit.faults().fault_of(target);
      if (circuit.faults().is_bypassed(fault)) continue;
      chosen.circuit.inject = circuit.faults().name(circuit.design(), fault);
      const response_result seen = run_test(input, compressed, chosen).responses.value();
      const std::uint32_t first = graded.first_patterns[target];
      const bool passed = seen.log.passed();
      if (circuit.faults().is_implied(fault)) {
        EXPECT_FALSE(passed) << chosen.circuit.inject;
      }
      if (circuit.faults().breaks_shifting(fault)) continue;
      // Where grading sees X, as at the scan input in a capture, the chip has a value that can
      // fail.
      const bool meets_x = unknown > 0 || circuit.faults().targets()[target].assumed;
      if (meets_x && !passed && first == no_index) continue;
      ASSERT_EQ(passed, first == no_index) << chosen.circuit.inject;
      escapes += passed ? 1 : 0;
      if (passed || meets_x || compactor == compactor_kind::misr) continue;
      EXPECT_EQ(seen.first_failing_pattern, test.plan.origin(first).pattern);
    }
    EXPECT_GT(escapes, 0U);
  }
}

TEST_F(responses, a_failing_chip_is_a_result_with_a_fail_log) {
  const std::string run =
      "run --decoder-kind linear --pins 2 --chains 16 --compactor xor" + example;
  const auto result = figures(run + " --inject stage_3/g10/Y:sa1");
  EXPECT_EQ(result["test_passed"], false);
  EXPECT_EQ(result["fail_log"][0]["pattern"], result["first_failing_pattern"]);
  EXPECT_LT(result["fail_log"][0]["cycle"], result["tester_cycles"]);
  const auto shallow = figures(run + " --inject stage_3/g10/Y:sa1 --fail-log-depth 1");
  EXPECT_EQ(shallow["fail_log"].size(), 1U);
  EXPECT_EQ(shallow["failed_bits"], result["failed_bits"]);
  const auto stopped = figures(run + " --inject stage_3/g10/Y:sa1 --stop-at-failure");
  EXPECT_EQ(stopped["stopped_at_cycle"], result["fail_log"][0]["cycle"]);
  EXPECT_EQ(stopped["fail_log"].back()["cycle"], stopped["stopped_at_cycle"]);
  EXPECT_LT(stopped["compared_bits"], result["compared_bits"]);
  expect_refusal("scanfeed " + run + " --inject nowhere/Y:sa1",
                 "is no stuck-at fault of this design");
  expect_refusal("scanfeed run synthetic: --inject U1/A:sa0", "--inject needs the design");
}

TEST_F(responses, without_a_netlist_the_files_own_values_are_compared) {
  const std::string run = "run --decoder-kind linear --pins 2 --chains 16 --compactor xor";
  const std::string file = example.substr(0, example.find(" --netlist"));
  const auto result = figures(run + file);
  EXPECT_EQ(result["coverage"], nullptr);
  // The netlist adds a chain test, with two strobes in each shift.
  EXPECT_EQ(result["compared_bits"].get<int>() + 2 * result["slices"].get<int>(),
            figures(run + example)["compared_bits"]);
  EXPECT_THAT(shell("scanfeed " + run + file).out, ::testing::HasSubstr("not checked"));
}

TEST_F(responses, kept_coverage_survives_a_container_for_every_kind) {
  make_design(200, 0, 30);
  const double source = figures("grade a.cubes" + design)["coverage"];
  for (const std::string kind : {"table", "wired", "linear", "none"}) {
    SCOPED_TRACE(kind);
    const auto made = figures("compress a.cubes -o a.sfc --keep coverage --chains 8 --effort 1" +
                              design + " --decoder-kind " + kind);
    EXPECT_GT(made["total_rate"], kind == "none" ? -1 : 30);
    EXPECT_EQ(figures("decompress a.sfc -o b.cubes")["patterns"], made["patterns_applied"]);
    EXPECT_EQ(figures("grade b.cubes" + design)["coverage"], made["coverage"]);
    EXPECT_GE(made["coverage"], source);
  }
}

TEST_F(responses, stil_from_a_container_that_keeps_coverage_expects_the_new_responses) {
  figures("compress -o a.sfc --keep coverage --decoder-kind linear --chains 16" + example);
  figures("decompress a.sfc -o a.stil");
  const auto graded = figures("grade a.stil" + example.substr(example.find(" --netlist")));
  EXPECT_GT(graded["responses_checked"], 100'000);
  EXPECT_GE(graded["coverage"], figures("grade" + example)["coverage"]);
}

}  // namespace
}  // namespace scanfeed::testing
