#include "tests/support/circuit/plain_simulator.hpp"

#include <algorithm>

namespace scanfeed::testing {
namespace {

using namespace std::literals;

char negated(char a) { return a == 'X' ? 'X' : "10"[a - '0']; }
char both(char a, char b) { return a == '0' || b == '0' ? '0' : (a == b ? a : 'X'); }
char either(char a, char b) { return negated(both(negated(a), negated(b))); }
char selected(char select, char low, char high) {
  if (select == 'X') return low == high ? low : 'X';
  return select == '1' ? high : low;
}

// Which cycles launch and capture, as docs/circuit.md defines them. -1 is the last shift.
std::pair<int, int> launch_and_capture(const drawn_pattern& pattern) {
  const int last = static_cast<int>(pattern.cycles.size()) - 1;
  return last == 0 && pattern.cycles[0].pulse == '-' ? std::pair(-2, -2)
                                                     : std::pair(last - 1, last);
}

}  // namespace

plain_simulator::plain_simulator(const random_design& design) : design_(design) {
  std::vector<std::string> nets;
  const auto add = [&](const std::string& name, const std::string& net) {
    terminals_.push_back({name});
    nets.push_back(net);
  };
  for (const char* port : {"ck", "reset", "se", "si"}) add(port, port);
  for (unsigned i = 0; i < design.inputs; ++i)
    add("i" + std::to_string(i), "i" + std::to_string(i));
  for (const char* constant : {"1'b0", "1'b1"}) {
    add(constant, constant);
    terminals_.back().value = constant[3];
  }
  for (const drawn_cell& drawn : design.cells) {
    if (drawn.type == "SFF") chain_.push_back(cells_.size());
    cells_.push_back({drawn.type, terminals_.size(), terminals_.size() + drawn.inputs.size(),
                      drawn.type.ends_with("FF")});
    for (const auto& [pin, net] : drawn.inputs) add(drawn.name + "/" + pin, net);
    add(drawn.name + "/Y", drawn.name + "_y");
  }
  first_output_ = terminals_.size();
  for (std::size_t i = 0; i < design.outputs.size(); ++i)
    add("o" + std::to_string(i), design.outputs[i]);
  add("so", design.scan_out);
  for (std::size_t i = 0; i < nets.size(); ++i) {
    const std::string& net = nets[i];
    terminals_[i].from = place(net.ends_with("_y") ? net.substr(0, net.size() - 2) + "/Y" : net);
  }
}

std::size_t plain_simulator::place(const std::string& name) const {
  return std::find_if(terminals_.begin(), terminals_.end(),
                      [&](const terminal& own) { return own.name == name; }) -
         terminals_.begin();
}

char plain_simulator::put(std::size_t at, char value) {
  return terminals_[at].value = stuck_ != 0 && at == site_ ? stuck_ : value;
}

char plain_simulator::output_of(cell& own) {
  const auto in = [&](std::size_t pin) { return terminals_[own.first_input + pin].value; };
  if (own.type == "BUF"sv || own.type == "TRI"sv) return in(0);
  if (own.type == "INV"sv) return negated(in(0));
  if (own.type == "NAND"sv) return negated(both(in(0), in(1)));
  if (own.type == "OR3"sv) return either(in(0), either(in(1), in(2)));
  if (own.type == "XOR"sv) return selected(in(0), in(1), negated(in(1)));
  if (own.type == "AOI"sv) return negated(either(both(in(0), in(1)), in(2)));
  if (own.type == "MUX"sv) return selected(in(0), in(1), in(2));
  if (own.type == "MAJ"sv) return selected(in(0), both(in(1), in(2)), either(in(1), in(2)));
  own.state = selected(in(2), either(in(0), in(1)), own.state);
  return both(in(2), own.state);
}

void plain_simulator::evaluate() {
  for (std::size_t port = 0; port < forced_.size(); ++port) put(port, forced_[port]);
  for (const cell& own : cells_) {
    if (own.is_flip_flop) put(own.output, own.state);
  }
  for (cell& own : cells_) {
    for (std::size_t pin = own.first_input; pin < own.output; ++pin) read(pin);
    if (own.is_flip_flop) continue;
    put(own.output, output_of(own));
    // A driver that is off leaves its net unknown, whatever its pin is stuck at.
    if (own.type == "TRI"sv && terminals_[own.output - 1].value != '1') {
      floating_.emplace_back(own.output, terminals_[own.output].value);
      terminals_[own.output].value = 'X';
    }
  }
  for (std::size_t port = first_output_; port < terminals_.size(); ++port) read(port);
  for (const auto& [at, value] : floating_) terminals_[at].value = value;
  floating_.clear();
}

void plain_simulator::settle() {
  evaluate();
  for (cell& own : cells_) {
    if (!own.is_flip_flop) continue;
    const auto in = [&](std::size_t pin) { return terminals_[own.first_input + pin].value; };
    const char data = own.type == "FF"sv ? in(0) : selected(in(3), in(0), in(2));
    own.state = selected(both(negated(own.clock), in(1)), own.state, data);
    if (own.type == "SFF"sv) own.state = both(own.state, negated(in(4)));
    own.clock = in(1);
  }
  evaluate();
}

void plain_simulator::force(const drawn_cycle& cycle, char scan_enable, char scan_in) {
  forced_ = std::string{'0', '0', scan_enable, scan_in} + cycle.inputs;
}

// One bit too many leaves the chain as it is before the last shift.
void plain_simulator::load(const std::string& bits) {
  for (cell& own : cells_) own.state = 'X';
  for (std::size_t i = 0; i < chain_.size(); ++i) {
    const char bit = bits[chain_.size() - 1 - i];
    cells_[chain_[i]].state = design_.inverted[i] ? negated(bit) : bit;
  }
  force({std::string(design_.inputs, 'X')}, '1', bits.back());
  evaluate();
  for (cell& own : cells_) own.clock = terminals_[own.first_input + 1].value;
}

std::string plain_simulator::respond(const drawn_pattern& pattern, const std::string& fault) {
  const std::string kind = fault.substr(fault.rfind(':') + 1);
  const char level = kind == "sa1" || kind == "fall" ? '1' : '0';
  const bool is_slow = kind == "rise" || kind == "fall";
  site_ = fault.empty() ? 0 : place(fault.substr(0, fault.rfind(':')));
  stuck_ = fault.empty() || is_slow ? '\0' : level;
  const auto [launch, capture] = launch_and_capture(pattern);
  char launched = 'X';
  if (is_slow && launch == -1) {
    load("X" + pattern.load);
    launched = terminals_[site_].value;
  }
  load(pattern.load);
  std::string outputs;
  for (int i = 0; i < static_cast<int>(pattern.cycles.size()); ++i) {
    force(pattern.cycles[i], '0', '0');
    settle();
    if (i == launch) launched = terminals_[site_].value;
    if (is_slow && i == capture && launched == level && terminals_[site_].value == negated(level)) {
      stuck_ = level;
      settle();
    }
    outputs.clear();
    for (std::size_t o = 0; o < design_.outputs.size(); ++o)
      outputs += terminals_[first_output_ + o].value;
    if (pattern.cycles[i].pulse == '-') continue;
    for (const char edge : {'1', '0'}) {
      forced_[pattern.cycles[i].pulse == 'c' ? 0 : 1] = edge;
      settle();
    }
  }
  std::string cells;
  for (std::size_t i = chain_.size(); i-- > 0;)
    cells += design_.inverted[i] ? negated(cells_[chain_[i]].state) : cells_[chain_[i]].state;
  return cells + outputs;
}

}  // namespace scanfeed::testing
