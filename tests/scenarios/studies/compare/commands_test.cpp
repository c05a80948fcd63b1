#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <algorithm>
#include <bitset>
#include <nlohmann/json.hpp>

#include "scenarios/views/text/csv.hpp"
#include "scenarios/views/text/markdown.hpp"
#include "tests/support/design_samples.hpp"
#include "tests/support/files.hpp"
#include "tests/support/process.hpp"

namespace scanfeed::testing {
namespace {

using nlohmann::json;
using ::testing::HasSubstr;
using ::testing::Not;

const std::string compared_set = "synthetic:patterns=30,cells=96,care=0.15,seed=3";
const std::string hurried = " --effort 1 --ea-stall 20";

class with_two_sets : public ::testing::Test {
 protected:
  with_two_sets() {
    folder_.write("sets/a.cubes", "0X110XX0\nX0X0X1XX\n");  // runs of 2, 0, 9 and 2
    folder_.write("sets/b.cubes", "0000\n0000\n0001\n");    // one run of 11
    folder_.write("sets/.hidden", "no patterns");
  }

  outcome scanfeed(const std::string& words) const {
    return run_shell("scanfeed " + words, folder_.path());
  }

  json json_of(const std::string& words) const {
    const outcome done = scanfeed(words + " --json");
    EXPECT_EQ(done.status, 0) << done.err;
    return json::parse(done.out);
  }

  void expect_refused(const std::string& words, const std::string& cause) const {
    const outcome done = scanfeed(words);
    EXPECT_EQ(done.status, 2) << words;
    EXPECT_EQ(done.out, "") << words;
    EXPECT_NE(done.err.find(cause), std::string::npos) << done.err;
  }

  scratch_folder folder_;
};

using compare = with_two_sets;
using paper_tables = with_two_sets;

TEST_F(compare, runs_every_method_and_verifies_all_but_the_estimate) {
  const json results = json_of("compare " + compared_set + hurried)["results"];
  std::string methods;
  for (const json& result : results) {
    methods += result["method"].get<std::string>() + " ";
    EXPECT_EQ(result["file"], compared_set);
    EXPECT_EQ(result["bits"], result["stream_bits"].get<int>() + result["table_bits"].get<int>());
    EXPECT_NEAR(result["rate"], 100 * (1 - result["bits"].get<double>() / 2880), 1e-9);
    EXPECT_EQ(result["verified"], result["method"] != "care-bits");
    EXPECT_EQ(result.contains("decoder_area"), result["verified"]);
    EXPECT_EQ(result.contains("flip_flops"), result["verified"]);
    EXPECT_FALSE(result.contains("tester_cycles"));
  }
  EXPECT_EQ(methods,
            "9c 9c-huffman ea best run-length golomb fdr efdr vihc selective-huffman lz77 "
            "reseeding linear edt multi-polynomial virtual-scan packet mutation non-linear switch "
            "twisted-ring folding network care-bits ");
  EXPECT_EQ(results[0]["table_bits"], 0);
  EXPECT_EQ(results[1]["table_bits"], 36);
  EXPECT_EQ(results[3]["table_bits"],
            json_of("compress -o a.sfc " + compared_set + hurried)["table_bits"]);
  EXPECT_EQ(results.back()["bits"], json_of("inspect " + compared_set)["care_bits"]);
}

TEST_F(compare, gives_means_over_a_folder_and_never_lets_the_estimate_win) {
  // FDR takes 16 and 6 bits. Golomb takes 14 at group 2 or 4, and 5.
  const json found = json_of("compare sets --methods fdr,golomb,care-bits");
  ASSERT_EQ(found["results"].size(), 6U);
  EXPECT_EQ(found["results"][3]["file"], "sets/b.cubes");
  EXPECT_NEAR(found["means"][0]["rate"], (0 + 50.0) / 2, 1e-9);
  EXPECT_NEAR(found["means"][1]["rate"], (12.5 + 700.0 / 12) / 2, 1e-9);
  EXPECT_EQ(found["means"][1]["smallest_on"], 2);
  EXPECT_EQ(found["means"][2]["smallest_on"], 0);
}

TEST_F(compare, prints_a_table_for_the_terminal_markdown_or_csv) {
  const std::string words = "compare sets --methods fdr,golomb";
  const std::string terminal = scanfeed(words).out;
  EXPECT_NE(terminal.find("  method     a     b  mean\n"
                          "  fdr      0.0  50.0  25.0\n"
                          "  golomb  12.5* 58.3* 35.4*\n\n"),
            std::string::npos)
      << terminal;
  EXPECT_THAT(terminal, HasSubstr("Fewest bits: golomb on 2 files.\n"));
  EXPECT_NE(scanfeed(words + " --details").out.find("File sets/b.cubes: 12 bits"),
            std::string::npos);
  EXPECT_NE(scanfeed(words + " --format markdown")
                .out.find("| method | a | b | mean |\n"
                          "| --- | ---: | ---: | ---: |\n"
                          "| fdr | 0.0 | 50.0 | 25.0 |\n"
                          "| golomb | **12.5** | **58.3** | **35.4** |\n"),
            std::string::npos);

  json_of(words + " --format csv -o out.csv");
  const auto rows = csv_rows(folder_ / "out.csv");
  ASSERT_EQ(rows.size(), 6U);
  EXPECT_EQ(rows[1].at("bits"), "14");
  EXPECT_EQ(rows[1].at("parameters"), "group 2");
  EXPECT_EQ(rows[4].at("file"), "(mean)");
  EXPECT_EQ(rows[4].at("rate"), "25");
}

TEST_F(compare, gives_test_times_once_pins_are_given_and_labels_the_bounds) {
  const std::string test = compared_set + hurried + " --pins 2 --chains 16 --tester-mhz 10";
  const json results = json_of("compare " + test)["results"];
  const json run = json_of("run " + test);
  std::string simulated;
  for (const json& result : results) {
    if (result["timing"] == "simulated") simulated += result["method"].get<std::string>() + " ";
    EXPECT_GT(result["tester_cycles"], result["bits"].get<int>() / 2);
    EXPECT_NEAR(result["test_time_s"], result["tester_cycles"].get<double>() / 1e7, 1e-12);
    EXPECT_EQ(result["baseline_tester_cycles"], run["baseline_tester_cycles"]);
  }
  EXPECT_EQ(simulated, "9c 9c-huffman ea best golomb fdr efdr linear ");
  EXPECT_EQ(results[3]["tester_cycles"], run["tester_cycles"]);
  EXPECT_EQ(results[3]["speedup"], run["speedup"]);

  const auto lines = lines_of(scanfeed("compare " + test + " --methods fdr,lz77").out);
  const auto is_bound = [](const std::string& line) { return line.find("  ≥ ") != line.npos; };
  ASSERT_EQ(std::count_if(lines.begin(), lines.end(), is_bound), 1);
  EXPECT_TRUE(std::find_if(lines.begin(), lines.end(), is_bound)->starts_with("  lz77"));
}

TEST_F(compare, has_the_bits_time_and_area_that_run_has_for_the_projects_own_decoders) {
  const std::string test = compared_set + " --pins 2 --chains 16";
  const json results = json_of("compare --methods best,linear --effort 1 " + test)["results"];
  const std::vector<json> runs = {json_of("run --effort 1 " + test),
                                  json_of("run --decoder-kind linear " + test)};
  for (std::size_t i = 0; i < runs.size(); ++i) {
    EXPECT_EQ(results[i]["stream_bits"], runs[i]["stream_bits"]);
    EXPECT_EQ(results[i]["tester_cycles"], runs[i]["tester_cycles"]);
    EXPECT_NEAR(results[i]["decoder_area"], runs[i]["decoder_area"], 1);
  }
  const json fast_shifts =
      json_of("compare --methods linear --tester-mhz 10 --shift-mhz 35 " + test);
  EXPECT_EQ(fast_shifts["results"][0]["timing"], "bound");
}

TEST_F(compare, adds_up_the_parts_of_a_decoder) {
  // A state machine of 80, and counters of 15 a bit: 4 bits for 8 shifts, 1 for a group of 2, and 1
  // for the bit that gives its rest.
  const json golomb = json_of("compare sets/a.cubes --methods golomb")["results"][0];
  EXPECT_EQ(golomb["decoder_area"], 80 + 15 * (4 + 1 + 1));
  EXPECT_EQ(golomb["flip_flops"], 4 + (4 + 1 + 1));
}

TEST_F(compare, trades_bits_for_area_and_lets_nothing_win_that_is_too_large) {
  const std::string words = "compare --chains 8 " + compared_set + hurried;
  const json free = json_of(words + " --methods reseeding")["results"][0];
  ASSERT_GT(free["decoder_area"], 900);
  for (const json& result : json(json_of(words + " --max-area 900")["results"])) {
    if (!result["verified"]) continue;
    EXPECT_EQ(result["within_area"], result["decoder_area"] <= 900) << result;
    EXPECT_TRUE(result["within_area"] || !result["smallest"]) << result;
    if (result["method"] != "reseeding") continue;
    EXPECT_TRUE(result["within_area"]);
    EXPECT_GT(result["bits"], free["bits"]);
  }
  const std::string page = scanfeed(words + " --max-area 1 --methods best,fdr").out;
  EXPECT_THAT(page, HasSubstr("  ! "));
  EXPECT_THAT(page, Not(HasSubstr("Fewest bits")));
}

TEST_F(compare, gives_only_a_bound_where_the_simulated_decoder_is_too_large) {
  const std::string words = "compare --methods fdr --pins 2 --chains 8 " + compared_set;
  const json free = json_of(words)["results"][0];
  ASSERT_GT(free["simulated_area"], 2000);
  const json bounded = json_of(words + " --max-area 2000")["results"][0];
  EXPECT_EQ(bounded["timing"], "bound");
  EXPECT_TRUE(bounded["within_area"]);
}

TEST_F(compare, ranks_the_embedding_schemes_apart_and_times_all_their_patterns) {
  // One seed of 4 bits meets both cubes of b, in 4 rounds of 9 clocks.
  const std::string words = "compare sets/b.cubes --methods fdr,twisted-ring --pins 1";
  const json results = json_of(words)["results"];
  EXPECT_EQ(results[0]["patterns_applied"], 3);
  EXPECT_TRUE(results[0]["smallest"]);
  EXPECT_EQ(results[1]["bits"], 4);
  EXPECT_EQ(results[1]["patterns_applied"], 36);
  EXPECT_EQ(results[1]["tester_cycles"], 36);
  EXPECT_FALSE(results[1]["smallest"]);
  EXPECT_TRUE(results[1]["smallest_embedding"]);
  EXPECT_THAT(scanfeed(words).out,
              HasSubstr("Fewest bits: fdr.\n\nFewest bits by embedding: twisted-ring."));
}

TEST_F(compare, draws_bits_and_time_against_area) {
  folder_.write("<i>.cubes", "0X110XX0\nX0X0X1XX\n");
  const std::string words =
      "compare '<i>.cubes' --methods fdr,lz77,folding,care-bits --report r.html";
  const json fdr = json_of(words)["results"][0];
  std::string page = file_bytes(folder_ / "r.html");
  EXPECT_THAT(page, HasSubstr("<title>fdr: 16, " + fdr["decoder_area"].dump() + " GE</title>"));
  EXPECT_THAT(page, Not(HasSubstr("Test time against area")));
  EXPECT_THAT(page, Not(HasSubstr("<i>")));
  json_of(words + " sets --pins 1");
  page = file_bytes(folder_ / "r.html");
  EXPECT_THAT(page, HasSubstr("Test time against area: sets/b.cubes"));
  EXPECT_THAT(page, HasSubstr("only a lower bound"));

  json_of("compare sets --methods care-bits --report r.html");
  expect_refused("compare sets --report -", "a file of its own");
  expect_refused("compare sets --report sets/a.cubes", "sets/a.cubes");
}

TEST_F(compare, takes_the_cubes_that_relax_makes_once_it_has_a_netlist) {
  folder_.write("cells.lib", std::string(sample_liberty));
  folder_.write("design.v", R"(module design(ck, se, si, so);
    input ck, se, si; output so;
    NAND2 g0(.A(q0), .B(q1), .Y(d0));
    SFF f0(.CK(ck), .SE(se), .SI(si), .RN(1'b1), .D(d0), .Q(q0));
    SFF f1(.CK(ck), .SE(se), .SI(q0), .RN(1'b1), .D(q2), .Q(q1));
    SFF f2(.CK(ck), .SE(se), .SI(q1), .RN(1'b1), .D(so), .Q(q2));
    SFF f3(.CK(ck), .SE(se), .SI(q2), .RN(1'b1), .D(q0), .Q(so));
  endmodule)");
  std::string filled;
  for (int number = 0; number < 16; ++number) filled += std::bitset<4>(number).to_string() + "\n";
  folder_.write("filled.cubes", filled);
  const std::string design = " filled.cubes --netlist design.v --library cells.lib";
  const json relaxed = json_of("relax -o relaxed.cubes" + design);
  ASSERT_LT(relaxed["care_bits_after"], 64);

  const std::string words = "compare --methods fdr,best,linear,care-bits --effort 1 --pins 1";
  const json found = json_of(words + design)["results"];
  const json expected = json_of(words + " relaxed.cubes")["results"];
  for (std::size_t i = 0; i < expected.size(); ++i)
    EXPECT_EQ(found[i]["bits"], expected[i]["bits"]);
  EXPECT_EQ(found[0]["care_bits_before"], 64);
  EXPECT_EQ(found[0]["care_bits_after"], relaxed["care_bits_after"]);
  EXPECT_EQ(json_of(words + design + " --keep care-bits")["results"][3]["bits"], 64);
  expect_refused(words + design + " -o design.v", "design.v");
  expect_refused("compare sets --keep coverage", "--netlist");
}

TEST_F(compare, lets_9c_and_ea_trade_bits_for_time) {
  // With a pin for each chain, only the blocks per pattern count.
  const std::string words =
      "compare --methods 9c,ea --pins 48 --chains 48 " + compared_set + hurried;
  const json fastest = json_of(words)["results"];
  const json smallest = json_of(words + " --objective total")["results"];
  for (const int method : {0, 1}) {
    EXPECT_LT(fastest[method]["tester_cycles"], smallest[method]["tester_cycles"]);
    EXPECT_GT(fastest[method]["bits"], smallest[method]["bits"]);
  }
}

TEST_F(compare, keeps_to_a_given_block_length_and_decoder) {
  const std::string words = "compare " + compared_set + hurried;
  const json given = json_of(words + " --methods 9c,9c-huffman,ea,best --block 6");
  for (const json& result : given["results"]) EXPECT_EQ(result["parameters"]["block"], 6);
  EXPECT_EQ(json_of(words + " --methods ea --threads 1"),
            json_of(words + " --methods ea --threads 5"));
  const json held = json_of(words + " --methods ea --max-block 8");
  EXPECT_EQ(held["results"][0]["parameters"]["block"], 8);
}

TEST_F(compare, keeps_a_file_name_as_text) {
  const std::string name = "=SUM(1,2)|<b>\x1b*";
  folder_.write(name, "0001\n");
  const std::string words = "compare " + shell_word(name) + " --methods fdr";
  EXPECT_TRUE(
      lines_of(scanfeed(words + " --format csv").out).at(1).starts_with("\"'" + name + "\",fdr,"));
  EXPECT_TRUE(
      scanfeed(words + " --format markdown").out.starts_with("File =SUM(1,2)\\|&lt;b&gt;&#27;\\*"));
  EXPECT_EQ(scanfeed(words + " sets").out.find('\x1b'), std::string::npos);
  EXPECT_EQ(json_of(words)["results"][0]["file"], name);
}

TEST_F(compare, names_files_in_full_where_short_names_would_be_alike) {
  folder_.write("other/a.cubes", "0001\n");
  EXPECT_NE(scanfeed("compare sets other --methods fdr").out.find("other/a.cubes"),
            std::string::npos);
}

TEST_F(compare, refuses_what_it_cannot_use) {
  std::filesystem::create_directory(folder_ / "empty");
  expect_refused("compare empty", "empty: holds no files");
  expect_refused("compare sets missing.cubes --methods fdr -o out.md", "missing.cubes");
  EXPECT_FALSE(std::filesystem::exists(folder_ / "out.md"));
  expect_refused("compare sets --methods fdr,zip", "--methods must be 9c,");
  expect_refused("compare sets --methods fdr,", "--methods must be 9c,");
  expect_refused("compare sets --method ea", "did you mean --methods?");
  expect_refused("compare sets --format html", "--format must be");
  expect_refused("compare sets --format csv --json", "add -o OUT");
  expect_refused("compare sets --decoders 2", "one decoder");
  expect_refused("compare sets --methods fdr -o sets/b.cubes", "sets/b.cubes");
  EXPECT_EQ(file_bytes(folder_ / "sets/b.cubes"), "0000\n0000\n0001\n");
  json_of("compress sets/a.cubes -o a.sfc --method 9c");
  expect_refused("compare a.sfc", "holds no cubes");
}

TEST_F(compare, has_the_9c_sizes_of_the_reference_program) {
  SKIP_WITHOUT_REAL_PATTERNS();
  int checked = 0;
  for (const auto& row : csv_rows(real_patterns() / "facts.csv")) {
    if (!row.at("file").starts_with("compact/")) continue;
    const json results = json_of("compare --methods 9c,9c-huffman --block 8 --framing stream " +
                                 shell_word(real_patterns() / row.at("file")))["results"];
    EXPECT_EQ(results[0]["bits"], std::stoi(row.at("nine_c_bits")));
    // The reference takes the first vector that matches, and this the cheapest.
    EXPECT_LE(results[1]["stream_bits"], std::stoi(row.at("nine_c_huffman_bits")));
    ++checked;
  }
  EXPECT_EQ(checked, 8);
}

TEST_F(paper_tables, hold_what_compress_finds_with_the_papers_settings) {
  const auto rate = [&](const std::string& options, const char* key = "stream_rate") {
    return json_of("compress -o a.sfc " + compared_set + hurried + " " + options)[key]
        .get<double>();
  };
  double ea = 0;
  double ea1 = 0;
  double ea_best = rate("--method ea --block 16 --entries 9");
  for (int seed = 1; seed <= 5; ++seed) {
    const std::string run = "--method ea --seed " + std::to_string(seed);
    const double found = rate(run);
    ea += found / 5;
    ea_best = std::max(ea_best, found);
    ea1 += rate(run + " --block 8 --entries 9") / 5;
  }
  const json tables =
      json_of("paper-tables --grid-blocks 16 --grid-entries 9 " + compared_set + hurried)["tables"];
  const json& first = tables[0]["rows"][0];
  EXPECT_EQ(first["9c"], rate("--method 9c"));
  EXPECT_EQ(first["9c_huffman"], rate("--method 9c-huffman"));
  EXPECT_NEAR(first["ea"], ea, 1e-9);
  EXPECT_EQ(first["ea_best"], ea_best);
  const std::string papers_terms = " --entries 64 --framing stream --objective stream";
  EXPECT_EQ(first["best"], rate("--max-block 16" + papers_terms));
  EXPECT_EQ(tables[1]["rows"][0]["best"], rate("--block 12" + papers_terms));
  EXPECT_EQ(first["best_total"], rate("", "total_rate"));
  EXPECT_NEAR(tables[1]["rows"][0]["ea1"], ea1, 1e-9);
  EXPECT_EQ(tables[1]["rows"][0]["ea2"], first["ea"]);
}

TEST_F(paper_tables, sort_by_size_and_end_with_both_averages) {
  const std::string words = "paper-tables sets --delay-sets sets/a.cubes" + hurried;
  const outcome page = scanfeed(words + " --format markdown --threads 3");
  const auto lines = lines_of(page.out);
  EXPECT_EQ(lines.at(2),
            "| Circuit | Test set size | 9C | 9C+HC | EA | EA-Best | best | best, total |");
  // 9C sends b as 0 and 1101x with four fill bits: 10 bits for 12.
  EXPECT_TRUE(lines.at(4).starts_with("| b | 12 | 16.7 |")) << lines.at(4);
  EXPECT_TRUE(lines.at(5).starts_with("| a | 16 |"));
  EXPECT_TRUE(lines.at(6).starts_with("| Average |"));
  EXPECT_EQ(lines.at(7), "| Paper's average |  | 42.6 | 46.8 | 54.2 | 55.9 |  |  |");
  EXPECT_EQ(lines.at(11),
            "| Circuit | Test set size | 9C | 9C+HC | EA1 | EA2 | best | best, total |");
  EXPECT_EQ(lines.at(15), "| Paper's average |  | 48.7 | 52.1 | 55.6 | 58.6 |  |  |");
  EXPECT_EQ(scanfeed(words + " --format markdown --threads 1").out, page.out);

  scanfeed(words + " --format csv -o out.csv");
  const auto rows = csv_rows(folder_ / "out.csv");
  ASSERT_EQ(rows.size(), (3 + 2) * 6U);
  EXPECT_NEAR(std::stod(rows[12].at("rate")),
              (std::stod(rows[0].at("rate")) + std::stod(rows[6].at("rate"))) / 2, 1e-9);
}

TEST_F(paper_tables, halve_only_the_rows_of_the_delay_sets_and_can_do_without_the_others) {
  folder_.write("odd.cubes", "0X1\n");
  const std::string words = "paper-tables --delay-sets sets --two-pattern" + hurried;
  const json both = json_of(words + " odd.cubes")["tables"];
  const json second = json_of(words)["tables"];
  ASSERT_EQ(second.size(), 1U);
  EXPECT_EQ(second[0]["table"], 2);
  EXPECT_EQ(second[0], both[1]);
  expect_refused("paper-tables", "no file is named");
}

TEST_F(paper_tables, refuse_settings_that_the_paper_fixes) {
  expect_refused("paper-tables sets --block 8", "has no option --block");
  expect_refused("paper-tables sets --grid-blocks 8,300", "--grid-blocks");
}

TEST(csv_field, quotes_separators_and_disarms_formulas) {
  EXPECT_EQ(csv_field("s27-a.cubes"), "s27-a.cubes");
  EXPECT_EQ(csv_field("a,\"b\"\nc"), "\"a,\"\"b\"\"\nc\"");
  for (const std::string formula : {"=1", "+1", "-1", "@a", " =1"})
    EXPECT_EQ(csv_field(formula), "'" + formula);
  EXPECT_EQ(csv_field("\t=1"), "\"'\t=1\"");
  EXPECT_EQ(csv_field(""), "");
}

TEST(markdown_text, makes_no_markup_link_or_new_cell) {
  EXPECT_EQ(markdown_text("s27-a.cubes"), "s27-a.cubes");
  EXPECT_EQ(markdown_text("![a](b)`_\\|\n"), "\\!\\[a\\](b)\\`\\_\\\\\\|&#10;");
  EXPECT_EQ(markdown_text("<i>&lt;"), "&lt;i&gt;&amp;lt;");
  EXPECT_EQ(markdown_text("http://www.a.b"), "http\\://www\\.a.b");
}

}  // namespace
}  // namespace scanfeed::testing
