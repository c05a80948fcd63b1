#include <fmt/format.h>
#include <gmock/gmock.h>

#include "tests/support/simulation/program_fixture.hpp"

namespace scanfeed::testing {
namespace {

using nlohmann::json;

class generating : public program_fixture {
 protected:
  void SetUp() override {
    std::filesystem::copy(source_folder() / "scenarios/examples/circuit", folder.path());
  }

  json on_adder(const std::string& arguments) const {
    return figures(arguments + " --netlist adder.v --library cells.lib");
  }
};

TEST_F(generating, grade_confirms_what_generate_claims) {
  for (const std::string model : {" --fault-model stuck-at", " --fault-model transition"}) {
    const json made = on_adder("generate -o out.stil --faults list" + model);
    const json graded = on_adder("grade out.stil" + model);
    for (const char* key : {"patterns", "faults", "detected", "responses_checked"})
      EXPECT_EQ(made[key], graded[key]) << key;
    EXPECT_EQ(graded["response_mismatches"], 0);
    EXPECT_EQ(made["aborted"], 0);
    EXPECT_EQ(
        made["detected"].get<int>() + made["untestable"].get<int>() + made["blocked"].get<int>(),
        made["faults"]);
    EXPECT_EQ(lines_of(file_bytes(folder / "list")).size(), made["faults"]);
    const std::string manual = file_bytes(source_folder() / "docs/generation.md");
    for (const auto& item : made.items())
      EXPECT_TRUE(graded.contains(item.key()) ||
                  manual.find("`" + item.key() + "`") != manual.npos);
  }
}

TEST_F(generating, cubes_hold_the_inputs_and_the_cells_with_their_dont_cares) {
  const json made = on_adder("generate -o out.cubes");
  const std::string text = file_bytes(folder / "out.cubes");
  EXPECT_EQ(lines_of(text).at(0).size(), 2U + 32);
  EXPECT_NE(text.find('X'), text.npos);
  EXPECT_EQ(made["fault_classes"]["detected"],
            on_adder("grade out.cubes")["fault_classes"]["detected"]);
  expect_refusal("scanfeed generate --netlist adder.v --library cells.lib -o t --fault-model both",
                 "write STIL");
}

TEST_F(generating, a_top_up_adds_what_a_file_misses) {
  // Keeps the first two of its patterns.
  shell(
      "awk '/^  Call capture/ && ++n == 3 { exit } 1' adder.stil | "
      "sed '$s/scan_in = [01]*;//' >few.stil; echo } >>few.stil");
  const json whole = on_adder("generate -o all.stil");
  ASSERT_LT(on_adder("grade few.stil")["detected"], whole["detected"]);
  const json more = on_adder("generate --top-up few.stil -o more.stil");
  EXPECT_EQ(more["source_patterns"], 2);
  EXPECT_EQ(more["detected"], whole["detected"]);
  EXPECT_EQ(on_adder("grade few.stil more.stil")["detected"], whole["detected"]);
  EXPECT_EQ(on_adder("generate --top-up all.stil -o none.stil")["patterns"], 1);
  const json fast = on_adder("generate --top-up few.stil -o fast.stil --fault-model transition");
  EXPECT_EQ(on_adder("grade few.stil fast.stil --fault-model transition")["detected"],
            fast["detected"]);
  const json ran = on_adder("run few.stil --top-up --decoder-kind none");
  EXPECT_EQ(ran["detected"].get<int>() + ran["faults_outside_test"].get<int>(), whole["detected"]);
}

TEST_F(generating, every_kind_of_decoder_gets_a_test_without_a_file) {
  const json whole = on_adder("generate -o all.stil");
  for (const std::string chip :
       {"--decoder-kind none", "--decoder-kind linear --chains 8 --primary-inputs chain",
        "--decoder-kind linear --chains 8 --compactor xor --out-pins 1",
        "--decoder-kind linear --chains 4 --compactor misr --out-pins 1 --generate-once",
        "--effort 1 --chains 4", "--effort 1 --chains 4 --hard-wired"}) {
    const json ran = on_adder("run " + chip);
    EXPECT_GE(ran["detected"].get<int>() + ran.value("faults_outside_test", 0), whole["detected"])
        << chip;
    EXPECT_EQ(ran["lost_faults"], 0) << chip;
  }
}

TEST_F(generating, a_container_gives_its_test_as_cubes_and_as_stil) {
  on_adder("generate -o all.cubes");
  for (const std::string inputs : {"pins", "chain"}) {
    const json made =
        on_adder("compress -o a.sfc --decoder-kind linear --chains 8 --primary-inputs " + inputs);
    figures("decompress a.sfc -o a.cubes");
    EXPECT_EQ(on_adder("grade a.cubes")["fault_classes"]["undetected"],
              on_adder("grade all.cubes")["fault_classes"]["undetected"]);
    figures("decompress a.sfc -o a.stil");
    EXPECT_EQ(on_adder("grade a.stil")["response_mismatches"], 0);
    EXPECT_EQ(on_adder("run a.sfc")["detected"], made["detected"]);
  }
}

// Four cells of a slice capture each input, so its errors cancel in the XOR under any fill.
TEST_F(generating, errors_that_cancel_are_shown_by_a_sparse_mask) {
  constexpr unsigned cells = 256;
  std::string text = "module m (input ck, se, q0, input [63:0] d, output q256);\n";
  for (unsigned cell = 0; cell < cells; ++cell) {
    text += fmt::format("SDFF f{0} (.CK(ck), .SE(se), .SI(q{0}), .D(d[{1}]), .Q(q{2}));\n", cell,
                        cell / 4, cell + 1);
  }
  folder.write("m.v", text + "endmodule\n");
  const std::string design = " --netlist m.v --library cells.lib";
  figures("generate --fill none -o m.stil" + design);
  const std::string run =
      "run --decoder-kind linear --pins 1 --chains 64 --stitching interleaved "
      "--compactor xor --out-pins 1" +
      design;
  for (const std::string source : {"", " m.stil --keep coverage"}) {
    const json ran = figures(run + source);
    EXPECT_EQ(ran["lost_faults"], 0) << source;
    EXPECT_EQ(ran["test_passed"], true) << source;
  }
}

TEST_F(generating, the_studies_and_the_program_need_no_file) {
  const std::string linear = " --decoder-kind linear --compactor xor --out-pins 1";
  on_adder("advise --scan-pins 3 --max-area 5000" + linear);
  on_adder("sweep -o points --chains 4,8" + linear);
  EXPECT_EQ(lines_of(file_bytes(folder / "points/results.csv")).size(), 3U);
  on_adder("export -o program.stil --chains 8" + linear);
  expect_refusal("scanfeed run --chains 4", "--netlist");
}

TEST_F(generating, icarus_passes_the_chip_under_a_generated_test) {
  if (shell("command -v iverilog").status != 0) GTEST_SKIP() << "no Icarus Verilog";
  on_adder("generate -o out.stil");
  for (const std::string test :
       {"out.stil --decoder-kind none", "--decoder-kind linear --chains 8"}) {
    shell("rm -rf chip");
    on_adder("rtl -o chip --compactor xor --out-pins 1 " + test);
    const outcome ran = shell("cd chip && iverilog -g2012 -o sim *.v && vvp sim");
    EXPECT_EQ(ran.status, 0) << ran.out << ran.err;
    EXPECT_THAT(ran.out, ::testing::HasSubstr("PASS"));
  }
}

}  // namespace
}  // namespace scanfeed::testing
