// Exported STIL, played with its own waveforms into the RTL by a tester that sees nothing.

#include <fmt/format.h>

#include <array>

#include "compressor/layout/sliced_set.hpp"
#include "compressor/readers/read_pattern_file.hpp"
#include "tests/support/property.hpp"
#include "tests/support/simulation/program_fixture.hpp"

namespace scanfeed::testing {
namespace {

// The tester of `rtl --netlist` in front of the decoder alone. It prints what the chains take. Each
// shift edge of a vector has its own control signals.
constexpr std::string_view blind_bench = R"(
module blind_bench;
  wire reset_n, chain_enable, tester_clock, decoder_clock, shift_clock, refused;
  wire [{signals}-1:0] levels, driven;
  wire [{pins}-1:0] pins;
  wire [{decoders}-1:0] ready;
  wire [{chains}-1:0] scan_in;
  wire [{signals}-1:0] all_controls;
  wire [1:0] free_clocks;
  integer edges = 0;
  assign {{all_controls, pins}} = levels >> 2 + {clock_signals};
  assign {{reset_n, tester_clock}} = levels;
  assign {{shift_clock, decoder_clock}} = {clock_signals} ? levels >> 2 : free_clocks;
  wire [2:0] controls = all_controls >> edges * {controls} & (1 << {controls}) - 1;
  wire scan_enable = controls[0], unload = {has_unload} && controls[1];
  wire hold = controls[{has_unload} ? 2 : 1];
  scanfeed_tester #({signals}, {signals}, 3, 2 - {clock_signals}, {tester_hz}, {decoder_hz}, {shift_hz})
      player (free_clocks, levels, driven, levels);
  scanfeed_top chip (.*);
  always @(player.cycles) edges = 0;
  always @(posedge {chain_clock}) begin
    if (chain_enable && scan_enable && !unload) $display("= %b", scan_in);
    if (edges + 1 < {edges}) edges <= edges + 1;
  end
endmodule
)";

unsigned vectors_in(const nlohmann::json& exported) {
  return exported["setup_vectors"].get<unsigned>() + exported["tester_cycles"].get<unsigned>();
}

struct machine {
  std::string kind;
  unsigned pins, chains, decoders, out_pins;
  std::uint64_t tester_hz, decoder_hz, shift_hz;

  bool has_own_clocks() const { return kind == "table" || kind == "wired"; }
};

class stil_export : public program_fixture {
 protected:
  void SetUp() override {
    ASSERT_EQ(shell("scanfeed convert synthetic:patterns=12,cells=100,care=0.15 -o a.cubes &&"
                    "scanfeed convert synthetic:patterns=6,cells=100,care=0.6,seed=2 -o b.cubes &&"
                    "cat a.cubes b.cubes > both.cubes")
                  .status,
              0);
  }

  // All that the chains take, slice after slice.
  std::string play(const machine& chip) const {
    const std::string signals = shell("cd rtl; sed -n 's/ In;//p' test.stil | tee pins.txt").out;
    const unsigned clocks = signals.find("shift_clock") != signals.npos ? 2 : 0;
    const std::size_t count = lines_of(signals).size();
    const std::uint64_t edges = ceil_div(chip.shift_hz, chip.tester_hz);
    using fmt::arg;
    folder.write(
        "rtl/blind_bench.v",
        fmt::format(blind_bench, arg("signals", count), arg("pins", chip.pins),
                    arg("decoders", chip.decoders), arg("chains", chip.chains), arg("edges", edges),
                    arg("controls", (count - 2 - clocks - chip.pins) / edges),
                    arg("clock_signals", clocks),
                    arg("has_unload", signals.find("unload") != signals.npos ? 1 : 0),
                    arg("tester_hz", chip.tester_hz), arg("decoder_hz", chip.decoder_hz),
                    arg("shift_hz", chip.shift_hz),
                    arg("chain_clock", chip.has_own_clocks() ? "shift_clock" : "tester_clock")));
    const outcome ran =
        shell(fmt::format("cd rtl && iverilog -g2012 -o sim -I {0} {0}/tester.v blind_bench.v "
                          "scanfeed_*.v && vvp sim",
                          shell_word(source_folder() / "model/rtl/top/chip_folder")));
    EXPECT_EQ(ran.err, "");
    std::string taken;
    for (const std::string& line : lines_of(ran.out))
      if (line.starts_with("= ")) taken.append(line.rbegin(), line.rend() - 2);
    return taken;
  }

  void expect_right_loads(const machine& chip) const {
    const std::string options = fmt::format(
        " a.cubes b.cubes --decoder-kind {} --pins {} --chains {} --decoders {} --out-pins {} "
        "--tester-mhz {} --decoder-mhz {} --shift-mhz {} {}",
        chip.kind, chip.pins, chip.chains, chip.decoders, chip.out_pins, chip.tester_hz / 1e6,
        chip.decoder_hz / 1e6, chip.shift_hz / 1e6,
        chip.has_own_clocks() ? "--effort 1 --block 10 --entries 8 --buffer-bits 32" : "");
    SCOPED_TRACE(options);
    const nlohmann::json written = figures("rtl -o rtl" + options);
    const nlohmann::json exported = figures("export -o rtl/test.stil" + options);
    EXPECT_EQ(exported["tester_cycles"], written["tester_cycles"]);

    const pattern_file program = read_pattern_file(folder / "rtl/test.stil");
    EXPECT_EQ(program.source_cycles.value_or(0), vectors_in(exported));
    EXPECT_EQ(program.conditions.clock_hz.value_or(0), chip.tester_hz);
    expect_every_care_bit(play(chip), chip.chains);
    shell("rm -r rtl");
  }

  void expect_every_care_bit(const std::string& taken, unsigned chains) const {
    const test_set cubes = read_pattern_file(folder / "both.cubes").cubes;
    const sliced_set wanted(cubes, scan_layout::contiguous(cubes.cells(), chains));
    // The last unload may be a load too.
    ASSERT_LE(taken.size() - wanted.patterns() * wanted.pattern_bits(), wanted.pattern_bits());
    ASSERT_EQ(taken.size() % wanted.pattern_bits(), 0U);
    ASSERT_EQ(taken.find_first_not_of("01"), std::string::npos);
    trit_string cube;
    for (std::uint64_t pattern = 0; pattern < wanted.patterns(); ++pattern) {
      wanted.read(pattern, cube);
      const bit_string load = bit_string::parse(taken.substr(pattern * cube.size(), cube.size()));
      EXPECT_EQ(cube.first_conflict(load), cube.size()) << "pattern " << pattern;
    }
  }
};

TEST_F(stil_export, played_with_its_own_waveforms_loads_every_care_bit) {
  for (const machine& chip :
       std::vector<machine>{{"table", 4, 25, 1, 0, 50'000'000, 40'000'000, 40'000'000},
                            {"table", 4, 25, 1, 0, 50'000'000, 45'000'000, 45'000'000},
                            {"wired", 4, 25, 1, 0, 50'000'000, 33'333'333, 33'333'333},
                            {"table", 7, 11, 2, 4, 60'000'000, 120'000'000, 40'000'000},
                            {"table", 3, 20, 1, 5, 30'000'000, 40'000'000, 120'000'000}}) {
    expect_right_loads(chip);
  }
}

TEST_F(stil_export, does_so_for_every_kind_at_random_clock_ratios) {
  std::size_t turn = 0;
  for_all(8, [&](random_source& random) {
    machine chip{std::array{"table", "wired", "linear", "none"}[turn++ % 4],
                 static_cast<unsigned>(random.between(2, 5)),
                 static_cast<unsigned>(random.between(10, 25)),
                 1,
                 0,
                 60'000'000};
    chip.decoder_hz = chip.shift_hz = chip.tester_hz / random.between(1, 3);
    if (chip.has_own_clocks()) {
      chip.decoder_hz = 1'000'000 * random.between(20, 150);
      chip.shift_hz = 500'000 * random.between(30, 400);
    }
    expect_right_loads(chip);
  });
}

// On one pin, each bit of the image is a vector.
TEST_F(stil_export, marks_where_images_and_streams_start) {
  const std::string options = " a.cubes --method 9c --chains 50 --shift-mhz 50";
  const int table_bits = figures("run" + options)["table_bits"];
  const std::string text = shell("scanfeed export -o -" + options).out;
  const std::size_t image =
      text.find(fmt::format("// decoder 0: table image 1, {} bits", table_bits));
  const std::size_t stream = text.find("// decoder 0: stream 1");
  ASSERT_LT(image, stream);
  ASSERT_NE(stream, std::string::npos);
  EXPECT_EQ(lines_of(text.substr(image, stream - image - 2)).size(), 1U + table_bits);
}

TEST_F(stil_export, a_files_name_stays_text) {
  const std::string name = "a\"; } Pattern p { V { x=1; } }\n*}.cubes";
  folder.write(name, "01X1\n");
  const nlohmann::json exported = figures("export --method 9c -o test.stil " + shell_word(name));
  EXPECT_EQ(figures("inspect test.stil")["patterns"], vectors_in(exported));
}

TEST_F(stil_export, refuses_more_shift_edges_than_a_tester_can_control) {
  expect_refusal("scanfeed export a.cubes --method 9c --tester-mhz 1 --shift-mhz 65 -o test.stil",
                 "lower --shift-mhz");
}

}  // namespace
}  // namespace scanfeed::testing
