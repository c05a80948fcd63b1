// The installed tester and chip, with a circuit behind the chains.

#include "scanfeed/tester.hpp"

#include <gmock/gmock.h>

#include "scanfeed/encoding.hpp"
#include "tester/bench/fresh_kernel.hpp"
#include "tests/support/files.hpp"
#include "tests/support/simulation/program_fixture.hpp"

namespace scanfeed::testing {
namespace {

// The example adder, as its netlist's comment describes it.
struct plain_adder : circuit_if {
  const test_program& program;
  std::optional<std::size_t> unknown_in;  // the load after which the first cell is X
  std::string cells;
  std::string levels;
  std::vector<sc_core::sc_time> load_times;

  explicit plain_adder(const test_program& played) : program(played) {}

  bool is_high(const std::string& input) const {
    return levels.at(std::ranges::find(program.inputs, input) - program.inputs.begin()) == '1';
  }
  bool add(std::string& into) const {
    int carry = is_high("carry_in") ? 1 : 0;
    for (int sum = 30; sum >= 0; sum -= 2) {
      carry += (cells[sum] - '0') + (cells[sum + 1] - '0');
      into[sum] = "01"[carry % 2];
      into[sum + 1] = is_high("hold") ? cells[sum + 1] : '0';
      carry /= 2;
    }
    return carry == 1;
  }

  void load(std::string_view loaded) override {
    cells = loaded;
    load_times.push_back(sc_core::sc_time_stamp());
  }
  void force(std::string_view inputs) override {
    const bool was_high = !levels.empty() && is_high("clock");
    levels = inputs;
    if (!was_high && is_high("clock")) clock();
  }
  void clock() override { add(cells); }
  std::string strobe() override {
    std::string unused = cells;
    return {'X', add(unused) ? '1' : '0'};
  }
  std::string unload() override {
    return unknown_in == load_times.size() - 1 ? 'X' + cells.substr(1) : cells;
  }
};

class a_tester : public program_fixture {
 protected:
  const std::string adder = source_folder() / "scenarios/examples/circuit/adder.stil";
  const program_options plain_scan{{"decoder-kind", "none"}, {"chains", "1"}};

  static fail_log tested(const test_program& program, plain_adder* circuit,
                         const tester_options& options = {}) {
    const fresh_kernel kernel;
    tester ate("tester", program, options);
    chip device("chip", program.config, program.decoders, program.wiring);
    ate.connect(device);
    if (circuit != nullptr) device.circuit.bind(*circuit);
    kernel.run();
    EXPECT_TRUE(ate.finished());
    return ate.log();
  }
};

TEST_F(a_tester, passes_a_good_circuit_behind_every_decoder_and_compactor) {
  for (const char* kind : {"table", "wired", "linear", "none"}) {
    for (const char* compactor : {"none", "xor", "misr"}) {
      const test_program program = make_program({adder}, {{"decoder-kind", kind},
                                                          {"compactor", compactor},
                                                          {"chains", "5"},
                                                          {"pins", "2"},
                                                          {"decoders", "2"},
                                                          {"effort", "1"}});
      plain_adder circuit(program);
      const fail_log log = tested(program, &circuit);
      EXPECT_TRUE(log.passed()) << kind << ' ' << compactor;
      EXPECT_EQ(log.compared_bits, program.expected_values);
      EXPECT_FALSE(tested(program, nullptr).passed());
    }
  }
}

// On one chain, a load takes 32 shifts and a capture. A cycle is 100 ns.
TEST_F(a_tester, fails_an_x_in_the_cycle_of_its_strobe) {
  const test_program program = make_program({adder}, plain_scan);
  plain_adder circuit(program);
  circuit.unknown_in = 3;
  const fail_log log = tested(program, &circuit);
  EXPECT_EQ(log.compared_bits, 24U * 33);
  ASSERT_EQ(log.first_fails.size(), 1U);
  EXPECT_EQ(log.first_fails[0].cycle, 4U * 33 + 1);
  EXPECT_EQ(log.first_fails[0].pattern, 3U);
  EXPECT_EQ(log.first_fails[0].seen, 'X');
  EXPECT_EQ(circuit.load_times.at(3).value(), (3U * 33 + 32) * 100'000);
}

TEST_F(a_tester, that_stops_at_a_failure_applies_no_further_pattern) {
  const test_program program = make_program({adder}, plain_scan);
  plain_adder circuit(program);
  circuit.unknown_in = 3;
  const fail_log log = tested(program, &circuit, {.stop_at_failure = true});
  EXPECT_EQ(log.stopped_at, 4U * 33 + 1);
  EXPECT_EQ(log.compared_bits, 4U + 3 * 32 + 1);
  EXPECT_EQ(circuit.load_times.size(), 4U);
}

TEST_F(a_tester, counts_all_failures_and_logs_as_many_as_its_depth) {
  const fail_log log = tested(make_program({adder}, plain_scan), nullptr, {.fail_log_depth = 7});
  EXPECT_EQ(log.first_fails.size(), 7U);
  EXPECT_GT(log.failed_bits, 100U);
}

TEST_F(a_tester, plays_a_container_without_its_source) {
  figures("compress -o a.sfc --chains 4 --effort 1 " + shell_word(adder));
  const test_program program = make_program({folder / "a.sfc"});
  plain_adder circuit(program);
  const fail_log log = tested(program, &circuit);
  EXPECT_TRUE(log.passed());
  EXPECT_EQ(log.compared_bits, 24U * 33);
  EXPECT_THROW(make_program({adder}, {{"pin", "2"}}), std::runtime_error);
}

}  // namespace
}  // namespace scanfeed::testing
