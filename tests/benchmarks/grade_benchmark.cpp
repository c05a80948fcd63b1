// Grading one design and several copies of it, on one thread and on two.
//
//   ./dev bench grade [COPIES]
//
// The design is the Ethernet core in the folder `circuits`, beside that of the real patterns. Each
// copy has its own ports and its own chain, and gets the same patterns.

#include <fmt/format.h>

#include <algorithm>
#include <chrono>
#include <functional>

#include "compressor/base/parallel_for.hpp"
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

// The median seconds of each job. They take turns, so that a busy moment falls on all of them.
std::vector<double> median_seconds(const std::vector<std::function<void()>>& jobs) {
  constexpr std::size_t rounds = 31;
  std::vector<std::vector<double>> seconds(jobs.size());
  for (std::size_t turn = 0; turn < rounds * jobs.size(); ++turn) {
    const auto start = std::chrono::steady_clock::now();
    jobs[turn % jobs.size()]();
    const std::chrono::duration<double> took = std::chrono::steady_clock::now() - start;
    seconds[turn % jobs.size()].push_back(took.count());
  }
  std::vector<double> medians;
  for (std::vector<double>& each : seconds) {
    std::ranges::sort(each);
    medians.push_back(each[rounds / 2]);
  }
  return medians;
}

// The two cores of a virtual machine may share one real core. Two separate runs show that.
void compare_threads(std::string_view what, const std::function<void(unsigned)>& run) {
  const auto run_twice = [&] { parallel_for(2, 2, [&](std::size_t /*copy*/) { run(1); }); };
  const std::vector<double> seconds = median_seconds({[&] { run(1); }, [&] { run(2); }, run_twice});
  fmt::print(
      "{}: {:.3f} s on one thread; two threads give {:.2f} times, two separate runs {:.2f}\n", what,
      seconds[0], seconds[0] / seconds[1], 2 * seconds[0] / seconds[2]);
}

void measure_threads(const circuit_test& test) {
  const std::vector<applied_pattern> patterns = test.source_patterns();
  compare_threads("fault simulation alone",
                  [&](unsigned threads) { grade(test, patterns, {.threads = threads}); });
  compare_threads("the whole of grade", [&](unsigned threads) {
    const scratch_folder folder;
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
