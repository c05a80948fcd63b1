#include <fmt/format.h>

#include "tests/support/circuit/netlist_checks.hpp"
#include "tests/support/files.hpp"
#include "tests/support/property.hpp"

namespace scanfeed::testing {
namespace {

cell_type cell_with_function(std::string_view function) {
  return cell_from(
      fmt::format("library (l) {{ cell (C) {{ pin (A, B, C, D) {{ direction : input; }} "
                  "pin (Y) {{ direction : output; function : \"{}\"; }} }} }}",
                  function),
      "C");
}

TEST(liberty, binds_not_before_xor_before_and_before_or) {
  const cell_type cell = cell_with_function("A + B C ^ D'");
  for (unsigned row = 0; row < 16; ++row) {
    const bool a = row & 8, b = row & 4, c = row & 2, d = row & 1;
    EXPECT_EQ(value_of(cell, cell.pins[4].function, fmt::format("{:04b}", row)),
              "01"[a || (b && c != !d)]);
  }
}

TEST(liberty, gives_areas_in_nands_and_the_roles_of_scan_pins) {
  const cell_type cell = cell_from(sample_liberty, "SFF");
  EXPECT_EQ(cell.area, 32.0 / 4);
  EXPECT_FALSE(cell.area_is_estimate);
  EXPECT_EQ(cell.pins[place_of_pin(cell, "SI")].role, pin_role::scan_in);
  EXPECT_EQ(cell.pins[place_of_pin(cell, "QN")].role, pin_role::scan_out_inverted);
  EXPECT_TRUE(cell_from(sample_models, "SFF").area_is_estimate);
}

TEST(liberty, finds_its_nand_however_the_function_is_written) {
  for (const char* function : {"!(A B)", "(!A) + (!B)", "((!A)|(!B))", "!(A B) (A + !A)"}) {
    const std::string library = fmt::format(
        R"(library (l) {{
        cell (NOR) {{ area : 1; pin (Y) {{ direction : output; function : "!A !B"; }}
                     pin (A, B) {{ direction : input; }} }}
        cell (N) {{ area : 4; pin (Y) {{ direction : output; function : "{}"; }}
                   pin (A, B) {{ direction : input; }} }} }})",
        function);
    EXPECT_EQ(cell_from(library, "NOR").area, 0.25) << function;
  }
}

TEST(cell_logic, is_unknown_only_where_the_known_inputs_leave_it_open) {
  for_all(40, [](random_source& random) {
    const std::uint64_t table = random.below(1 << 16);
    std::string function = "0";
    for (unsigned row = 0; row < 16; ++row) {
      if ((table >> row & 1) == 0) continue;
      function += " +";
      for (unsigned at = 0; at < 4; ++at)
        function += {' ', (row >> at & 1) != 0 ? ' ' : '!', "ABCD"[at]};
    }
    const cell_type cell = cell_with_function(function);
    for (unsigned choice = 0; choice < 81; ++choice) {
      std::string inputs;
      for (unsigned rest = choice; inputs.size() < 4; rest /= 3) inputs += "01x"[rest % 3];
      unsigned seen = 0;
      for (unsigned row = 0; row < 16; ++row) {
        bool fits = true;
        for (unsigned at = 0; at < 4; ++at) fits = fits && inputs[at] != "10"[row >> at & 1];
        if (fits) seen |= 1U << (table >> row & 1);
      }
      ASSERT_EQ(value_of(cell, cell.pins[4].function, inputs), " 01x"[seen]) << function << inputs;
    }
  });
}

TEST(cell_models, act_as_their_liberty_cells) {
  for (const char* name : {"INV", "NAND2", "ADD", "MUX", "TRI", "SFF", "NFF", "LATCH", "GATE"}) {
    EXPECT_EQ(behaviour_of(cell_from(sample_models, name)),
              behaviour_of(cell_from(sample_liberty, name)))
        << name;
  }
  EXPECT_EQ(behaviour_of(cell_from(sample_models, "TRI")), " A=---- EN=---- Y=01zz");
}

TEST(cell_models, may_write_a_flip_flop_with_always) {
  const cell_type cell = cell_from(
      "module SFF (input CK, D, SE, SI, RN, output reg Q, output QN); assign QN = ~Q;"
      "always @(negedge RN or posedge CK) begin if (RN == 1'b0) Q <= 0;"
      "else if (SE) Q <= SI; else Q <= #1 D; end endmodule",
      "SFF");
  EXPECT_EQ(behaviour_of(cell), behaviour_of(cell_from(sample_liberty, "SFF")));
}

TEST(cell_models, resolve_several_drivers_and_pulls) {
  const cell_type cell = cell_from(
      "module C (input A, B, output Y); bufif1 (Y, 1'b0, A); bufif1 (Y, 1'b1, B); pullup (Y); "
      "endmodule",
      "C");
  EXPECT_EQ(behaviour_of(cell), " A=---- B=---- Y=101x");
}

TEST(cell_models, are_found_in_another_case_and_give_liberty_its_order_of_pins) {
  EXPECT_EQ(cell_from(sample_models, "nand2").name, "nand2");
  const scratch_folder folder;
  const netlist_reading read =
      read_netlist({folder.write("d.v", "module m (input a, output y); INV u (y, a); endmodule")},
                   {folder.write("c.lib", sample_liberty),
                    folder.write("c.v", "module INV (output Y, input A); not (Y, A); endmodule")});
  EXPECT_EQ(net_on(read.design, "u", "A"), "a");
  EXPECT_THAT(read.warnings, IsEmpty());
}

TEST(real_libraries, act_alike_as_liberty_and_as_verilog) {
  const std::filesystem::path circuits = real_patterns() / "../circuits";
  if (!std::filesystem::exists(circuits)) GTEST_SKIP() << "no circuits beside the real patterns";
  for (const auto& [liberty, models] : {std::pair("cells/sg13g2.lib.gz", "cells/sg13g2.v.gz"),
                                        std::pair("cells/polito.lib", "polito/pdt2002.v")}) {
    std::string design = "module m;";
    for (const std::string& line :
         lines_of(byte_input::open(circuits / liberty).read_all(1 << 26))) {
      const std::size_t at = line.find(" cell (");
      if (at == line.npos) continue;
      const std::string name = line.substr(at + 7, line.find(')') - at - 7);
      design += fmt::format("{0} {0} ();", name);
    }
    const scratch_folder folder;
    const std::string path = folder.write("all.v", design + "endmodule");
    const netlist one = read_netlist({path}, {circuits / liberty}).design;
    const netlist other = read_netlist({path}, {circuits / models}).design;
    ASSERT_GT(one.cell_types.size(), 15U);
    for (std::size_t at = 0; at < one.cell_types.size(); ++at) {
      EXPECT_EQ(behaviour_of(one.cell_types[at]), behaviour_of(other.cell_types.at(at)))
          << one.cell_types[at].name;
    }
  }
}

}  // namespace
}  // namespace scanfeed::testing
