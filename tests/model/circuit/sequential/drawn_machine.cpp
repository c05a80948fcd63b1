#include "tests/model/circuit/sequential/drawn_machine.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <sstream>
#include <utility>

namespace scanfeed::testing {

// Storage looks at its pins a moment after an event, so that no result depends on a race. Under an
// unknown clock it keeps only a value that would stay.
const char* const machine_cell_models = R"v(
module supply; reg off = 0; endmodule
module BUF (input A, output Y); buf (Y, A); endmodule
module INV (input A, output Y); not (Y, A); endmodule
module NAND (input A, B, output Y); nand (Y, A, B); endmodule
module XOR (input A, B, output Y); xor (Y, A, B); endmodule
module AOI (input A, B, C, output Y); assign Y = ~(A & B | C); endmodule
module MUX (input A, B, C, output Y); assign Y = A ? C : B; endmodule
module LATCH (input D, CK, output reg Y); reg held;
  always @(D or CK or supply.off) #1 begin held = supply.off ? 1'bx : CK ? D : held; Y <= #1 held; end
endmodule
module SFF (input D, CK, SI, SE, R, output reg Y); reg held, was;
  always @(CK or R or supply.off) #1 begin
    if (CK !== was) held = ~was & CK ? (SE ? SI : D) : held;
    held = supply.off ? 1'bx : held & ~R; was = CK; Y <= #1 held; end
endmodule
module FF (input D, CK, output Y); SFF f (D, CK, 1'b0, 1'b0, 1'b0, Y); endmodule
)v";

namespace {

constexpr const char* machine_ports = "ck, c2, reset, tck, se, si0, si1, i0, i1, i2";
const std::vector<std::string> machine_inputs{"ck",  "c2",  "reset", "tck", "se",
                                              "si0", "si1", "i0",    "i1",  "i2"};
const std::vector<std::string> machine_outputs{"o0", "o1", "so0", "so1"};

class machine_drawer {
 public:
  explicit machine_drawer(random_source& random) : random_(random) {
    machine.chains = random.below(3);
    machine.chain_cells = machine.chains == 0 ? 0 : random.between(2, 5);
    const std::size_t others = random.below(5) + (machine.chains == 0 ? 1 : 0);
    for (unsigned i = 0; i < machine.chains * machine.chain_cells; ++i)
      nets_.push_back(fmt::format("s{}_y", i));
    for (std::size_t i = 0; i < others; ++i) nets_.push_back(fmt::format("n{}_y", i));
    add_scan_enable();
    for (std::size_t i = random.between(6, 14); i > 0; --i) add_gate();
    machine.shown = {any_net(), nets_.back(), "i0", "i1"};
    for (unsigned chain = 0; chain < machine.chains; ++chain) add_chain(chain);
    for (std::size_t i = 0; i < others; ++i) add_other(fmt::format("n{}", i));
    machine.patterns.resize(random.between(4, 12));
    for (drawn_machine::pattern& pattern : machine.patterns) draw(pattern);
  }

  drawn_machine machine;

 private:
  using pins = std::vector<std::pair<std::string, std::string>>;

  std::string add(const std::string& type, pins inputs, std::string name = {}) {
    if (name.empty()) name = fmt::format("g{}", machine.cells.size());
    machine.cells.push_back({type, name, std::move(inputs)});
    return name + "_y";
  }
  std::string any_net() { return nets_[random_.below(nets_.size())]; }
  std::string inverse_of(const std::string& net) { return add("INV", {{"A", net}}); }
  std::string both(const std::string& a, const std::string& b) {
    return inverse_of(add("NAND", {{"A", a}, {"B", b}}));
  }

  void add_scan_enable() {
    const std::uint64_t kind = machine.chains == 0 ? 0 : random_.below(4);
    if (kind == 1) enable_ = add("FF", {{"D", "se"}, {"CK", "tck"}});
    if (kind < 2) return;
    nets_.push_back(add("FF", {{"D", "i0"}, {"CK", both("tck", "reset")}}));
    if (kind == 3) enable_ = both("se", nets_.back());
  }

  void add_gate() {
    const std::vector<std::string> types{"NAND", "NAND", "XOR", "AOI", "MUX"};
    const std::size_t type = random_.below(types.size());
    pins inputs{{"A", any_net()}, {"B", any_net()}};
    if (type >= 3) inputs.emplace_back("C", any_net());
    nets_.push_back(add(types[type], inputs));
  }

  void add_chain(unsigned chain) {
    std::string before = fmt::format("si{}", chain);
    for (unsigned i = 0; i < machine.chain_cells; ++i) {
      before = add("SFF",
                   {{"D", any_net()}, {"CK", "ck"}, {"SI", before}, {"SE", enable_}, {"R", "1'b0"}},
                   fmt::format("s{}", chain * machine.chain_cells + i));
      if (random_.chance(0.2))
        before =
            add(random_.chance(0.5) ? "FF" : "LATCH", {{"D", before}, {"CK", inverse_of("ck")}});
      if (random_.chance(0.2)) before = inverse_of(inverse_of(before));
    }
    machine.shown[drawn_machine::outputs + chain] = before;
  }

  void add_other(const std::string& name) {
    const std::uint64_t kind = random_.below(6);
    if (kind == 0) {
      // It reads no other latch, so no loop is ever open.
      add("LATCH", {{"D", add("FF", {{"D", any_net()}, {"CK", "ck"}})}, {"CK", "c2"}}, name);
      return;
    }
    std::string clock = kind == 1 ? "c2" : "ck";
    if (kind == 2) clock = both("ck", inverse_of("se"));
    if (kind == 3) clock = inverse_of("ck");
    const std::string reset = random_.chance(0.6) ? "reset" : "1'b0";
    add("SFF", {{"D", any_net()}, {"CK", clock}, {"SI", "1'b0"}, {"SE", "1'b0"}, {"R", reset}},
        name);
  }

  void draw(drawn_machine::pattern& pattern) {
    const auto bit = [&](double share) { return random_.chance(share) ? '1' : '0'; };
    while (pattern.load.size() < std::size_t{machine.chains} * machine.chain_cells)
      pattern.load += bit(0.5);
    pattern.cycles.resize(machine.chains == 0 ? 1 : random_.between(1, 3));
    for (std::string& cycle : pattern.cycles)
      cycle = {bit(0.8), bit(0.5), bit(0.1), bit(0.5), bit(0.5), bit(0.5)};
  }

  random_source& random_;
  std::vector<std::string> nets_{"i0", "i1", "i2"};
  std::string enable_ = "se";
};

std::string as_expected(std::string values) {
  for (char& value : values) value = value == '0' ? 'L' : (value == '1' ? 'H' : 'X');
  return values;
}

}  // namespace

drawn_machine draw_machine(random_source& random) { return machine_drawer(random).machine; }

std::string drawn_machine::verilog() const {
  std::string text =
      fmt::format("module drawn (input {}, output o0, o1, so0, so1);\n", machine_ports);
  for (const drawn_cell& cell : cells) {
    text += fmt::format("  {} {} (", cell.type, cell.name);
    for (const auto& [pin, net] : cell.inputs) text += fmt::format(".{}({}), ", pin, net);
    text += fmt::format(".Y({}_y));\n", cell.name);
  }
  for (std::size_t i = 0; i < shown.size(); ++i)
    text += fmt::format("  assign {} = {};\n", machine_outputs[i], shown[i]);
  return text + "endmodule\n";
}

// The set-up pulses tck and reset together, which sets the mode register. Otherwise tck pulses
// alone, before the shifts and before the captures, for a pipelined scan enable.
std::string drawn_machine::stil(const std::string& answers) const {
  std::string structures;
  std::string shift;
  for (unsigned chain = 0; chain < chains; ++chain) {
    structures += fmt::format("ScanChain c{0} {{ ScanLength {1}; ScanIn si{0}; ScanOut so{0}; }} ",
                              chain, chain_cells);
    shift += fmt::format("si{0} = #; so{0} = #; ", chain);
  }
  std::string text = R"(STIL 1.0;
Signals { ck In; c2 In; reset In; tck In; se In; si0 In; si1 In; i0 In; i1 In; i2 In;
  o0 Out; o1 Out; so0 Out; so1 Out; }
SignalGroups { pi = 'i0 + i1 + i2'; po = 'o0 + o1'; clocks = 'ck + c2 + reset + tck'; }
Timing { WaveformTable w { Period '100ns'; Waveforms {
  'pi + se + si0 + si1' { 01N { '0ns' D/U/N; } }
  ck { 0P { '0ns' D; '50ns' D/U; '60ns' D; } }
  c2 { 0P { '0ns' D; '65ns' D/U; '70ns' D; } }
  'reset + tck' { 0P { '0ns' D; '80ns' D/U; '90ns' D; } }
  'po + so0 + so1' { LHX { '0ns' X; '40ns' L/H/X; } } } } }
PatternBurst b { PatList { p; } }
PatternExec { PatternBurst b; }
)";
  if (chains > 0) {
    text += fmt::format(R"(ScanStructures {{ {} }}
Procedures {{ load_unload {{ W w; V {{ clocks = 000P; se = 1; pi = 010; si0 = 0; si1 = 0; po = XX; }}
  Shift {{ V {{ {} clocks = P000; }} }} }} }}
)",
                        structures, shift);
  }
  text += "Pattern p { W w; V { clocks = 00PP; se = 0; si0 = 0; si1 = 0; pi = 100; }\n";
  std::istringstream words(answers);
  std::string unload;
  for (const pattern& own : patterns) {
    std::string answer(own.cycles.size() * outputs + own.load.size(), 'X');
    if (!answers.empty()) words >> answer;
    answer = as_expected(answer);
    std::string load = own.load;
    std::ranges::replace(load, 'X', 'N');
    if (chains > 0) text += "Call load_unload { " + std::exchange(unload, {});
    for (std::size_t chain = 0; chain < chains; ++chain) {
      text += fmt::format("si{} = {}; ", chain, load.substr(chain * chain_cells, chain_cells));
      unload += fmt::format(
          "so{} = {}; ", chain,
          answer.substr(own.cycles.size() * outputs + chain * chain_cells, chain_cells));
    }
    if (chains > 0) text += "}\nV { clocks = 000P; se = 0; si0 = 0; si1 = 0; pi = 010; }\n";
    for (std::size_t i = 0; i < own.cycles.size(); ++i) {
      std::string pulses = own.cycles[i].substr(0, 3);
      std::ranges::replace(pulses, '1', 'P');
      text += fmt::format("V {{ clocks = {}0; pi = {}; po = {}; }}\n", pulses,
                          own.cycles[i].substr(3), answer.substr(i * outputs, outputs));
    }
    if (chains > 0) text += "C { po = XX; }\n";
  }
  return text + (chains > 0 ? "Call load_unload { " + unload + "}\n" : "") + "}\n";
}

std::string drawn_machine::icarus(int number) const {
  std::vector<std::string> sites;
  const auto faulty = [&](const std::string& site, const std::string& value) {
    sites.push_back(site);
    return fmt::format("site == {} ? stuck : {}", sites.size(), value);
  };
  std::string text = fmt::format(
      "module bench{}; integer site, i; reg stuck; reg [0:9] in; reg [0:{}] out0, out1;\n", number,
      std::max(chain_cells, 1U) - 1);
  for (std::size_t i = 0; i < machine_inputs.size(); ++i) {
    text += fmt::format("wire {} = {};\n", machine_inputs[i],
                        faulty(machine_inputs[i], fmt::format("in[{}]", i)));
  }
  for (const drawn_cell& cell : cells) {
    text += fmt::format("wire {0}_out; wire {0}_y = {1};\n", cell.name,
                        faulty(cell.name + "/Y", cell.name + "_out"));
  }
  for (const drawn_cell& cell : cells) {
    text += fmt::format("{} {} (", cell.type, cell.name);
    for (const auto& [pin, net] : cell.inputs)
      text += fmt::format(".{}({}), ", pin, faulty(cell.name + "/" + pin, net));
    text += fmt::format(".Y({}_out));\n", cell.name);
  }
  for (std::size_t i = 0; i < shown.size(); ++i)
    text +=
        fmt::format("wire {} = {};\n", machine_outputs[i], faulty(machine_outputs[i], shown[i]));
  text += fmt::format(R"v(
task cycle (input [0:3] pulses, input [0:5] levels, input strobes); begin
  in = {{4'b0, levels}}; #20 if (strobes) $write("%b%b", o0, o1);
  in[0] = pulses[0]; #20 in[0] = 0; #20 in[1] = pulses[1]; #20 in[1] = 0;
  #20 in[2:3] = pulses[2:3]; #20 in[2:3] = 0; #20; end endtask
task load (input [0:{0}] bits0, bits1, input unloads); begin
  cycle(4'b0001, 6'b100010, 0);
  for (i = 0; i <= {0}; i = i + 1) begin
    in[5:6] = {{bits0[i], bits1[i]}}; #20 out0[i] = so0; out1[i] = so1; in[0] = 1; #20 in[0] = 0; #20;
  end
  if (unloads) $write("%b", out0); {1} end endtask
task play; begin
  in = 'bx; #20 supply.off = 1; #20 supply.off = 0; #20 cycle(4'b0011, 6'b000100, 0);
)v",
                      std::max(chain_cells, 1U) - 1,
                      chains == 2 ? "if (unloads) $write(\"%b\", out1);" : "");
  for (const pattern& own : patterns) {
    if (chains > 0) {
      text +=
          fmt::format("load('b{}, 'b{}, {:d}); cycle(4'b0001, 6'b000010, 0);\n",
                      own.load.substr(0, chain_cells),
                      chains == 2 ? own.load.substr(chain_cells) : "0", &own != patterns.data());
    }
    text += "$write(\" \");\n";
    for (const std::string& cycle : own.cycles)
      text += fmt::format("cycle(4'b{}0, 6'b000{}, 1);\n", cycle.substr(0, 3), cycle.substr(3));
  }
  if (chains > 0) text += "load(0, 0, 1);\n";
  text += fmt::format("$display; end endtask\ninitial begin #{}00000000;\n", number);
  text += fmt::format("site = 0; stuck = 0; $write(\"{}/good\"); play;\n", number);
  for (std::size_t site = 0; site < sites.size(); ++site) {
    for (const int stuck : {0, 1}) {
      text += fmt::format("site = {0}; stuck = {1}; $write(\"{2}/{3}:sa{1}\"); play;\n", site + 1,
                          stuck, number, sites[site]);
    }
  }
  return text + "end endmodule\n";
}

}  // namespace scanfeed::testing
