#include <gtest/gtest.h>

#include <cmath>

#include "compressor/applied/decode.hpp"
#include "scenarios/flow/run/buffer_trace.hpp"
#include "scenarios/views/html/axis.hpp"
#include "scenarios/views/html/html.hpp"
#include "tests/support/files.hpp"
#include "tests/support/process.hpp"
#include "tests/support/simulation/random_case.hpp"

namespace scanfeed::testing {
namespace {

using numbers = std::vector<double>;

std::string no_label(double /*value*/) { return ""; }

TEST(axis, has_round_ticks_around_its_values) {
  EXPECT_EQ(axis::fitting("", {30, 70}, no_label).ticks(), (numbers{0, 20, 40, 60, 80}));
  EXPECT_EQ(axis::fitting("", {3, 70}, no_label).ticks(), (numbers{2, 5, 10, 20, 50, 100}));
  EXPECT_EQ(axis::fitting("", {3, 7000}, no_label).ticks(), (numbers{1, 10, 100, 1000, 10000}));
  EXPECT_EQ(axis::up_to("", 256, no_label).ticks(), (numbers{0, 100, 200}));
  EXPECT_EQ(axis::at_values("", {1, 2, 1000, 1001}).ticks(), (numbers{1, 2, 1000}));
  EXPECT_NEAR(axis::at_values("", {4}).share(4), 0.5, 1e-9);
  EXPECT_NEAR(logarithmic_share(3e-5, 1e-6, 7), std::log(30) / std::log(7e6), 1e-9);
}

TEST(html, keeps_text_as_text) {
  EXPECT_EQ(escaped("<a href=\"x\">&'\x1b"), "&#60;a href=&#34;x&#34;&#62;&#38;&#39;\\x1b");
}

TEST(html, keeps_options_and_quantities_on_one_line) {
  const std::string page = html_page({.verdict = "In 4.1 µs, 2 sets.",
                                      .findings = {"<a--b> --out-pins, `scanfeed stitch`"}})
                               .text();
  EXPECT_NE(page.find("<h1>In <span class=\"whole\">4.1 µs</span>, 2 sets.</h1>"),
            std::string::npos);
  EXPECT_NE(page.find("&#60;a--b&#62; <code>--out-pins</code>, <code>scanfeed stitch</code>"),
            std::string::npos);
}

// The worked example of docs/timing.md, whose table gives the buffer after each edge.
TEST(buffer_fill, follows_the_worked_example) {
  const test_set rows = test_set::parse({"0000", "1110"});
  applied_test test{.layout = scan_layout::interleaved(4, 2),
                    .conditions = {.protocol = scan_protocol::plain(2)}};
  const code_table table(
      4, {{matching_vector::parse("0000"), 1}, {matching_vector::parse("111U"), 1}});
  test.codes = {
      loaded_tables({{table, framing::stream, 2, bit_string::parse("010")}}, test.layout)};
  seal(test, rows);
  const run_result result{.machine = {.pins = 16, .chains = 2, .slices = 2, .buffer_bits = 40},
                          .cycles = {.tester_cycles = 18}};
  EXPECT_EQ(buffer_fill(test, result, 100),
            (numbers{0, 16, 24, 26, 18, 26, 22, 18, 14, 8, 7, 5, 5, 5, 5, 5, 5, 5}));
  const numbers halves = buffer_fill(test, result, 2);
  ASSERT_EQ(halves.size(), 2);
  EXPECT_NEAR(halves[0], 164 / 9.0, 1e-9);
  EXPECT_NEAR(halves[1], 50 / 9.0, 1e-9);
}

TEST(run_report, shows_each_vectors_use_and_changes_no_figure) {
  const scratch_folder folder;
  folder.write("<b>.cubes", "00000000\n0000XXXX\n0X0X0X0X\n11111111\n");
  folder.write("s.toml",
               "patterns = '<b>.cubes'\ncompressor.method = '9c'\noutput.report = 'r.html'");
  const outcome ran = run_scanfeed({"run", "s.toml"}, folder.path());
  ASSERT_EQ(ran.status, 0) << ran.err;
  EXPECT_EQ(ran.out, run_scanfeed({"run", "<b>.cubes", "--method", "9c"}, folder.path()).out);
  const std::string page = file_bytes(folder / "r.html");
  EXPECT_EQ(page.find("<b>.cubes"), std::string::npos);
  int rows = 0;
  for (const std::string& line : lines_of(page)) {
    if (line.find("<code>00000000</code>") == std::string::npos) continue;
    EXPECT_NE(line.find("75.0%"), std::string::npos) << line;
    ++rows;
  }
  EXPECT_EQ(rows, 1);
}

TEST(run_report, needs_a_file_that_is_no_input) {
  const scratch_folder folder;
  folder.write("a.cubes", "01XX\n");
  for (const char* name : {"-", "a.cubes", "none/r.html", "a.vcd"}) {
    EXPECT_EQ(
        run_scanfeed({"run", "a.cubes", "--vcd", "a.vcd", "--report", name}, folder.path()).status,
        2)
        << name;
  }
  EXPECT_EQ(file_bytes(folder / "a.cubes"), "01XX\n");
}

}  // namespace
}  // namespace scanfeed::testing
