// Grading one design and several copies of it, on one thread and on two.
//
//   ./dev bench grade [COPIES]
//
// The design is the Ethernet core in the folder `circuits`, beside that of the real patterns. Each
// copy has its own ports and its own chain, and gets the same patterns.

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <chrono>
#include <functional>

#include "compressor/readers/read_pattern_file.hpp"
#include "model/circuit/readers/read_netlist.hpp"
#include "model/circuit/simulation/grading.hpp"
#include "tests/support/files.hpp"
#include "tests/support/measured_run.hpp"
#include "tests/support/process.hpp"

namespace scanfeed::testing {
namespace {

const std::string patterns_path = real_patterns() / "opencores/ethernet.pat.gz";
const std::string design_path = real_patterns() / "../circuits/opencores/ethernet.v.gz";
const std::string library_path = real_patterns() / "../circuits/cells/fan.lib";

std::string top_of_copies(const netlist& design, unsigned copies) {
  std::string ports;
  std::string instances;
  for (unsigned copy = 0; copy < copies; ++copy) {
    std::string connections;
    for (const port& own : design.ports) {
      const char* direction = own.direction == pin_direction::input ? "input" : "output";
      ports += fmt::format(",\n{} c{}_{}", direction, copy, own.name);
      connections += fmt::format(", .{1}(c{0}_{1})", copy, own.name);
    }
    instances += fmt::format("{} c{} ({});\n", design.top, copy, connections.substr(1));
  }
  return fmt::format("module copies ({});\n{}endmodule\n", ports.substr(1), instances);
}

// Plain cubes hold the inputs of all copies, and then their cells.
std::string cubes_of_copies(const pattern_file& file, unsigned copies) {
  const std::size_t inputs = file.replay.value().inputs.size();
  std::string text;
  for (std::uint64_t pattern = 0; pattern < file.cubes.patterns(); ++pattern) {
    const std::string cube = file.cubes.pattern(pattern).text();
    for (unsigned copy = 0; copy < copies; ++copy) text += cube.substr(0, inputs);
    for (unsigned copy = 0; copy < copies; ++copy) text += cube.substr(inputs);
    text += '\n';
  }
  return text;
}

void measure_copies(const netlist& design, const pattern_file& file, unsigned copies) {
  const scratch_folder folder;
  folder.write("top.v", top_of_copies(design, copies));
  folder.write("set.cubes", cubes_of_copies(file, copies));
  const std::string inputs = fmt::format("set.cubes --netlist top.v --netlist {} --library {}",
                                         shell_word(design_path), shell_word(library_path));
  for (const char* command :
       {"grade --threads 1", "grade --threads 2",
        "compress --keep coverage --decoder-kind linear --chains 128 -o a.sfc"}) {
    const measured_run took =
        measure(fmt::format("scanfeed {} {}", command, inputs), folder.path());
    fmt::print("{:6} {:9.2f} {:8.2f} {:8.0f}  {}\n", copies, took.processor_seconds, took.seconds,
               took.peak_bytes / 1e6, command);
    std::fflush(stdout);
  }
}

// One thread and two take turns, so that a busy moment of the machine falls on both.
void compare_threads(std::string_view what, const std::function<void(unsigned)>& run) {
  constexpr std::size_t rounds = 31;
  std::array<std::vector<double>, 2> seconds;
  for (std::size_t round = 0; round < rounds; ++round) {
    for (const unsigned threads : {1, 2}) {
      const auto start = std::chrono::steady_clock::now();
      run(threads);
      const std::chrono::duration<double> took = std::chrono::steady_clock::now() - start;
      seconds[threads - 1].push_back(took.count());
    }
  }
  for (std::vector<double>& each : seconds) std::ranges::sort(each);
  const double one = seconds[0][rounds / 2];
  const double two = seconds[1][rounds / 2];
  fmt::print("{}: {:.3f} s on one thread, {:.3f} s on two, {:.2f} times as fast\n", what, one, two,
             one / two);
}

void measure_threads(const circuit_test& test) {
  const std::vector<applied_pattern> patterns = test.source_patterns();
  compare_threads("fault simulation alone",
                  [&](unsigned threads) { grade(test, patterns, {.threads = threads}); });
  const scratch_folder folder;
  compare_threads("the whole of grade", [&](unsigned threads) {
    measure(fmt::format("scanfeed grade {} --netlist {} --library {} --threads {}",
                        shell_word(patterns_path), shell_word(design_path),
                        shell_word(library_path), threads),
            folder.path());
  });
}

void measure_grading(unsigned copies) {
  const netlist design = read_netlist({design_path}, {library_path}).design;
  const pattern_file file = read_pattern_file(patterns_path, {.keep_replay = true});
  measure_threads({design, file, fault_model::stuck_at});
  if (copies == 0) return;
  fmt::print("copies processor  seconds  peak MB  command\n");
  for (const unsigned count : {1U, copies}) measure_copies(design, file, count);
}

}  // namespace
}  // namespace scanfeed::testing

int main(int count, char* words[]) {
  scanfeed::testing::measure_grading(count > 1 ? std::stoul(words[1]) : 10);
}
