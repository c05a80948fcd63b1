#include <fmt/format.h>

#include "tests/support/circuit/netlist_checks.hpp"
#include "tests/support/files.hpp"
#include "tests/support/process.hpp"

namespace scanfeed::testing {
namespace {

/// The constants that the text puts on the output bus `y`.
std::string constants_on(int width, std::string_view value) {
  const netlist design =
      read_design(
          fmt::format("module m (output [{}:0] y); assign y = {}; endmodule", width - 1, value))
          .design;
  std::string bits;
  for (const port& bit : design.ports) bits += "z01x"[static_cast<int>(design.nets[bit.net].tie)];
  return bits;
}

TEST(verilog_netlist, is_flattened_in_the_order_of_its_text) {
  const netlist_reading read = read_design(sample_design, sample_liberty);
  EXPECT_THAT(read.warnings, IsEmpty());
  EXPECT_EQ(read.design.top, "chip");
  EXPECT_THAT(names_of(read.design.instances),
              ElementsAre("gate", "add", "flip[1]", "flip[0]", "low/bit_reg[0]", "low/last", "pick",
                          "both", "keep", "$8", "drive"));
  EXPECT_THAT(names_of(read.design.ports), ElementsAre("clock", "se", "a[3]", "a[2]", "a[1]",
                                                       "a[0]", "y[2]", "y[1]", "y[0]", "pad"));
}

TEST(verilog_netlist, connects_slices_concatenations_arrays_and_positions) {
  const netlist design = read_design(sample_design, sample_liberty).design;
  EXPECT_EQ(net_on(design, "low/bit_reg[0]", "CK"), "gated");
  EXPECT_EQ(net_on(design, "low/bit_reg[0]", "D"), "a[2]");
  EXPECT_EQ(net_on(design, "low/bit_reg[0]", "SI"), "odd.name[0]");
  EXPECT_EQ(net_on(design, "low/bit_reg[0]", "Q"), "y[1]");
  EXPECT_EQ(net_on(design, "low/bit_reg[0]", "QN"), "open");
  EXPECT_EQ(net_on(design, "low/bit_reg[0]", "RN"), "1'b1");
  EXPECT_EQ(net_on(design, "flip[1]", "A"), "sum[1]");
  EXPECT_EQ(net_on(design, "pick", "D[0]"), "a[1]");
  EXPECT_EQ(net_on(design, "keep", "Q"), "y[2]");
  EXPECT_EQ(net_on(design, "$8", "A3"), "a[3]");
  EXPECT_EQ(std::ranges::find(design.nets, "ground", &net::name)->tie, net_tie::zero);
}

TEST(verilog_netlist, reads_numbers_as_the_language_does) {
  EXPECT_EQ(constants_on(8, "8'hA5"), "10100101");
  EXPECT_EQ(constants_on(8, "8 'o 17"), "00001111");
  EXPECT_EQ(constants_on(6, "6'bx1_0"), "xxxx10");
  EXPECT_EQ(constants_on(6, "4'bz1"), "00zzz1");
  EXPECT_EQ(constants_on(4, "19"), "0011");
  EXPECT_EQ(constants_on(4, "'dx"), "xxxx");
  EXPECT_EQ(constants_on(7, "{1'b1, {3{2'd1}}}"), "1010101");
}

TEST(verilog_netlist, obeys_conditions_and_macros) {
  EXPECT_EQ(constants_on(1, "\n`ifdef A 0 `elsif B 0 `else 1 `endif"), "1");
  EXPECT_EQ(
      constants_on(1, "\n`define B\n`ifdef A `ifdef C `else `endif 0 `elsif B 1 `else 0 `endif"),
      "1");
  EXPECT_EQ(constants_on(1, "\n`define B\n`undef B\n`ifndef B 1 `else 0 `endif"), "1");
  EXPECT_EQ(constants_on(
                4, "\n`define W 2 // bits\n`define P(a, b) {b, \\\n a}\n`P(`W'd1, {1'b1, 1'b0})"),
            "1001");
}

TEST(verilog_netlist, may_lie_in_several_files_that_include_others) {
  const scratch_folder folder;
  folder.write("parts/width.vh", "`define TOP 1");
  const std::vector<std::string> files{
      folder.write("a.v",
                   "`include \"parts/width.vh\"\nmodule a (input [`TOP:0] x); b u (x); endmodule"),
      folder.write("b.v", "module b (input [`TOP:0] x); and g (y, x[0], x[1]); endmodule")};
  EXPECT_EQ(net_on(read_netlist(files, {}).design, "u/g", "A2"), "x[1]");
}

TEST(verilog_netlist, joins_ports_that_an_assignment_connects) {
  const netlist design =
      read_design("module m (input a, output y, z); assign y = a, z = y; endmodule").design;
  EXPECT_THAT(names_of(design.nets), ElementsAre("a"));
  EXPECT_EQ(design.ports[2].net, 0U);
}

TEST(verilog_netlist, takes_the_top_that_is_named) {
  EXPECT_THAT(names_of(read_design(sample_design, sample_liberty, "pair").design.ports),
              ElementsAre("ck", "in[1]", "in[0]", "out[0]", "out[1]", "se"));
}

TEST(design_files, give_the_same_however_they_were_saved) {
  const scratch_folder folder;
  folder.write("design", sample_design);
  folder.write("liberty", sample_liberty);
  folder.write("models", sample_models);
  for (const char* library : {"liberty", "models"}) {
    const netlist plain = read_netlist({folder / "design"}, {folder / library}).design;
    for (const char* filter :
         {"gzip", "sed 's/$/\\r/'", "tr '\\n' '\\r'", "tr ' ' '\\t'", "sed 's/$/  /'",
          "iconv -t UTF-16", "iconv -t UTF-16BE | gzip", "printf '\\357\\273\\277'; cat",
          "cat; printf '\\032'", "printf '/* \\251 */'; cat"}) {
      ASSERT_EQ(run_shell(fmt::format("({0}) <design >d && ({0}) <{1} >l", filter, library),
                          folder.path())
                    .status,
                0);
      EXPECT_TRUE(read_netlist({folder / "d"}, {folder / "l"}).design == plain) << filter;
    }
  }
}

}  // namespace
}  // namespace scanfeed::testing
