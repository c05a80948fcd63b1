#include "tests/support/circuit/random_design.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "model/circuit/readers/read_netlist.hpp"
#include "tests/support/reading.hpp"

namespace scanfeed::testing {

const char* const drawn_library = R"lib(library (drawn) {
cell (BUF) { pin (A) { direction : input; } pin (Y) { direction : output; function : "A"; } }
cell (INV) { pin (A) { direction : input; } pin (Y) { direction : output; function : "!A"; } }
cell (NAND) { pin (A, B) { direction : input; }
  pin (Y) { direction : output; function : "!(A&B)"; } }
cell (OR3) { pin (A, B, C) { direction : input; }
  pin (Y) { direction : output; function : "A|B|C"; } }
cell (XOR) { pin (A, B) { direction : input; } pin (Y) { direction : output; function : "A^B"; } }
cell (AOI) { pin (A, B, C) { direction : input; }
  pin (Y) { direction : output; function : "!((A&B)|C)"; } }
cell (MUX) { pin (A, B, C) { direction : input; }
  pin (Y) { direction : output; function : "(A&C)|(!A&B)"; } }
cell (MAJ) { pin (A, B, C) { direction : input; }
  pin (Y) { direction : output; function : "(A&B)|(A&C)|(B&C)"; } }
cell (TRI) { pin (A, B) { direction : input; }
  pin (Y) { direction : output; function : "A"; three_state : "!B"; } }
cell (GATE) { latch (L, LN) { enable : "!CK"; data_in : "A|SE"; }
  pin (A, SE, CK) { direction : input; } pin (Y) { direction : output; function : "CK&L"; } }
cell (LATCH) { latch (L, LN) { enable : "CK"; data_in : "D"; }
  pin (D, CK) { direction : input; } pin (Y) { direction : output; function : "L"; } }
cell (FF) { ff (S, SN) { clocked_on : "CK"; next_state : "D"; }
  pin (D, CK) { direction : input; } pin (Y) { direction : output; function : "S"; } }
cell (SFF) { ff (S, SN) { clocked_on : "CK"; next_state : "(SE&SI)|(!SE&D)"; clear : "R"; }
  pin (D, CK, SI, SE, R) { direction : input; } pin (Y) { direction : output; function : "S"; } }
})lib";

namespace {

const std::vector<std::pair<std::string, unsigned>> gate_types{
    {"BUF", 1}, {"INV", 1}, {"NAND", 2}, {"NAND", 2}, {"NAND", 2}, {"OR3", 3},
    {"XOR", 2}, {"XOR", 2}, {"AOI", 3},  {"MUX", 3},  {"MAJ", 3},  {"TRI", 2}};

std::string drawn_values(random_source& random, std::size_t count, double unknown_share) {
  std::string values;
  while (values.size() < count)
    values += random.chance(unknown_share) ? 'X' : "01"[random.below(2)];
  return values;
}

void draw_patterns(random_source& random, random_design& design, unsigned most) {
  const double unknown_share = random.chance(0.5) ? 0 : 0.2;
  const std::vector<std::string> ways{"c", "c", "c", "cc", "cc", "-c", "r", "-", "rc", "ccc"};
  const std::size_t ways_used = random.between(1, ways.size());
  design.patterns.resize(random.between(1, most));
  for (drawn_pattern& pattern : design.patterns) {
    pattern.load = drawn_values(random, design.chain.size(), unknown_share);
    for (const char pulse : ways[random.below(ways_used)])
      pattern.cycles.push_back({drawn_values(random, design.inputs, unknown_share), pulse});
  }
}

std::string as_stil_values(std::string values) {
  std::replace(values.begin(), values.end(), 'X', 'N');
  return values;
}

std::string numbered(std::string_view form, std::size_t count, std::string_view between) {
  std::string list;
  for (std::size_t i = 0; i < count; ++i)
    list += fmt::format("{}{}", i == 0 ? "" : between, fmt::format(fmt::runtime(form), i));
  return list;
}

}  // namespace

random_design draw_design(random_source& random, unsigned most_gates, unsigned most_patterns) {
  random_design design{.inputs = static_cast<unsigned>(random.between(2, 5))};
  const std::size_t scanned = random.between(2, 3 + most_gates / 4);
  const std::size_t unscanned = random.below(3) / 2;
  std::vector<std::string> nets;
  for (unsigned i = 0; i < design.inputs; ++i) nets.push_back(fmt::format("i{}", i));
  for (std::size_t i = 0; i < scanned + unscanned; ++i) nets.push_back(fmt::format("f{}_y", i));
  // Later nets are preferred, so that the logic has depth and little of it is unused.
  const auto any_net = [&] {
    return nets[std::max(random.below(nets.size()), random.below(nets.size()))];
  };
  const auto add = [&](const drawn_cell& cell) {
    return design.cells.emplace_back(cell).name + "_y";
  };
  for (std::size_t i = 0, gates = random.between(3, most_gates); i < gates; ++i) {
    const auto& [type, pins] = gate_types[random.below(gate_types.size())];
    drawn_cell cell{type, fmt::format("g{}", i)};
    for (unsigned pin = 0; pin < pins; ++pin)
      cell.inputs.emplace_back(std::string(1, "ABC"[pin]),
                               random.chance(0.02) ? "1'b1" : any_net());
    nets.push_back(add(cell));
  }
  const std::string gated = add({"GATE", "gate", {{"A", any_net()}, {"SE", "se"}, {"CK", "ck"}}});
  const std::string buffered = add({"BUF", "tree", {{"A", "ck"}}});
  std::string before = "si";
  bool inverted = false;
  for (std::size_t i = 0; i < scanned + unscanned; ++i) {
    const std::string name = fmt::format("f{}", i);
    const std::string clock = random.chance(0.3) ? gated : buffered;
    if (i >= scanned) {
      add({"FF", name, {{"D", any_net()}, {"CK", clock}}});
      continue;
    }
    if (random.chance(0.3)) {
      const bool inverts = random.chance(0.5);
      const drawn_cell link{inverts ? "INV" : "BUF", name + "_link", {{"A", before}}};
      before = add(link);
      inverted ^= inverts;
    }
    const std::string reset = random.chance(0.5) ? "reset" : "1'b0";
    before = add({"SFF",
                  name,
                  {{"D", any_net()}, {"CK", clock}, {"SI", before}, {"SE", "se"}, {"R", reset}}});
    design.chain.push_back(name);
    design.inverted.push_back(inverted);
  }
  design.scan_out = before;
  for (std::size_t i = random.between(1, 3); i > 0; --i) design.outputs.push_back(any_net());
  draw_patterns(random, design, most_patterns);
  return design;
}

std::string random_design::verilog() const {
  std::string text =
      fmt::format("module drawn (input ck, reset, se, si, {}, output so, {});\n",
                  numbered("i{}", inputs, ", "), numbered("o{}", outputs.size(), ", "));
  for (const drawn_cell& cell : cells) text += fmt::format("  wire {}_y;\n", cell.name);
  for (const drawn_cell& cell : cells) {
    text += fmt::format("  {} {} (", cell.type, cell.name);
    for (const auto& [pin, net] : cell.inputs) text += fmt::format(".{}({}), ", pin, net);
    text += fmt::format(".Y({}_y));\n", cell.name);
  }
  for (std::size_t i = 0; i < outputs.size(); ++i)
    text += fmt::format("  assign o{} = {};\n", i, outputs[i]);
  return text + fmt::format("  assign so = {};\nendmodule\n", scan_out);
}

std::string random_design::stil() const {
  std::string text = fmt::format(
      R"(STIL 1.0;
Signals {{ ck In; reset In; se In; si In {{ ScanIn; }} so Out {{ ScanOut; }} {} {} }}
SignalGroups {{ pi = '{}'; po = '{}'; clocks = 'ck + reset'; }}
Timing {{ WaveformTable w {{ Period '100ns'; Waveforms {{
  'pi + se + si' {{ 01N {{ '0ns' D/U/N; }} }}
  clocks {{ 0P {{ '0ns' D; '50ns' D/U; '80ns' D; }} }}
  'po + so' {{ LHX {{ '0ns' X; '40ns' L/H/X; }} }} }} }} }}
ScanStructures {{ ScanChain c {{ ScanLength {}; ScanIn si; ScanOut so; }} }}
PatternBurst b {{ PatList {{ p; }} }}
PatternExec {{ PatternBurst b; }}
Procedures {{ load_unload {{ W w; C {{ clocks = 00; se = 1; pi = {}; }}
  Shift {{ V {{ si = #; so = #; ck = P; }} }} }} }}
Pattern p {{ W w;
)",
      numbered("i{} In;", inputs, " "), numbered("o{} Out;", outputs.size(), " "),
      numbered("i{}", inputs, " + "), numbered("o{}", outputs.size(), " + "), chain.size(),
      std::string(inputs, 'N'));
  for (const drawn_pattern& pattern : patterns) {
    text += fmt::format("Call load_unload {{ si = {}; }}\n", as_stil_values(pattern.load));
    for (const drawn_cycle& cycle : pattern.cycles) {
      const bool strobes = &cycle == &pattern.cycles.back();
      text += fmt::format("V {{ se = 0; si = 0; pi = {}; clocks = {}{}; {} }}\n",
                          as_stil_values(cycle.inputs), cycle.pulse == 'c' ? 'P' : '0',
                          cycle.pulse == 'r' ? 'P' : '0',
                          strobes ? "po = " + std::string(outputs.size(), 'X') + ";" : "");
    }
  }
  return text +
         fmt::format("Call load_unload {{ so = {}; }}\n}}\n", std::string(chain.size(), 'X'));
}

circuit_test random_design::bound(fault_model model) const {
  return bind_texts(verilog(), stil(), model);
}

circuit_test bind_texts(const std::string& verilog, const std::string& patterns,
                        fault_model model) {
  byte_input design = byte_input::from_memory(verilog, "design.v");
  byte_input library = byte_input::from_memory(drawn_library, "cells.lib");
  pattern_file file = read_bytes(patterns, {.keep_replay = true});
  file.format = "cubes";  // drawn patterns leave their responses to simulation, and mask none
  return {read_netlist({&design, 1}, {&library, 1}).design, file, model};
}

}  // namespace scanfeed::testing
