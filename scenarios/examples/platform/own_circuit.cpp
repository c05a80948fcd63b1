// Tests a SystemC module of one's own from a pattern file, and finds the fault in a second one.
//
//   own_circuit ../circuit/adder.stil

#include <cstdint>
#include <iostream>
#include <scanfeed/encoding.hpp>
#include <scanfeed/tester.hpp>
#include <string>
#include <systemc>

namespace {

// The design of ../circuit/adder.v: in each cycle it adds a step of 16 bits to a sum.
struct adder : sc_core::sc_module {
  sc_core::sc_in<bool> clock, carry_in, hold;
  sc_core::sc_out<bool> carry_out;
  sc_core::sc_signal<std::uint32_t, sc_core::SC_MANY_WRITERS> step, sum;
  const std::uint32_t stuck_at_0;  // bits of the sum

  SC_HAS_PROCESS(adder);
  adder(const sc_core::sc_module_name& name, std::uint32_t stuck)
      : sc_module(name), stuck_at_0(stuck) {
    SC_METHOD(add);
    sensitive << clock.pos();
    dont_initialize();
    SC_METHOD(carry);
    sensitive << step << sum << carry_in;
  }

  std::uint32_t total() const { return step + sum + (carry_in ? 1 : 0); }
  void carry() { carry_out = total() > 0xffff; }
  void add() {
    sum = total() & 0xffff & ~stuck_at_0;
    step = hold ? step.read() : 0;
  }
};

// Joins it to the chains and the tester's pins. The patterns' first cell is the one next to the
// scan output, so they have the top bit of the sum, then that of the step, and so on down.
struct scanned_adder : sc_core::sc_module, scanfeed::circuit_if {
  const scanfeed::test_program& program;
  sc_core::sc_signal<bool> pulse, carry_in, hold, carry_out;
  adder inside;

  scanned_adder(const sc_core::sc_module_name& name, const scanfeed::test_program& played,
                std::uint32_t stuck)
      : sc_module(name), program(played), inside("adder", stuck) {
    inside.clock(pulse);
    inside.carry_in(carry_in);
    inside.hold(hold);
    inside.carry_out(carry_out);
  }

  void load(std::string_view cells) override {
    std::uint32_t sum = 0;
    std::uint32_t step = 0;
    for (std::size_t cell = 0; cell < cells.size(); cell += 2) {
      sum = 2 * sum + (cells[cell] == '1' ? 1 : 0);
      step = 2 * step + (cells[cell + 1] == '1' ? 1 : 0);
    }
    inside.sum = sum;
    inside.step = step;
    settle();
  }

  void force(std::string_view levels) override {
    for (std::size_t input = 0; input < levels.size(); ++input) {
      if (program.inputs[input] == "clock") pulse = levels[input] == '1';
      if (program.inputs[input] == "carry_in") carry_in = levels[input] == '1';
      if (program.inputs[input] == "hold") hold = levels[input] == '1';
    }
    settle();
  }

  void clock() override {
    for (const bool level : {true, false}) {
      pulse = level;
      settle();
    }
  }

  std::string strobe() override {
    std::string values;
    for (const std::string& output : program.outputs) {
      values += output != "carry_out" ? 'X' : carry_out ? '1' : '0';
    }
    return values;
  }

  std::string unload() override {
    std::string cells;
    for (int bit = 15; bit >= 0; --bit) {
      cells += (inside.sum >> bit & 1) != 0 ? '1' : '0';
      cells += (inside.step >> bit & 1) != 0 ? '1' : '0';
    }
    return cells;
  }

  void settle() { wait(1, sc_core::SC_NS); }
};

// A tester, and a chip with the adder behind its chains.
struct site : sc_core::sc_module {
  scanfeed::tester tester;
  scanfeed::chip chip;
  scanned_adder circuit;

  site(const sc_core::sc_module_name& name, const scanfeed::test_program& program,
       std::uint32_t stuck)
      : sc_module(name),
        tester("tester", program, {/*stop_at_failure=*/true}),
        chip("chip", program.config, program.decoders, program.wiring),
        circuit("circuit", program, stuck) {
    tester.connect(chip);
    chip.circuit.bind(circuit);
  }

  void report() const {
    const scanfeed::fail_log log = tester.log();
    std::cout << name() << ": ";
    if (log.passed()) {
      std::cout << "passes, " << log.compared_bits << " values in " << chip.cycles().tester_cycles
                << " cycles\n";
      return;
    }
    const scanfeed::tester_fail& first = log.first_fails.front();
    std::cout << "fails in cycle " << first.cycle << " on " << first.pin << ", pattern "
              << first.pattern.value_or(0) << '\n';
  }
};

}  // namespace

int sc_main(int count, char* words[]) {
  if (count != 2) {
    std::cerr << "give adder.stil, or a container of it\n";
    return 2;
  }
  const scanfeed::test_program program =
      scanfeed::make_program({words[1]}, {{"pins", "2"}, {"chains", "4"}, {"compactor", "xor"}});
  site good("good", program, 0);
  site faulty("faulty", program, 1U << 9);
  sc_core::sc_start();
  good.report();
  faulty.report();
  return 0;
}
