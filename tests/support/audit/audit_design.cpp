#include "tests/support/audit/audit_design.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <stdexcept>

#include "tests/support/process.hpp"

namespace scanfeed::testing {
namespace {

constexpr std::string_view audit_cells = R"(
module INV (input A, output Y); not (Y, A); endmodule
module NAND (input A, B, output Y); nand (Y, A, B); endmodule
module NOR (input A, B, output Y); nor (Y, A, B); endmodule
module XOR (input A, B, output Y); xor (Y, A, B); endmodule
module TRI (input A, E, output Y); bufif1 (Y, A, E); endmodule
module LATCH (input GN, D, output reg Q); always @* if (!GN) Q <= D; endmodule
module GATE (input CK, E, SE, output Y);
  reg on; always @* if (!CK) on <= E | SE; assign Y = CK & on;
endmodule
module RISE (input CK, D, SE, SI, RN, output reg Q);
  always @(posedge CK or negedge RN) if (!RN) Q <= 0; else Q <= SE ? SI : D;
endmodule
module FALL (input CK, D, SE, SI, output reg Q); always @(negedge CK) Q <= SE ? SI : D; endmodule
)";

constexpr std::string_view audit_ports = R"(module memory (input A, output Y); endmodule
module drawn (input [1:0] ck, input rn, se, oe, input [1:0] si, input [0:2] a, inout [1:0] io,
              output [1:0] so, output [2:1] z);
)";

constexpr std::string_view audit_stil = R"(STIL 1.0;
Signals {{ "ck[1]" In; "ck[0]" In; rn In; se In; oe In; "si[1]" In; "si[0]" In; "a[0]" In; "a[1]" In;
  "a[2]" In; "io[1]" InOut; "io[0]" InOut; "so[1]" Out; "so[0]" Out; "z[2]" Out; "z[1]" Out; }}
SignalGroups {{ ck = '"ck[1]" + "ck[0]"'; si = '"si[1]" + "si[0]"'; a = '"a[0]" + "a[1]" + "a[2]"';
  io = '"io[1]" + "io[0]"'; so = '"so[1]" + "so[0]"'; z = '"z[2]" + "z[1]"';
  ins = 'ck + rn + se + oe + si + a'; outs = 'so + z'; }}
Timing {{ WaveformTable w {{ Period '100ns'; Waveforms {{
  ins {{ 01 {{ '0ns' D/U; }} }}
  "ck[0]" {{ P {{ '0ns' D; '45ns' U; '70ns' D; }} }}
  "ck[1]" {{ P {{ '0ns' D; '45ns' U; '70ns' D; }} }}
  rn {{ P {{ '0ns' U; '50ns' D; '60ns' U; }} }}
  io {{ 01 {{ '0ns' D/U; }} LHX {{ '0ns' Z; '40ns' L/H/X; }} }}
  outs {{ LHX {{ '0ns' X; '40ns' L/H/X; }} }} }} }} }}
ScanStructures {{
  ScanChain c0 {{ ScanLength {0}; ScanIn "si[0]"; ScanOut "so[0]"; ScanInversion {2:d}; }}
  ScanChain c1 {{ ScanLength {0}; ScanIn "si[1]"; ScanOut "so[1]"; ScanInversion {3:d}; }} }}
PatternBurst b {{ PatList {{ p; }} }}
PatternExec {{ PatternBurst b; }}
Procedures {{ load_unload {{ W w; C {{ ins = 0011000000; io = 00; outs = XXXX; }}
  Shift {{ V {{ "si[0]" = #; "si[1]" = #; "so[0]" = #; "so[1]" = #; ck = PP; }} }} }} }}
Pattern p {{ W w;
{1}}}
)";

// It prints the patterns, with the values that it sees.
constexpr std::string_view expecting_bench = R"(module bench;
  reg [1:0] ck = 0, si, drive;
  reg [0:2] a = 0;
  reg rn = 1, se, oe;
  wire [1:0] so;
  wire [1:0] io = oe ? 2'bz : drive;
  wire [2:1] z;
  reg [8*{0}-1:0] seen0, seen1;
  drawn d (.*);
  function [7:0] level(input value); level = value === 1 ? "H" : value === 0 ? "L" : "X"; endfunction
  task load(input [{0}-1:0] in0, in1, input loads, unloads);
    {{se, oe, drive, a}} = 7'b1000000;
    for (integer i = {0} - 1; i >= 0; i--) begin
      si = {{in1[i], in0[i]}};
      #1 {{seen0[8*i+:8], seen1[8*i+:8]}} = {{level(so[0]), level(so[1])}};
      ck = 3; #1 ck = 0; #1;
    end
    $write("Call load_unload {{");
    if (loads) $write(" \"si[0]\" = %b; \"si[1]\" = %b;", in0, in1);
    if (unloads) $write(" \"so[0]\" = %s; \"so[1]\" = %s;", seen0, seen1);
    $display(" }}");
  endtask
  task capture(input [7:0] inputs, input [1:0] clocks, input resets);
    {{se, oe, drive, si, a}} = {{1'b0, inputs}};
    #1 $write("V {{ se = 0; oe = %b; si = %b; a = %b; ", oe, si, a);
    if (oe) $write("io = %s%s; ", level(io[1]), level(io[0])); else $write("io = %b; ", drive);
    $display("outs = %s%s%s%s; ck = %s%s; rn = %s; }}", level(so[1]), level(so[0]), level(z[2]),
             level(z[1]), clocks[1] ? "P" : "0", clocks[0] ? "P" : "0", resets ? "P" : "1");
    {{ck, rn}} = {{clocks, !resets}}; #1 {{ck, rn}} = 1; #1;
  endtask
  initial begin
{1}  end
endmodule
)";

class design_drawer {
 public:
  design_drawer(random_source& random, unsigned length) : random_(random), length_(length) {
    for (unsigned at = 0; at < 2 * length; ++at) nets_.push_back(fmt::format("q{}", at));
    for (unsigned at = 0; at < 2 * length + 2; ++at) add_gate(at);
    // The gate's enable stays known, since Verilog takes an X on a clock for an edge.
    text += "  GATE gate (.CK(ck[0]), .E(a[1]), .SE(se), .Y(gated));\n";
    for (unsigned bit = 0; bit < 2; ++bit) {
      text +=
          fmt::format("  TRI t{0} (.A(q{1}), .E(oe), .Y(io[{0}]));\n", bit, random.below(length));
      text += fmt::format("  INV o{0} (.A({1}), .Y(z[{0}]));\n", bit + 1, any_net());
      add_chain(bit);
    }
    text += "endmodule\n";
  }

  std::string text{audit_ports};
  std::array<bool, 2> inverts{};

 private:
  // Later nets are preferred, so that the logic has depth and little of it is unused.
  std::string any_net() {
    const std::size_t first = random_.below(nets_.size());
    return nets_[std::max<std::size_t>(first, random_.below(nets_.size()))];
  }

  void add_gate(unsigned number) {
    const char* type = std::array{"NAND", "NOR", "XOR", "XOR"}[random_.below(4)];
    const std::string first = any_net();
    std::string second = number < 5 ? nets_[number] : any_net();
    if (number == 2 * length_) {
      text += fmt::format("  memory box (.A({}), .Y(unknown));\n", second);
      std::tie(type, second) = std::pair("NAND", "unknown");
    }
    text += fmt::format("  {0} g{1} (.A({2}), .B({3}), .Y(n{1}));\n", type, number, first, second);
    nets_.push_back(fmt::format("n{}", number));
  }

  // As tools order them: falling edges first, and a latch where rising edges change their clock.
  void add_chain(unsigned chain) {
    std::string before = fmt::format("si[{}]", chain);
    std::string last_clock;
    const std::uint64_t falling = random_.below(3);
    const std::string falling_clock = fmt::format("ck[{}]", random_.below(2));
    for (unsigned place = 0; place < length_; ++place) {
      const unsigned cell = chain * length_ + place;
      const bool falls = place < falling;
      // The last cells see to it that both clocks and the reset are used.
      const bool is_last = place + 1 == length_;
      const std::uint64_t drawn = is_last ? 1 + chain : random_.below(3);
      const std::string clock =
          falls ? falling_clock : std::array{"ck[0]", "ck[1]", "gated"}[drawn];
      if (place > falling && (clock == "ck[1]") != (last_clock == "ck[1]")) {
        text += fmt::format("  LATCH l{0} (.GN({1}), .D({2}), .Q(held{0}));\n", cell, last_clock,
                            before);
        before = fmt::format("held{}", cell);
      }
      if (random_.chance(0.2)) {
        text += fmt::format("  INV i{0} (.A({1}), .Y(link{0}));\n", cell, before);
        before = fmt::format("link{}", cell);
        inverts[chain] = !inverts[chain];
      }
      const char* reset = falls ? "" : is_last || random_.chance(0.5) ? " .RN(rn)," : " .RN(1'b1),";
      text += fmt::format("  {0} \\f[{1}] (.CK({2}), .D(n{3}), .SE(se), .SI({4}),{5} .Q(q{1}));\n",
                          falls ? "FALL" : "RISE", cell, clock, cell + 2, before, reset);
      before = fmt::format("q{}", cell);
      last_clock = clock;
    }
    text += fmt::format("  assign so[{}] = {};\n", chain, before);
  }

  random_source& random_;
  unsigned length_;
  std::vector<std::string> nets_{"a[0]", "a[1]", "a[2]", "io[0]", "io[1]"};
};

std::string drawn_stil(random_source& random, const scratch_folder& folder, unsigned length,
                       unsigned patterns, std::array<bool, 2> inverts) {
  std::string calls;
  const auto load = [&](bool loads, bool unloads) {
    const std::uint64_t first = random.below(std::uint64_t{1} << length);
    calls += fmt::format("load({}, {}, {:d}, {:d});\n", first,
                         random.below(std::uint64_t{1} << length), loads, unloads);
  };
  for (unsigned pattern = 0; pattern < patterns; ++pattern) {
    load(true, pattern > 0);
    for (int cycles = random.chance(0.25) ? 2 : 1; cycles > 0; --cycles) {
      const std::uint64_t clocks = random.chance(0.15) ? 0 : random.between(1, 3);
      calls += fmt::format("capture({}, {}, {:d});\n", random.below(256), clocks, clocks == 0);
    }
  }
  load(false, true);
  folder.write("bench.v", fmt::format(expecting_bench, length, calls));
  const outcome ran =
      run_shell("iverilog -g2012 -o expect bench.v drawn.v models.v && vvp expect", folder.path());
  if (ran.status != 0) throw std::runtime_error(ran.out + ran.err);
  return fmt::format(audit_stil, length, ran.out, inverts[0], inverts[1]);
}

}  // namespace

std::string write_audit_design(random_source& random, const scratch_folder& folder,
                               unsigned most_flip_flops) {
  const auto length = static_cast<unsigned>(random.between(4, most_flip_flops / 2));
  const auto patterns = static_cast<unsigned>(random.between(6, 6 + length));
  const design_drawer drawn(random, length);
  folder.write("drawn.v", drawn.text);
  folder.write("models.v", audit_cells);
  const std::string design = " --netlist drawn.v --library models.v";
  if (random.chance(0.25)) {
    constexpr unsigned inputs = 4;
    return fmt::format("synthetic:patterns={},cells={},care=0.4,seed={}{}", patterns,
                       2 * length + inputs, random.between(1, 1000), design);
  }
  folder.write("drawn.stil", drawn_stil(random, folder, length, patterns, drawn.inverts));
  return "drawn.stil" + design + (random.chance(0.3) ? " --primary-inputs chain" : "");
}

std::string audit_chip_options(random_source& random, unsigned turn) {
  constexpr std::array decoders{"table --effort 1 --block 4 --entries 4 --buffer-bits 20",
                                "wired --effort 1 --block 4 --entries 4 --buffer-bits 20",
                                "linear --stages 17", "none"};
  constexpr std::array compactors{"", " --compactor xor", " --compactor misr", " --compactor none"};
  const char* stitching = std::array{"contiguous", "interleaved", "cut"}[random.below(3)];
  const std::uint64_t chains = random.between(2, 5);
  const std::uint64_t out_pins = random.between(1, 2);
  return fmt::format(" --decoder-kind {}{} --pins 2 --out-pins {} --chains {} --stitching {}{}",
                     decoders[turn % 4], compactors[(turn + turn / 4) % 4], out_pins, chains,
                     stitching, random.chance(0.5) ? " --keep coverage" : "");
}

}  // namespace scanfeed::testing
