#include <fmt/format.h>

#include "tests/support/circuit/netlist_checks.hpp"
#include "tests/support/files.hpp"

namespace scanfeed::testing {
namespace {

std::string refusal_of_items(std::string_view items) {
  return refusal_of(fmt::format("module m (input [3:0] a, output y);\n{}\nendmodule", items));
}

auto names_line_2_and(const std::string& cause) {
  return AllOf(StartsWith("design.v:2: "), HasSubstr(cause));
}

TEST(bad_netlist, lists_all_missing_cells_at_once) {
  EXPECT_THAT(
      refusal_of(
          "module m;\nAOI u (a); n v (); endmodule module n; OAI u (a); RAM r (a); endmodule"),
      AllOf(names_line_2_and("'AOI', 'OAI' and 'RAM'"), HasSubstr("--library")));
}

TEST(bad_netlist, is_told_to_be_synthesised_if_it_is_behavioural) {
  for (const char* items : {"reg q; always @(posedge a[0]) q <= 1;", "assign y = a + 1;",
                            "assign y = a[a[0]];", "reg [3:0] words [0:7];", "assign y = f(a);"}) {
    EXPECT_THAT(refusal_of_items(items), names_line_2_and("synthesise")) << items;
  }
  EXPECT_THAT(
      refusal_of("module t;\nalways #1 c = 0; n u (); endmodule module n; INV u (); endmodule"),
      names_line_2_and("synthesise"));
}

TEST(bad_netlist, with_several_tops_names_them) {
  const std::string_view two = "\nmodule a; INV u (); endmodule module b; INV u (); endmodule";
  EXPECT_THAT(refusal_of(two), AllOf(names_line_2_and("'a' and 'b'"), HasSubstr("--top")));
  EXPECT_THAT(refusal_of(two, sample_liberty, "c"), HasSubstr("no module 'c'"));
  EXPECT_THAT(refusal_of(""), StartsWith("design.v: "));
  EXPECT_THAT(refusal_of(sample_liberty), HasSubstr("--library"));
}

TEST(bad_netlist, names_the_line_and_the_cause) {
  const std::map<std::string, std::string> causes{
      {"INV u (.B(y));", "no pin 'B'"},
      {"INV u (.A(y), .A(y));", "connected twice"},
      {"INV u (y, y, y);", "only 2 pins"},
      {"INV u (); INV u ();", "two instances"},
      {"INV u (.A(a[4]));", "declared as [3:0]"},
      {"INV u (.A(b[0]));", "not declared as a bus"},
      {"INV u (.A(y);", "expected ')', but found ';'"},
      {"wire [1:0] a;", "another width"},
      {"assign 1'b0 = y;", "only wires"},
      {"assign y = 1'b2;", "outside its base"},
      {"bufif0 (y, a[0]);", "2 terminals"},
      {"`NOTHING", "not defined"},
      {"`ifdef A", "no `endif"},
      {"/* open", "never ends"},
      {"m again (a, y);", "contains itself"},
      {"wire [99999:0] wide;", "limit of 65536"},
      {"assign y = {60000{{60000{a}}}};", "limit"},
      {"assign y = " + std::string(200, '(') + "a;", "limit of 128"}};
  for (const auto& [items, cause] : causes)
    EXPECT_THAT(refusal_of_items(items), names_line_2_and(cause));
  EXPECT_THAT(refusal_of("module m;\nINV u ("), names_line_2_and("truncated"));
  EXPECT_THAT(refusal_of("`define A `A\n`A"), names_line_2_and("macros within macros"));
  EXPECT_THAT(refusal_of("module m (\na); endmodule"), names_line_2_and("not declared as input"));
  EXPECT_THAT(refusal_of("module a; b u (); endmodule\nmodule b; a u (); endmodule"),
              names_line_2_and("contains itself"));
}

TEST(bad_netlist, that_doubles_at_each_level_is_refused_before_it_is_built) {
  std::string modules = "module m0; INV u (); endmodule\n";
  std::string macros = "`define m0 ;\n";
  for (int level = 1; level < 60; ++level) {
    modules += fmt::format("module m{0}; m{1} a (), b (); endmodule\n", level, level - 1);
    macros += fmt::format("`define m{0} `m{1} `m{1}\n", level, level - 1);
  }
  EXPECT_THAT(refusal_of(modules), HasSubstr("limit of 16777216 instances"));
  EXPECT_THAT(refusal_of(macros + "`m59"), HasSubstr("limit"));
}

TEST(bad_netlist, that_includes_itself_is_refused) {
  const scratch_folder folder;
  EXPECT_THAT([&] { read_netlist({folder.write("a.v", "`include \"a.v\"")}, {}); },
              ::testing::ThrowsMessage<input_error>(HasSubstr("nested includes")));
}

TEST(bad_library, names_the_line_and_the_cause) {
  const std::string_view design = "module m; C u (); endmodule";
  const std::map<std::string, std::string> causes{
      {"library (l) { cell (C) {\npin (Y) { direction : output; function : \"(1\"; } } }",
       "no Boolean"},
      {"library (l) { cell (C) {\npin (Y) { } } }", "no direction"},
      {"library (l) {\ncell (C) {", "truncated"},
      {"primitive C (y, a); output y; input a; table\n0 1 : 1; endtable endprimitive", "no row"},
      {"primitive C (y, a); output y; input a; table\nq : 1; endtable endprimitive", "no row"},
      {"module C;\nmissing u (a); endmodule", "'missing'"},
      {"\nSTIL 1.0;", "a Liberty library or a Verilog module"}};
  for (const auto& [library, cause] : causes)
    EXPECT_THAT(refusal_of(design, library), AllOf(StartsWith("cells:2: "), HasSubstr(cause)));
}

TEST(bad_library, does_no_harm_through_cells_that_are_not_used) {
  EXPECT_EQ(refusal_of(sample_design, "module odd; ]] endmodule " + std::string(sample_models)),
            "accepted");
}

TEST(unknown_values, get_one_warning_of_each_kind) {
  const netlist_reading read = read_design(
      "module box (input a, output y); endmodule\n"
      "module m (input a, output x, y, z, w);\n"
      "box b (floating, x); RAM r (.A(a), .Q(y)); LOOP l (a, z); endmodule",
      "module RAM (A, Q); input A; reg [1:0] words [0:1]; output Q; endmodule\n"
      "module LOOP (input A, output Y); nand (Y, A, Y); endmodule");
  EXPECT_THAT(read.warnings, ElementsAre(AllOf(HasSubstr("'box'"),
                                               HasSubstr("'RAM' (an array of words at cells:1)"),
                                               HasSubstr("'LOOP' (a loop of gates)")),
                                         HasSubstr("'w' and 'floating'")));
  for (const cell_type& cell : read.design.cell_types) EXPECT_TRUE(cell.is_black_box) << cell.name;
}

}  // namespace
}  // namespace scanfeed::testing
