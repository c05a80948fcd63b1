#include <fmt/format.h>
#include <gmock/gmock.h>

#include <algorithm>
#include <map>

#include "model/circuit/coverage/relax.hpp"
#include "model/circuit/simulation/sequential_grading.hpp"
#include "tests/model/circuit/sequential/drawn_machine.hpp"
#include "tests/support/files.hpp"
#include "tests/support/process.hpp"
#include "tests/support/property.hpp"
#include "tests/support/reading.hpp"

namespace scanfeed::testing {
namespace {

// What Icarus answers for each machine, good and with each fault.
class icarus_answers {
 public:
  explicit icarus_answers(const std::vector<drawn_machine>& machines) {
    std::string text = machine_cell_models;
    for (std::size_t i = 0; i < machines.size(); ++i)
      text += machines[i].icarus(static_cast<int>(i));
    const scratch_folder folder;
    folder.write("all.v", text);
    outcome run = run_shell("iverilog -g2012 all.v && vvp a.out", folder.path());
    EXPECT_EQ(run.status, 0) << run.err;
    for (std::string line : lines_of(run.out)) {
      const std::size_t space = line.find(' ');
      std::replace(line.begin() + static_cast<std::ptrdiff_t>(space), line.end(), 'x', 'X');
      lines_[line.substr(0, space)] = line.substr(space);
    }
  }

  const std::string& of(std::size_t machine, const std::string& fault = "good") const {
    return lines_.at(fmt::format("{}/{}", machine, fault));
  }

  std::uint32_t first_pattern(std::size_t machine, const std::string& fault) const {
    const std::string& good = of(machine);
    const std::string& faulty = of(machine, fault);
    std::uint32_t words = 0;
    for (std::size_t i = 0; i < good.size(); ++i) {
      words += good[i] == ' ' ? 1 : 0;
      if (good[i] != 'X' && faulty[i] != 'X' && good[i] != faulty[i]) return words - 1;
    }
    return no_index;
  }

 private:
  std::map<std::string, std::string> lines_;
};

std::size_t known_values(const std::string& answers) {
  return std::ranges::count(answers, '0') + std::ranges::count(answers, '1');
}

TEST(sequential_tests, have_the_responses_and_detect_the_faults_that_icarus_finds) {
  if (run_shell("command -v iverilog").status != 0) GTEST_SKIP() << "no Icarus Verilog";
  std::vector<drawn_machine> machines;
  for_all(18, [&](random_source& random) { machines.push_back(draw_machine(random)); });
  const icarus_answers icarus(machines);
  std::vector<drawn_machine> relaxed;
  std::vector<std::vector<std::string>> to_keep;
  unsigned sequential = 0;
  for (std::size_t i = 0; i < machines.size() && !HasFailure(); ++i) {
    // A file that expects nothing does not rely on the state, but detects the same.
    const bool expects = i % 3 != 0;
    const std::string stil = machines[i].stil(expects ? icarus.of(i) : "");
    SCOPED_TRACE(machines[i].verilog() + stil);
    const circuit_test test = bind_texts(machines[i].verilog(), stil);
    sequential += test.is_sequential() ? 1 : 0;
    const response_check check = check_responses(test);
    EXPECT_EQ(check.checked, expects ? known_values(icarus.of(i)) : 0);
    EXPECT_EQ(check.mismatches + check.unknown, 0U);

    const coverage_plan plan(test, {.counts_luck = true});
    // Without scan, the set-up is a pattern too.
    const std::uint32_t skipped = machines[i].chains == 0 ? 1 : 0;
    std::vector<std::string> detected;
    for (fault_index index = 0; index < test.faults().size(); ++index) {
      const std::string name = test.faults().name(test.design(), index);
      if (test.faults().breaks_shifting(index)) continue;
      const std::uint32_t first = icarus.first_pattern(i, name);
      EXPECT_EQ(plan.source().first_patterns[test.faults().target_of(index)],
                first == no_index ? no_index : first + skipped)
          << name << '\n'
          << icarus.of(i) << '\n'
          << icarus.of(i, name);
      if (first != no_index) detected.push_back(name);
      if (HasFailure()) break;
    }
    const std::vector<applied_pattern> cubes = relax(plan);
    if (std::ranges::all_of(cubes, [&](const auto& cube) { return test.is_whole(cube); })) continue;
    ASSERT_FALSE(test.is_sequential());
    relaxed.push_back(machines[i]);
    to_keep.push_back(detected);
    for (const applied_pattern& cube : cubes)
      relaxed.back().patterns[cube.source].load = cube.cells.text();
  }
  if (HasFailure()) return;
  EXPECT_GT(sequential, 0U);
  if (relaxed.empty()) return;

  const icarus_answers afterwards(relaxed);
  for (std::size_t i = 0; i < relaxed.size(); ++i) {
    for (const std::string& name : to_keep[i])
      ASSERT_NE(afterwards.first_pattern(i, name), no_index) << name << relaxed[i].verilog();
  }
}

}  // namespace
}  // namespace scanfeed::testing
