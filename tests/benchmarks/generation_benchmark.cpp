// Generated tests against FAN_ATPG's sets for the same designs.
//
//   ./dev bench generation [plain | linear | table] [CIRCUIT...]
//
// The rates count all bits sent, on 1 pin and 64 chains, against the size of FAN's set. The folder
// `circuits` lies beside that of the real patterns.

#include <fmt/format.h>

#include <nlohmann/json.hpp>

#include "compressor/readers/read_pattern_file.hpp"
#include "tests/support/files.hpp"
#include "tests/support/measured_run.hpp"

namespace scanfeed::testing {
namespace {

using nlohmann::json;

struct generation_figures {
  double figure = 0;  // the share of FAN's patterns, or the rate
  double processor_seconds = 0;
};

generation_figures measure_generation(const std::string& way, const std::string& name) {
  const bool is_iscas = name.starts_with('s');
  const std::string stem = (is_iscas ? "fan/" : "opencores/") + name;
  const std::filesystem::path circuits = real_patterns() / "../circuits";
  const std::string design =
      fmt::format(" --netlist {} --library {} --json", (circuits / (stem + ".v.gz")).string(),
                  (circuits / "cells/fan.lib").string());
  const std::filesystem::path fans = real_patterns() / (stem + (is_iscas ? ".pat" : ".pat.gz"));
  const test_set cubes = read_pattern_file(fans).cubes;
  const scratch_folder folder;
  if (way != "plain") {
    const measured_run run = measure(
        "scanfeed compress -o a.sfc --pins 1 --chains 64 --primary-inputs chain --decoder-kind " +
            way + design,
        folder.path());
    const json made = json::parse(run.out);
    const std::uint64_t bits =
        made["stream_bits"].get<std::uint64_t>() + made["table_bits"].get<std::uint64_t>();
    const double rate = compression_rate(cubes.original_bits(), bits);
    fmt::print("{:12} {:6} loads {:8} bits, rate {:5.1f}, {:6.1f} s\n", name,
               made["patterns_applied"].get<int>(), bits, rate, run.processor_seconds);
    return {rate, run.processor_seconds};
  }
  const measured_run run = measure("scanfeed generate -o a.stil" + design, folder.path());
  const json made = json::parse(run.out);
  const json theirs = json::parse(measure("scanfeed grade " + fans.string() + design).out);
  fmt::print(
      "{:12} {:4} patterns (FAN {:4}), {:6} detected (FAN {:6}), {:4} untestable, {} blocked, {} "
      "aborted, {:5.1f} s, {:4.0f} MB\n",
      name, made["patterns"].get<int>(), cubes.patterns(), made["detected"].get<int>(),
      theirs["detected"].get<int>(), made["untestable"].get<int>(), made["blocked"].get<int>(),
      made["aborted"].get<int>(), run.processor_seconds, run.peak_bytes / 1e6);
  return {made["patterns"].get<double>() / static_cast<double>(cubes.patterns()),
          run.processor_seconds};
}

}  // namespace
}  // namespace scanfeed::testing

int main(int count, char* words[]) {
  std::vector<std::string> names(words + 1, words + count);
  std::vector<std::string> ways{"plain", "linear", "table"};
  if (!names.empty() && std::ranges::count(ways, names[0]) > 0) {
    ways = {names[0]};
    names.erase(names.begin());
  }
  if (names.empty()) names = {"s5378", "s9234", "s15850", "s35932", "s38417", "s38584"};
  for (const std::string& way : ways) {
    double sum = 0;
    double seconds = 0;
    for (const std::string& name : names) {
      const auto [figure, taken] = scanfeed::testing::measure_generation(way, name);
      sum += figure;
      seconds += taken;
      std::fflush(stdout);
    }
    fmt::print("{}: mean {} {:.2f}, {:.1f} processor seconds\n\n", way,
               way == "plain" ? "share of FAN's patterns" : "rate",
               sum / static_cast<double>(names.size()), seconds);
  }
}
