// Synthesis into a library. The library is written here, so each figure can be worked out by hand.

#include "model/rtl/synthesis/cell_synthesis.hpp"

#include <fmt/format.h>
#include <gmock/gmock.h>

#include "model/rtl/top/design.hpp"
#include "tests/support/files.hpp"
#include "tests/support/reading.hpp"

namespace scanfeed::testing {
namespace {

// Whatever its load, the gate takes 0.25 ns.
std::string timed_gate(std::string_view name, int area, std::string_view inputs,
                       std::string_view function) {
  std::string pins;
  std::string arcs;
  for (const char input : inputs) {
    pins += fmt::format("pin ({}) {{ direction : input; capacitance : 0.001; }}\n", input);
    arcs += fmt::format("timing () {{ related_pin : \"{}\";\n", input);
    for (const char* table : {"cell_rise", "cell_fall", "rise_transition", "fall_transition"}) {
      arcs += fmt::format(R"({} (delays) {{ index_1 ("0.1, 1"); index_2 ("0.001, 1");
                             values ("0.25, 0.25", "0.25, 0.25"); }})",
                          table) +
              '\n';
    }
    arcs += "}\n";
  }
  return fmt::format(
      "cell ({}) {{ area : {};\n{}pin (Y) {{ direction : output; function : \"{}\";\n{}}} }}\n",
      name, area, pins, function, arcs);
}

std::string timed_library(std::string_view latch_enable) {
  return R"(library (made_up) {
    delay_model : table_lookup;
    time_unit : "1ns";
    capacitive_load_unit (1, pf);
    lu_table_template (delays) {
      variable_1 : input_net_transition; variable_2 : total_output_net_capacitance;
      index_1 ("0.1, 1"); index_2 ("0.001, 1"); }
    cell (FLOP) { area : 1000;
      ff (IQ, IQN) { clocked_on : "CK"; next_state : "D"; }
      pin (CK) { direction : input; } pin (D) { direction : input; }
      pin (Q) { direction : output; function : "IQ"; } }
    cell (HOLD) { area : 100;
      latch (IQ, IQN) { data_in : "D"; enable : ")" +
         std::string(latch_enable) + R"("; }
      pin (G) { direction : input; } pin (D) { direction : input; }
      pin (Q) { direction : output; function : "IQ"; } }
)" + timed_gate("INV", 3, "A", "!A") +
         timed_gate("BUF", 5, "A", "A") + timed_gate("NAND", 4, "AB", "!(A&B)") +
         timed_gate("NOR", 4, "AB", "!(A|B)") + "}\n";
}

class cell_synthesis_of_a_tiny_design : public ::testing::Test {
 protected:
  cell_synthesis_of_a_tiny_design() {
    for (const auto& [name, text] : design_files({}, {})) {
      if (name == "synthesis.ys") folder.write(name, text);
    }
    folder.write("scanfeed_top.v", R"(
      module scanfeed_top (input clock, input gate, input a, input b, output reg held, output reg kept);
        always @(posedge clock) kept <= !(a && b);
        always @* if (gate) held = a;
      endmodule)");
  }

  scratch_folder folder;
};

TEST_F(cell_synthesis_of_a_tiny_design, adds_up_its_cells_and_times_its_gate) {
  const std::string models = folder.write("cells/models.txt", "module INV (A, Y); endmodule");
  const std::string library = folder.write("cells/my $(cells); x.gz", gzipped(timed_library("G")));
  const cell_synthesis made = synthesise_in_cells(folder.path(), {models, library});
  ASSERT_TRUE(made.figures) << made.obstacle;
  EXPECT_EQ(made.figures->library, library);
  EXPECT_EQ(made.figures->area, 1000 + 100 + 4);
  EXPECT_EQ(made.figures->gate_equivalents, 1104 / 4);
  EXPECT_NEAR(made.figures->critical_path_ns, 0.25, 0.001);
}

TEST_F(cell_synthesis_of_a_tiny_design, inverts_the_enable_of_a_latch_that_opens_low) {
  const cell_synthesis made =
      synthesise_in_cells(folder.path(), {folder.write("cells.lib", timed_library("!G"))});
  ASSERT_TRUE(made.figures) << made.obstacle;
  EXPECT_EQ(made.figures->area, 1000 + 100 + 4 + 3);
}

TEST_F(cell_synthesis_of_a_tiny_design,
       takes_a_library_in_parts_and_a_latch_that_stores_the_inverse) {
  std::string text = replaced(timed_library("G"), "data_in : \"D\";", "\ndata_in : !D ;\n");
  text.replace(text.rfind("\"IQ\""), 4, "\"IQN\"");
  const std::string header = text.substr(0, text.find("cell (FLOP)"));
  const std::size_t gates = text.find("cell (NAND)");
  const cell_synthesis made =
      synthesise_in_cells(folder.path(), {folder.write("a.lib", text.substr(0, gates) + "}\n"),
                                          folder.write("corner.lib", timed_library("!G")),
                                          folder.write("b.lib", header + text.substr(gates))});
  ASSERT_TRUE(made.figures) << made.obstacle;
  EXPECT_EQ(made.figures->area, 1000 + 100 + 4);
}

TEST_F(cell_synthesis_of_a_tiny_design, says_what_a_library_lacks) {
  const std::string no_latch = replaced(timed_library("G"), "area : 100;", "dont_use : true;");
  const std::string no_flip_flop = replaced(timed_library("G"), "clocked_on", "unknown");
  for (const std::string& text : {no_latch, no_flip_flop}) {
    const cell_synthesis made = synthesise_in_cells(folder.path(), {folder.write("c.lib", text)});
    EXPECT_FALSE(made.figures);
    EXPECT_THAT(made.obstacle, ::testing::StartsWith("no area in the library's cells: "));
  }
}

}  // namespace
}  // namespace scanfeed::testing
