// The Verilog against the SystemC model. The testbench compares every chain bit, the edge on which
// each load ends and the cycle count, so "PASS" here means all three.

#include <gtest/gtest.h>

#include <filesystem>

#include "scenarios/flow/program/rtl_folder.hpp"
#include "tests/scenarios/flow/program/rtl_cases.hpp"
#include "tests/support/files.hpp"
#include "tests/support/property.hpp"

namespace scanfeed::testing {
namespace {

void build(const std::string& script, const std::string& folder) {
  const outcome built = run_shell(script, folder);
  ASSERT_EQ(built.status, 0) << built.err;
}

void expect_agreement(random_source& random, table_design design, const std::string& run,
                      const std::string& folder) {
  const applied_test test = random_test_for(random, design);
  const std::string passing = write_test(design, test, folder);
  const outcome ran = run_shell(run, folder);
  EXPECT_EQ(ran.status, 0) << ran.err;
  EXPECT_EQ(ran.out, passing) << file_bytes(folder + "/scanfeed_top.v");
}

bool fails_within(int cases, table_design design, const std::string& run,
                  const std::string& folder) {
  random_source random(1);
  for (; cases > 0; --cases) {
    const applied_test test = random_test_for(random, design);
    write_test(design, test, folder);
    const outcome ran = run_shell(run, folder);
    if (ran.status == 0) continue;
    return ran.out.find("FAIL") != std::string::npos && ran.out.find("PASS") == std::string::npos;
  }
  return false;
}

void expect_agreement_under_verilator(const table_design& design) {
  const scratch_folder folder;
  write_design(design, folder.path());
  ASSERT_NO_FATAL_FAILURE(build(verilator_build, folder.path()));
  for_all(80, [&](random_source& random) {
    expect_agreement(random, design, verilator_run, folder.path());
  });
}

const table_design block_per_cycle{
    .chip = {.pins = 5, .chains = 7, .buffer_bits = 45, .capacity = {26, 20, 9}}};
const table_design bit_serial{
    .chip = {.pins = 1, .chains = 3, .buffer_bits = 2, .decoder_width = 1, .capacity = {12, 9, 6}}};
const table_design two_decoders{.chip = {.pins = 7,
                                         .chains = 41,
                                         .decoders = 2,
                                         .buffer_bits = 30,
                                         .decoder_width = 5,
                                         .capacity = {17, 12, 8}}};

TEST(verilator, agrees_with_the_model_at_a_block_per_cycle) {
  expect_agreement_under_verilator(block_per_cycle);
}

TEST(verilator, agrees_with_the_model_bit_by_bit) { expect_agreement_under_verilator(bit_serial); }

TEST(verilator, agrees_with_the_model_on_two_decoders_of_middle_width) {
  expect_agreement_under_verilator(two_decoders);
}

TEST(verilator, agrees_with_the_model_on_a_random_hard_wired_design) {
  for_all(1, [](random_source& random) {
    table_design design = random_design(random);
    wire_random_tables(random, design);
    const scratch_folder folder;
    write_design(design, folder.path());
    ASSERT_NO_FATAL_FAILURE(build(verilator_build, folder.path()));
    for (int i = 0; i < 30; ++i) expect_agreement(random, design, verilator_run, folder.path());
  });
}

TEST(verilator, one_netlist_agrees_with_the_model_on_all_compact_sets) {
  SKIP_WITHOUT_REAL_PATTERNS();
  const scratch_folder folder;
  int sets = 0;
  for (const auto& file : std::filesystem::directory_iterator(real_patterns() / "compact")) {
    const outcome written = run_scanfeed({"rtl", file.path(), "-o", folder.path(), "--pins", "4",
                                          "--chains", "16", "--effort", "1", "--max-block", "24",
                                          "--max-entries", "32", "--max-codeword", "10"});
    ASSERT_EQ(written.status, 0) << written.err;
    if (sets++ == 0) {
      ASSERT_NO_FATAL_FAILURE(build(verilator_build, folder.path()));
    }
    const outcome ran = run_shell(verilator_run, folder.path());
    EXPECT_EQ(ran.status, 0) << file.path();
    EXPECT_TRUE(ran.out.ends_with("\nPASS\n")) << ran.out;
  }
  EXPECT_GT(sets, 0);
}

// Every bit still arrives, at times a cycle late.
TEST(verilator, fails_a_gearbox_that_is_one_bit_smaller) {
  const scratch_folder folder;
  write_design(block_per_cycle, folder.path());
  edit_file(folder / "scanfeed_gearbox.v", "level <= SLICE + slack", "level < SLICE + slack");
  ASSERT_NO_FATAL_FAILURE(build(verilator_build, folder.path()));
  EXPECT_TRUE(fails_within(100, block_per_cycle, verilator_run, folder.path()));
}

// Icarus compiles in no time and has four-valued logic, so it takes the random parameters, and
// shows that no uninitialised flip-flop reaches a chain.
TEST(icarus, agrees_with_the_model_on_random_designs) {
  for_all(30, [](random_source& random) {
    const scratch_folder folder;
    const table_design design = random_design(random);
    write_design(design, folder.path());
    ASSERT_NO_FATAL_FAILURE(build(icarus_build, folder.path()));
    for (int i = 0; i < 2; ++i) expect_agreement(random, design, icarus_run, folder.path());
  });
}

TEST(icarus, agrees_with_the_model_at_the_limits_of_the_capacity) {
  random_source random(1);
  for (const decoder_capacity capacity :
       {decoder_capacity{1, 1, 1}, decoder_capacity{256, 2, 16}, decoder_capacity{2, 1024, 16}}) {
    const scratch_folder folder;
    const table_design design{
        .chip = {.pins = 32, .chains = 9, .buffer_bits = 320, .capacity = capacity}};
    write_design(design, folder.path());
    ASSERT_NO_FATAL_FAILURE(build(icarus_build, folder.path()));
    for (int i = 0; i < 2; ++i) expect_agreement(random, design, icarus_run, folder.path());
  }
}

TEST(icarus, fails_each_of_several_broken_designs) {
  struct fault {
    std::string file, original, changed;
  };
  for (const auto& [file, original, changed] :
       std::vector<fault>{{"scanfeed_fill.v", "open[j] && dealt[TOP].part[j].bits", "open[j]"},
                          {"scanfeed_input_buffer.v", "room >= ", "room > "},
                          {"scanfeed_loadable_decoder.v", "(has_room || !finishes)", "has_room"},
                          {"scanfeed_framer.v", "bits_left <= FRAME", "bits_left < FRAME"},
                          {"scanfeed_codeword_search.v", "matching & ~unused_lines", "matching"},
                          {"scanfeed_decompressor.v", "&has_slice", "|has_slice"},
                          {"scanfeed_decompressor.v", " && !hold", ""}}) {
    const scratch_folder folder;
    write_design(two_decoders, folder.path());
    edit_file(folder / file, original, changed);
    ASSERT_NO_FATAL_FAILURE(build(icarus_build, folder.path()));
    EXPECT_TRUE(fails_within(30, two_decoders, icarus_run, folder.path())) << original;
  }
}

TEST(icarus, the_decoder_refuses_what_no_program_may_hold) {
  // K 4, L 3, stream framing, last, zeros short, 1 slice, 1 pattern; a vector is 0000.
  const std::string header =
      "00000011"
      "0000000010"
      "0100"
      "00000001"
      "00000001";
  const std::string vector = "0000";
  const auto entries = [&](const char* first, const char* second, const char* third) {
    return header + first + vector + second + vector + third + vector;
  };
  const std::vector<std::pair<std::string, std::string>> programs{
      {"sound", entries("0000", "0001", "0010") + "110"},
      {"a block of 13 bits", "00001100"},
      {"10 entries",
       "00000011"
       "0000001001"
       "0100"},
      {"no slices", header.substr(0, 22) + "00000000"},
      {"2^14 patterns", header.substr(0, 30) + "10000001"
                                               "10000000"
                                               "00000000"},
      {"a codeword of 7 bits", entries("0000", "0001", "0110")},
      {"lengths 2, 1, 2", entries("0001", "0000", "0001")},
      {"lengths 1, 1, 1", entries("0000", "0000", "0000")},
      {"an unused codeword", entries("0000", "0001", "0010") + "111"}};

  for (const unsigned width : {0U, 1U, 4U}) {
    const scratch_folder folder;
    table_design design = bit_serial;
    design.chip.decoder_width = width;
    design.chip.buffer_bits = 32;
    write_design(design, folder.path());
    ASSERT_NO_FATAL_FAILURE(build(icarus_build, folder.path()));
    for (const auto& [what, bits] : programs) {
      // The chains only capture, for as long as the program needs.
      rehearsal played;
      played.programs.push_back({.pins = 1, .bits = bit_string::parse(bits)});
      played.tester_cycles = bits.size() + (what == "an unused codeword" ? 6 : 2);
      played.steps.push_back(
          {chain_step::kind::capture, played.tester_cycles, played.tester_cycles});
      rtl_folder files(folder.path());
      files.add_test(design.chip, played);
      files.commit();
      const bool refused =
          run_shell(icarus_run, folder.path()).out.find("refused") != std::string::npos;
      EXPECT_EQ(refused, what != "sound") << what << " at width " << width;
    }
  }
}

TEST(lint, is_clean_for_every_variant) {
  const std::string lint = "verilator --lint-only -Wall ";
  build(lint + "*.v", source_folder() / "model/rtl/table");
  const auto lint_design = [&](const table_design& design) {
    const scratch_folder folder;
    write_design(design, folder.path());
    const outcome linted = run_shell(lint + "scanfeed_*.v", folder.path());
    EXPECT_EQ(linted.status, 0) << linted.err << file_bytes(folder / "scanfeed_top.v");
  };
  for_all(12, [&](random_source& random) { lint_design(random_design(random)); });
  for (const unsigned width : {0U, 1U}) {
    lint_design({.chip = {.buffer_bits = 16, .decoder_width = width, .capacity = {1, 1, 1}}});
  }
  lint_design(
      {.chip = {.pins = 1024, .chains = 4096, .buffer_bits = 16384, .capacity = {70, 600, 16}}});
}

// Yosys reads the Verilog as the simulators do only if what it makes passes the same tests.
TEST(yosys, its_gates_agree_with_the_model) {
  const table_design design{
      .chip = {
          .pins = 3, .chains = 3, .buffer_bits = 9, .decoder_width = 3, .capacity = {9, 3, 4}}};
  const scratch_folder folder;
  write_design(design, folder.path());
  ASSERT_NO_FATAL_FAILURE(
      build("yosys -q -s synthesis.ys -p 'splitnets; opt_clean -purge; write_verilog gates.v' && "
            "sed -i -E 's/^( *reg .*);/\\1 = 0;/' gates.v && "
            "iverilog -g2012 -o sim gates.v tester.v testbench.v",
            folder.path()));
  for_all(10, [&](random_source& random) {
    expect_agreement(random, design, icarus_run, folder.path());
  });
}

}  // namespace
}  // namespace scanfeed::testing
