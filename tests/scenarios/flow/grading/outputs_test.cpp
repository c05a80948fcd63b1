// What the commands that take a netlist leave behind, when they fail and when its names are odd.

#include <gmock/gmock.h>

#include "tests/support/design_samples.hpp"
#include "tests/support/simulation/program_fixture.hpp"

namespace scanfeed::testing {
namespace {

using ::testing::HasSubstr;
using ::testing::Not;

class circuit_outputs : public program_fixture {
 protected:
  void SetUp() override {
    std::filesystem::copy(source_folder() / "scenarios/examples/circuit", folder.path());
  }

  /// The name and the checksum of each file, the hidden ones too.
  std::string all_files() const { return shell("find . -type f | sort | xargs cksum").out; }

  const std::string circuit = " --netlist adder.v --library cells.lib";
  const std::string chip = circuit + " --decoder-kind linear --compactor xor --pins 2 --chains 4";
};

TEST_F(circuit_outputs, that_do_not_fit_leave_the_earlier_file_and_nothing_else) {
  folder.write("out", "earlier");
  const std::string before = all_files();
  for (const std::string& command :
       {"grade adder.stil" + circuit + " --faults ", "grade adder.stil" + circuit + " --report ",
        "relax synthetic:patterns=99,cells=32,care=1" + circuit + " -o ",
        "export adder.stil" + chip + " -o ", "run adder.stil" + chip + " --report "}) {
    expect_refusal("ulimit -f 1; scanfeed " + command + "out", "out: cannot write: File too large");
    expect_refusal("scanfeed " + command + "/dev/full", "No space left on device");
  }
  EXPECT_EQ(all_files(), before);
}

TEST_F(circuit_outputs, of_a_folder_stay_as_they_were_if_one_does_not_fit) {
  for (const std::string command : {"rtl", "advise --scan-pins 8"}) {
    const std::string start = command + " adder.stil --effort 1 -o out" + circuit;
    figures(start + " --chains 3");
    const std::string before = all_files();
    // Just too little for the largest file.
    expect_refusal("ulimit -f $(($(stat -c %s out/* | sort -n | tail -1) * 9 / 10240)); scanfeed " +
                       start + " --chains 4",
                   "File too large");
    EXPECT_EQ(all_files(), before) << command;
    std::filesystem::remove_all(folder / "out");
  }
}

TEST_F(circuit_outputs, of_a_folder_stay_as_they_were_after_ctrl_c) {
  figures("rtl adder.stil -o out" + chip + " --stitching interleaved");
  // The last file is a pipe that nobody empties, so the signal comes when all others are written.
  ASSERT_EQ(shell("rm out/test.stil && mkfifo out/test.stil").status, 0);
  const std::string before = all_files();
  const outcome ended = shell("set -m; scanfeed rtl synthetic:patterns=2000,cells=32 -o out" +
                              chip + " & exec 3<out/test.stil; read -ru 3; kill -INT $!; wait $!");
  EXPECT_EQ(ended.status, 128 + 2);
  EXPECT_EQ(all_files(), before);
}

// Each name would end a string, a comment, a field or an element in one of the outputs.
constexpr const char* design_with_markup = R"v(
module \=top<script>"a",*} (input \ck"'; , se, si, \a*}<b> , output \y",{*'#+ , so);
  SFF \r<script>0 (.CK(\ck"'; ), .D(n), .SE(se), .SI(si), .RN(1'b1), .Q(q));
  SFF \=r"1",*/ (.CK(\ck"'; ), .D(\a*}<b> ), .SE(se), .SI(q), .RN(1'b1), .Q(so));
  NAND2 \g</td>;// (.A(q), .B(so), .Y(n));
  INV \i`x (.A(n), .Y(\y",{*'#+ ));
endmodule)v";

TEST_F(circuit_outputs, keep_the_names_of_a_netlist_as_text) {
  folder.write("m.v", design_with_markup);
  folder.write("m.lib", sample_liberty);
  const std::string input = " synthetic:patterns=8,cells=3,care=1 --netlist m.v --library m.lib";
  const std::string linear = input + " --decoder-kind linear --compactor xor --chains 2";
  figures("grade --faults faults --report grade.html" + input);
  figures("run --report run.html --inject 'r<script>0/D:sa0'" + linear);
  figures("advise --scan-pins 2 -o advice" + input);
  figures("sweep --pins 1,2 -o sweep" + linear);
  const nlohmann::json chip_figures = figures("rtl -o out" + linear);

  EXPECT_THAT(file_bytes(folder / "faults"), HasSubstr("\n=r\"1\",*//D:sa0 "));
  EXPECT_THAT(file_bytes(folder / "grade.html"), HasSubstr("top&#60;script&#62;"));
  for (const char* page : {"grade.html", "run.html", "advice/report.html", "sweep/report.html"})
    EXPECT_THAT(file_bytes(folder / page),
                Not(::testing::ContainsRegex("(top|r)<script>|g</td>;")));
  EXPECT_EQ(figures("inspect out/test.stil")["patterns"],
            int{chip_figures["setup_vectors"]} + int{chip_figures["tester_cycles"]});
  EXPECT_THAT(shell("cd out && iverilog -g2012 -o sim *.v && vvp sim").out, HasSubstr("PASS\n"));
}

}  // namespace
}  // namespace scanfeed::testing
