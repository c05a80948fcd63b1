// The SystemC model with the circuit behind its chains, against Verilator on the whole chip. Both
// play the same test, compare every response, and must count the same cycles.
//
//   ./dev bench whole_chip PATTERNS NETLIST LIBRARY
//
// The chip has the linear decoder, 4 + 4 pins, 32 chains and the XOR compactor, and the test keeps
// coverage. Times are processor times.

#include <fmt/format.h>

#include <algorithm>
#include <ctime>
#include <limits>

#include "compressor/base/errors.hpp"
#include "scenarios/flow/encoding/compression.hpp"
#include "scenarios/flow/grading/graded_circuit.hpp"
#include "scenarios/flow/grading/responders.hpp"
#include "scenarios/flow/machine/machine.hpp"
#include "scenarios/flow/machine/simulation.hpp"
#include "scenarios/flow/program/rehearsal.hpp"
#include "scenarios/flow/run/response_trial.hpp"
#include "tests/support/files.hpp"
#include "tests/support/process.hpp"

namespace scanfeed {
namespace {

constexpr int chip_rounds = 5;

std::string output_of(const testing::outcome& ended) {
  if (ended.status != 0) throw check_failure("a step failed: " + ended.out + ended.err);
  return ended.out;
}

double seconds_since(std::clock_t start) {
  return static_cast<double>(std::clock() - start) / CLOCKS_PER_SEC;
}

// Gives the time that the script took, and leaves its output in `log`.
double timed_script(const std::string& script, const testing::scratch_folder& folder) {
  return std::stod(
      output_of(testing::run_shell("TIMEFORMAT='%3U %3S'; { time " + script +
                                       " >log 2>&1; } 2>times && awk '{print $1 + $2}' times",
                                   folder.path())));
}

void compare_speeds(const std::string& patterns, const std::string& netlist,
                    const std::string& library) {
  const testing::scratch_folder folder;
  output_of(testing::run_scanfeed({"rtl", patterns, "--netlist", netlist, "--library", library,
                                   "--keep", "coverage", "--decoder-kind", "linear", "--compactor",
                                   "xor", "--pins", "4", "--chains", "32", "-o", folder.path()}));
  const double build = timed_script("verilator --binary -j 2 --top-module testbench *.v", folder);

  settings chosen;
  chosen.chip.pins = 4;
  chosen.layout.chains = 32;
  chosen.encoder.kind = "linear";
  chosen.chip.compactor = compactor_kind::xor_tree;
  chosen.circuit = {.netlists = {netlist}, .libraries = {library}, .keep = keeping::coverage};
  test_input input = read_input({patterns}, chosen);
  const applied_test test = test_to_run(input, chosen).test;
  const chip_config chip = checked_machine(chosen.chip, test);
  const std::vector<tester_program> programs = ready_programs(test, chip);

  double model = std::numeric_limits<double>::infinity();
  double rtl = model;
  const rehearsal played = rehearse(test, chip, true);
  const std::uint64_t cycles = played.tester_cycles;
  const auto circuit = input.circuit->under(test);
  for (int round = 0; round < chip_rounds; ++round) {
    const std::clock_t start = std::clock();
    try_chip({test, chip, programs, played.strobes, simulated_responder(*circuit)});
    model = std::min(model, seconds_since(start));
    rtl = std::min(rtl, timed_script("obj_dir/Vtestbench", folder));
  }
  if (!testing::file_bytes(folder / "log").starts_with(fmt::format("tester_cycles {}\n", cycles)))
    throw check_failure("the cycle counts differ");
  fmt::print("{} cycles, the best of {} rounds\nmodel     {:8.1f} ms\n", cycles, chip_rounds,
             model * 1e3);
  fmt::print("Verilator {:8.1f} ms, after a build of {:.0f} s\n", rtl * 1e3, build);
  fmt::print("the model is {:.1f} times as fast\n", rtl / model);
}

}  // namespace
}  // namespace scanfeed

int main(int count, char* words[]) {
  if (count != 4) {
    fmt::print(stderr, "give a pattern file, its netlist and a library\n");
    return 2;
  }
  scanfeed::compare_speeds(words[1], words[2], words[3]);
}
