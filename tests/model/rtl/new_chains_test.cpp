#include <fmt/format.h>
#include <fmt/ranges.h>

#include <numeric>

#include "model/circuit/insertion/cut_chains.hpp"
#include "model/rtl/circuit/circuit_files.hpp"
#include "model/rtl/circuit/verilog_text.hpp"
#include "tests/support/circuit/netlist_checks.hpp"
#include "tests/support/files.hpp"
#include "tests/support/process.hpp"
#include "tests/support/property.hpp"
#include "tests/support/reading.hpp"

namespace scanfeed::testing {
namespace {

/// A design with cubes for its inputs and then its flip-flops.
struct design_on_chains {
  design_on_chains(const std::string& verilog, const scan_layout& layout)
      : design(read_design(verilog, std::string(sample_liberty) +
                                        "cell (LATE) { pin (A) { direction : input; } pin (late) "
                                        "{ direction : output; function : A; } }")
                   .design),
        logic(logic_of(design)),
        binding(bind_patterns(design, logic,
                              read_bytes(std::string(layout.cells(), '0'), {.keep_replay = true}))),
        circuit(restitch(design, logic, binding, layout)) {
    for (const circuit_file& file : circuit_files(circuit)) folder.write(file.name, file.text);
  }

  outcome run(const std::string& script) const { return run_shell(script, folder.path()); }

  netlist design;
  circuit_logic logic;
  scan_binding binding;
  restitched_design circuit;
  scratch_folder folder;
};

/// Flip-flops on both edges of two clocks, of which one comes late, with a chain for each of the
/// four. Each captures the XOR of its value and the input.
std::string design_with_four_domains(random_source& random, unsigned flip_flops) {
  std::string text = fmt::format(
      "module m (input data, c0, c1, se, reset_n, input [3:0] si, output [3:0] so, output copy);\n"
      "LATE skew (.A(c{0}), .late(k{0})); assign k{1} = c{1}, copy = data;\n",
      flip_flops % 2, 1 - flip_flops % 2);
  std::vector<std::string> ends{"si[0]", "si[1]", "si[2]", "si[3]"};
  for (unsigned at = 0; at < flip_flops; ++at) {
    const unsigned domain = at < 4 ? at : random.below(4);
    text += fmt::format("xor (d{0}, data, q{0});\n", at);
    text +=
        fmt::format("{3} f{0} (.{4}(k{1}), .D(d{0}), .SE(se), .SI({2}), .Q(q{0}){5});\n", at,
                    domain % 2, ends[domain], domain < 2 ? "SFF" : "NFF", domain < 2 ? "CK" : "CKN",
                    domain < 2 ? fmt::format(", .RN(reset_n), .QN(n{})", at) : "");
    ends[domain] = fmt::format("{}{}", domain < 2 && random.chance(0.3) ? 'n' : 'q', at);
  }
  return text +
         fmt::format("assign so = {{{}}};\nendmodule", fmt::join(ends.rbegin(), ends.rend(), ","));
}

scan_layout shuffled_layout(random_source& random, std::uint32_t cells) {
  std::vector<std::uint32_t> order(cells);
  std::iota(order.begin(), order.end(), 0);
  for (std::uint32_t at = 1; at < cells; ++at) std::swap(order[at], order[random.below(at + 1)]);
  std::vector<chain_cells> chains(random.between(1, 3));
  bit_string inverted(cells);
  for (std::uint32_t at = 0; at < cells; ++at) {
    chains[at < chains.size() ? at : random.below(chains.size())].push_back(order[at]);
    if (random.chance(0.3)) inverted.set(at);
  }
  return scan_layout(chains, inverted);
}

/// Loads a random pattern while the design's own pins are unknown, looks into the flip-flops,
/// captures, and unloads.
std::string bench_for(const design_on_chains& test, const scan_layout& layout,
                      random_source& random) {
  std::vector<bool> values;
  while (values.size() < layout.cells()) values.push_back(random.chance(0.5));
  const auto sent = [&](std::uint32_t cell) {
    return values[cell] != layout.inverted_cells()[cell];
  };
  std::string text = fmt::format(
      "module testbench; reg shift = 1, clock = 0, pulse = 0, se, reset_n; reg [{0}:0] in;\n"
      "wire [{0}:0] out; task check(input ok); if (ok !== 1) $fatal(1, \"at %0t\", $time); "
      "endtask\n"
      "scanfeed_circuit m (.c0(pulse ^ 1'b{1}), .c1(pulse ^ 1'b{2}), .se(se), .reset_n(reset_n),\n"
      ".data(1'bx), .si(4'bx), .copy(copy), .scanfeed_test(1'b1), .scanfeed_shift(shift),\n"
      ".scanfeed_clock(clock), .scanfeed_in(in), .scanfeed_out(out));\ninitial begin #10;\n",
      layout.chain_count() - 1, test.binding.trace.mode[1].value, test.binding.trace.mode[2].value);
  const auto shift_all = [&](bool loads) {
    for (std::uint32_t slice = 0; slice < layout.slices(); ++slice) {
      for (unsigned chain = 0; chain < layout.chain_count(); ++chain) {
        const chain_cells& cells = layout.chains()[chain];
        const std::size_t place = loads ? slice - (layout.slices() - cells.size()) : slice;
        if (place >= cells.size()) continue;
        text += fmt::format(fmt::runtime(loads ? "in[{}] = {:d}; " : "check(out[{}] == {:d}); "),
                            chain, sent(cells[place]));
      }
      text += "#10 clock = 1; #10 clock = 0; #10;\n";
    }
  };
  shift_all(true);
  text += fmt::format("se = 0; reset_n = 1; shift = 0; #10 check(copy == {:d});\n", !!values[0]);
  for (std::uint32_t cell = 1; cell < values.size(); ++cell) {
    text += fmt::format("check(m.f{}.Q == {:d});\n", cell - 1, !!values[cell]);
    values[cell] = values[cell] != values[0];
  }
  text += "pulse = 1; #10 pulse = 0; #10 shift = 1; #10;\n";
  shift_all(false);
  return text + "$display(\"PASS\"); end endmodule\n";
}

TEST(new_chains, load_and_unload_across_skewed_clocks_edges_and_inversions) {
  int failed_without_latches = 0;
  for_all(12, [&](random_source& random) {
    const unsigned flip_flops = random.between(4, 14);
    const scan_layout layout = shuffled_layout(random, flip_flops + 1);
    const design_on_chains test(design_with_four_domains(random, flip_flops), layout);
    test.folder.write("testbench.v", bench_for(test, layout, random));
    const outcome run = test.run(
        "sed -i 's/assign late/assign #3 late/' cells.v && iverilog -g2012 *.v && vvp a.out");
    EXPECT_EQ(run.out + run.err, "PASS\n");
    EXPECT_EQ(test.circuit.additions.flip_flops, 1U);
    const outcome open =
        test.run("sed -i 's/~GN/1/' scan_cells.v && iverilog -g2012 *.v && vvp a.out");
    failed_without_latches += open.out.starts_with("FATAL") ? 1 : 0;
  });
  EXPECT_GT(failed_without_latches, scaled(3));
}

// A latch opens on the very edge on which a flip-flop behind it takes its value.
TEST(new_chains, load_and_unload_in_verilator_too) {
  random_source random(2);
  bit_string inverted(9);
  inverted.set(5);
  const scan_layout layout({{3, 1, 4, 2, 5, 7, 6, 8, 0}}, inverted);
  const design_on_chains test(design_with_four_domains(random, 8), layout);
  test.folder.write("testbench.v", bench_for(test, layout, random));
  const outcome run = test.run(
      "verilator --binary --top-module testbench -Wno-fatal -Wno-lint *.v -MAKEFLAGS "
      "\"OPT_FAST=-O0 "
      "OPT_SLOW=-O0 OPT_GLOBAL=-O0 OBJCACHE=$(command -v ccache)\" >&2 && obj_dir/Vtestbench");
  EXPECT_THAT(run.out, HasSubstr("PASS\n")) << run.err;
}

constexpr const char* design_with_odd_names = R"v(
module box (input [1:0] \in; , output \logic ); endmodule
module inner (input a, output y); INV \u (.A(a), .Y(y)); endmodule
module \top;echo (input \ck*/ , se, si, \a[0] , output [0:1] \end , inout pad);
  SFF \r[0]//x (.CK(\ck*/ ), .D(\a[0] ), .SE(se), .SI(si), .RN(1'b1), .Q(\q`1" ));
  SFF \r#1;($x) (.CK(\ck*/ ), .D(n2), .SE(se), .SI(\q`1" ), .RN(1'b1), .Q(\end [0]));
  inner i (\q`1" , n1);
  INV \i/u (.A(n1), .Y(n2));
  box \wire ({n2, 1'bx}, \end [1]);
  TRI t (.A(n1), .EN(\end [1]), .Y(pad));
endmodule)v";

TEST(new_chains, leave_the_function_outside_test_mode_provably_unchanged) {
  random_source random(1);
  const design_on_chains test(design_with_four_domains(random, 9), shuffled_layout(random, 10));
  const outcome proof = test.run("yosys -q unchanged.ys");
  EXPECT_EQ(proof.out + proof.err, "PROVEN\n");
  for (const char* change :
       {"s/.D(d3)/.D(d4)/", "s/.CK(k./.CK(scanfeed_input_2_out/", "s/.A(scanfeed_test)/.A(se)/"}) {
    const outcome changed = test.run(fmt::format(
        "cp -n circuit.v kept; sed '{}' kept > circuit.v; yosys -q unchanged.ys", change));
    EXPECT_THAT(changed.out + changed.err, HasSubstr("proof did fail")) << change;
  }
}

TEST(new_chains, keep_odd_names_as_text) {
  const design_on_chains test(design_with_odd_names, scan_layout({{1, 0}}));
  const outcome tools = test.run("iverilog -g2012 *.v && yosys -q -w tri-state unchanged.ys");
  EXPECT_EQ(tools.out + tools.err, "PROVEN\n");
  const netlist again = read_netlist({test.folder / "circuit.v"},
                                     {test.folder / "cells.v", test.folder / "scan_cells.v"})
                            .design;
  EXPECT_EQ(names_of(again.instances), names_of(test.circuit.design.instances));
  EXPECT_EQ(names_of(again.ports), names_of(test.circuit.design.ports));
  EXPECT_THAT(file_bytes(test.folder / "chains.def"),
              HasSubstr("- scanfeed_chain_0\n  + START PIN scanfeed_in[0]\n  + ORDERED\n"
                        "    scanfeed_link_0 ( IN A1 ) ( OUT Y ) ( BITS 0 )\n"
                        "    r#1;($x) ( IN SI ) ( OUT Q )\n"
                        "    scanfeed_link_1 ( IN A1 ) ( OUT Y ) ( BITS 0 )\n"
                        "    r\\[0\\]\\/\\/x ( IN SI ) ( OUT Q )\n"
                        "  + STOP PIN scanfeed_out[0] ;\n"));
}

TEST(new_chains, use_the_links_that_the_design_has) {
  const design_on_chains test(design_with_odd_names, scan_layout({{0, 1}}));
  // One each for the clock, the scan enable and the chain's input.
  EXPECT_EQ(test.circuit.additions.multiplexers, 3U);
  EXPECT_EQ(test.circuit.additions.lock_up_latches, 0U);
}

TEST(new_chains, cut_from_those_of_the_design_need_a_multiplexer_for_each_piece) {
  std::string text = "module m (input ck, se, si, d, output so);\nassign q0 = si, so = q12;\n";
  // The netlist lists them in another order than the chain has, and every other link inverts.
  for (unsigned at = 0; at < 12; ++at) {
    text += fmt::format("SFF f{0} (.CK(ck), .D(d), .SE(se), .SI(q{0}), .RN(1'b1), .{2}(q{1}));\n",
                        at * 5 % 12, at * 5 % 12 + 1, at % 2 == 0 ? "Q" : "QN");
  }
  const design_on_chains test(text + "endmodule", scan_layout::contiguous(13, 1));
  for (const unsigned chains : {1, 3, 5}) {
    const scan_layout layout = cut_chains(test.logic, test.binding, chains);
    EXPECT_EQ(layout.slices(), ceil_div(13, chains));
    // And one each for the clock, the scan enable and the input that has a cell.
    EXPECT_EQ(restitch(test.design, test.logic, test.binding, layout).additions.multiplexers,
              chains + 3);
  }
}

TEST(written_models, are_read_back_as_the_same_cells) {
  const netlist design = read_design(sample_design, sample_liberty).design;
  const netlist again =
      read_design(netlist_verilog(design, "chip"), cell_models_verilog(design.cell_types)).design;
  ASSERT_EQ(names_of(again.instances), names_of(design.instances));
  for (std::size_t at = 0; at < design.instances.size(); ++at) {
    EXPECT_EQ(behaviour_of(again.type_of(again.instances[at])),
              behaviour_of(design.type_of(design.instances[at])));
  }
  EXPECT_EQ(again.pin_nets, design.pin_nets);
}

}  // namespace
}  // namespace scanfeed::testing
