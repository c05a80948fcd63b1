// How the time grows on three synthetic shapes in which one fault can concern the whole design.
//
//   ./dev bench growth

#include <fmt/format.h>

#include <algorithm>
#include <functional>

#include "compressor/base/random.hpp"
#include "tests/support/files.hpp"
#include "tests/support/measured_run.hpp"

namespace scanfeed::testing {
namespace {

constexpr const char* growth_cells = R"(`celldefine
module BUF (output Y, input A); buf (Y, A); endmodule
module NAND (output Y, input A, B); nand (Y, A, B); endmodule
module OR (output Y, input A, B); or (Y, A, B); endmodule
module XOR (output Y, input A, B); xor (Y, A, B); endmodule
module SDFF (output reg Q, input D, SI, SE, CK); always @(posedge CK) Q <= SE ? SI : D; endmodule
`endcelldefine
)";

// Gates from the cells' outputs q1, q2 and so on to their inputs d1, d2 and so on.
struct shaped_logic {
  unsigned cells = 0;
  std::string gates;
};

shaped_logic running_parity(unsigned cells) {
  shaped_logic logic{cells, "BUF g1 (d1, q1);\n"};
  for (unsigned i = 2; i <= cells; ++i)
    logic.gates += fmt::format("XOR g{0} (d{0}, d{1}, q{0});\n", i, i - 1);
  return logic;
}

shaped_logic nand_for_each_cell(unsigned cells) {
  shaped_logic logic{cells};
  for (unsigned i = 1; i <= cells; ++i)
    logic.gates += fmt::format("NAND g{0} (d{0}, q{0}, q{1});\n", i, i % cells + 1);
  return logic;
}

// Each rung splits the value and joins it again.
shaped_logic ladder(unsigned rungs) {
  shaped_logic logic{2,
                     fmt::format("BUF in (s0, q1); BUF out (d1, s{}); BUF g (d2, q2);\n", rungs)};
  for (unsigned i = 0; i < rungs; ++i) {
    logic.gates += fmt::format(
        "NAND a{0} (u{0}, s{0}, q2); OR b{0} (v{0}, s{0}, q2); NAND c{0} (s{1}, u{0}, v{0});\n", i,
        i + 1);
  }
  return logic;
}

double least_seconds(const shaped_logic& logic, const std::string& command) {
  std::string design = "module shape (input ck, se, q0, output so);\n" + logic.gates;
  for (unsigned i = 1; i <= logic.cells; ++i)
    design += fmt::format("SDFF f{0} (q{0}, d{0}, q{1}, se, ck);\n", i, i - 1);
  random_source random(1);
  std::string cubes;
  for (unsigned pattern = 0; pattern < 32; ++pattern, cubes += '\n') {
    for (unsigned i = 0; i < logic.cells; ++i) cubes += "01"[random.below(2)];
  }
  const scratch_folder folder;
  folder.write("cells.v", growth_cells);
  folder.write("shape.v", design + fmt::format("BUF last (so, q{});\nendmodule\n", logic.cells));
  folder.write("set.cubes", cubes);
  const std::string line =
      fmt::format("scanfeed {} set.cubes --netlist shape.v --library cells.v --threads 1", command);
  double least = measure(line, folder.path()).processor_seconds;
  for (int round = 0; round < 2; ++round)
    least = std::min(least, measure(line, folder.path()).processor_seconds);
  return least;
}

void measure_growth(const char* name, const std::function<shaped_logic(unsigned)>& shape,
                    unsigned size, const std::string& command) {
  const double small = least_seconds(shape(size), command);
  const double large = least_seconds(shape(4 * size), command);
  fmt::print("{:8} {:7} {:7.2f} {:7.2f} {:6.1f}  {}\n", name, size, small, large, large / small,
             command);
  std::fflush(stdout);
}

}  // namespace
}  // namespace scanfeed::testing

int main() {
  using namespace scanfeed::testing;
  fmt::print("shape       size seconds  at 4 x  times  command\n");
  measure_growth("parity", running_parity, 2400,
                 "run --compactor xor --keep coverage --decoder-kind linear --chains 16");
  measure_growth("nands", nand_for_each_cell, 15000, "relax -o relaxed.cubes");
  measure_growth("ladder", ladder, 16000, "grade");
}
