// The SystemC model against optimised Verilator on the same test: the same program goes in, every
// chain bit is checked, and both must count the same cycles.
//
//   ./dev bench rtl_speed [FILE [options of compress] | CONTAINER.sfc]
//
// The chip has 4 pins and 32 chains, the table that `run` would choose, and no more capacity than
// that table needs. Times are processor times.

#include <fmt/format.h>

#include <algorithm>
#include <ctime>
#include <limits>
#include <sstream>

#include "compressor/base/errors.hpp"
#include "scenarios/flow/input/test_input.hpp"
#include "scenarios/flow/machine/machine.hpp"
#include "scenarios/flow/machine/simulation.hpp"
#include "scenarios/flow/program/rtl_folder.hpp"
#include "scenarios/kinds/kinds.hpp"
#include "tests/support/files.hpp"
#include "tests/support/process.hpp"

namespace scanfeed {
namespace {

constexpr unsigned pins = 4;
constexpr unsigned chains = 32;
constexpr int rounds = 3;

struct timing {
  std::uint64_t cycles = 0;
  double seconds = std::numeric_limits<double>::infinity();
};

std::string must(const testing::outcome& ended) {
  if (ended.status != 0) throw check_failure("a step failed: " + ended.out + ended.err);
  return ended.out;
}

void verilate(const applied_test& test, const chip_config& chip, const std::string& path) {
  rtl_folder folder(path);
  folder.add_design(kind_of(test).verilog(test, chip), chip);
  folder.add_test(chip, rehearse(test, chip));
  folder.commit();
  const std::string bench = testing::source_folder() / "tests/benchmarks/verilated_bench.cc";
  must(testing::run_shell(
      "verilator --cc --exe --build -O3 --x-assign fast --x-initial fast --noassert "
      "--unroll-count 1024 -CFLAGS -march=native "
      "-MAKEFLAGS \"OPT_FAST=-O3 OPT_GLOBAL=-O3 OBJCACHE=$(command -v ccache)\" "
      "--top-module scanfeed_top scanfeed_*.v " +
          testing::shell_word(bench),
      path));
}

// Only its loop over the cycles is timed.
timing time_verilator(const std::string& folder) {
  timing took;
  std::istringstream(must(testing::run_shell("obj_dir/Vscanfeed_top", folder))) >> took.cycles >>
      took.seconds;
  return took;
}

// All of it is timed: elaboration, the tester, the chip and the checksum of every load.
timing time_model(const applied_test& test, const chip_config& chip) {
  const std::vector<tester_program> programs = ready_programs(test, chip);
  const std::clock_t start = std::clock();
  load_check check(test);
  const cycle_counts counts = simulate(chip, programs, test.conditions.protocol, {.check = &check});
  return {counts.tester_cycles, static_cast<double>(std::clock() - start) / CLOCKS_PER_SEC};
}

applied_test test_of(std::vector<std::string> arguments, const std::string& container) {
  if (arguments.empty()) arguments.push_back(testing::real_patterns() / "iscas/s38584.test.gz");
  if (arguments.front().ends_with(".sfc")) return read_container(arguments.front());
  arguments.insert(arguments.begin(), {"compress", "-o", container, "--objective", "time", "--pins",
                                       std::to_string(pins), "--chains", std::to_string(chains)});
  must(testing::run_scanfeed(arguments));
  return read_container(container);
}

void run(const std::vector<std::string>& arguments) {
  const testing::scratch_folder folder;
  const applied_test test = test_of(arguments, folder / "test.sfc");
  const chip_config chip = checked_machine({.pins = pins}, test);
  verilate(test, chip, folder.path());

  timing model;
  timing rtl;
  const auto sooner = [](const timing& a, const timing& b) { return a.seconds < b.seconds; };
  for (int round = 0; round < rounds; ++round) {
    model = std::min(model, time_model(test, chip), sooner);
    rtl = std::min(rtl, time_verilator(folder.path()), sooner);
  }
  fmt::print("K {}, L {}, the best of {} rounds\n", chip.capacity.block_bits, chip.capacity.entries,
             rounds);
  for (const auto& [name, took] : {std::pair{"model", model}, {"Verilator", rtl}}) {
    fmt::print("{:10} {} cycles in {:7.1f} ms, {:5.1f} million a second\n", name, took.cycles,
               took.seconds * 1e3, static_cast<double>(took.cycles) / took.seconds / 1e6);
  }
  if (model.cycles != rtl.cycles) throw check_failure("the cycle counts differ");
  fmt::print("the model is {:.1f} times as fast\n", rtl.seconds / model.seconds);
}

}  // namespace
}  // namespace scanfeed

int main(int count, char* words[]) { scanfeed::run({words + 1, words + count}); }
