#include <gmock/gmock.h>

#include <algorithm>

#include "compressor/base/errors.hpp"
#include "compressor/table/search/pool/kernel.hpp"
#include "model/circuit/simulation/grading.hpp"
#include "tests/support/circuit/plain_simulator.hpp"
#include "tests/support/property.hpp"
#include "tests/support/reading.hpp"

namespace scanfeed::testing {
namespace {

// The places at which two responses are known and differ.
std::vector<std::uint32_t> opposite_places(const std::string& good, const std::string& faulty) {
  std::vector<std::uint32_t> places;
  for (std::uint32_t i = 0; i < good.size(); ++i) {
    if (good[i] != 'X' && faulty[i] != 'X' && good[i] != faulty[i]) places.push_back(i);
  }
  return places;
}

using response_test = std::function<bool(const std::string& good, const std::string& faulty)>;

// Gives the number of faults that were detected by simulation.
unsigned expect_first_patterns(const random_design& design, const circuit_test& test,
                               const grading& graded, const response_test& shows) {
  plain_simulator plain(design);
  std::vector<std::string> good;
  for (const drawn_pattern& pattern : design.patterns) good.push_back(plain.respond(pattern));
  unsigned detected = 0;
  for (fault_index index = 0; index < test.faults().size(); ++index) {
    if (test.faults().breaks_shifting(index)) continue;
    const std::string name = test.faults().name(test.design(), index);
    std::uint32_t first = 0;
    while (first < good.size() && !shows(good[first], plain.respond(design.patterns[first], name)))
      ++first;
    detected += first < good.size() ? 1 : 0;
    EXPECT_EQ(graded.first_patterns[test.faults().target_of(index)],
              first < good.size() ? first : no_index)
        << name << '\n'
        << design.verilog() << design.stil();
    if (::testing::Test::HasFailure()) break;
  }
  return detected;
}

bool shows_anywhere(const std::string& good, const std::string& faulty) {
  return !opposite_places(good, faulty).empty();
}

TEST(fault_simulation, agrees_with_injecting_each_fault_in_turn) {
  unsigned detected = 0;
  for_all(40, [&](random_source& random) {
    const random_design design = draw_design(random, 25, 12);
    const circuit_test test = design.bound(fault_model::both);
    detected +=
        expect_first_patterns(design, test, grade(test, test.source_patterns()), shows_anywhere);
  });
  EXPECT_GT(detected, scaled(1000U));
}

TEST(fault_simulation, finds_the_first_pattern_among_hundreds) {
  for_all(2, [](random_source& random) {
    random_design design = draw_design(random, 10, 10);
    // Hundreds that detect little push the others into later words and blocks.
    drawn_pattern idle = design.patterns[0];
    std::fill(idle.load.begin(), idle.load.end(), 'X');
    for (drawn_cycle& cycle : idle.cycles) std::fill(cycle.inputs.begin(), cycle.inputs.end(), 'X');
    for (std::size_t i = design.patterns.size(); i-- > 0;)
      design.patterns.insert(design.patterns.begin() + i, 300 / design.patterns.size() + 40, idle);
    const circuit_test test = design.bound(fault_model::stuck_at);
    expect_first_patterns(design, test, grade(test, test.source_patterns()), shows_anywhere);
  });
}

TEST(fault_simulation, counts_only_what_shows_behind_an_xor_of_all_cells) {
  for_all(10, [](random_source& random) {
    const random_design design = draw_design(random, 25, 12);
    const std::size_t cells = design.chain.size();
    const circuit_test test = design.bound(fault_model::both);
    const error_visibility odd = [](std::size_t /*pattern*/, const response_errors& errors) {
      return errors.wrong_output ||
             (errors.unknown_cells.empty() && errors.wrong_cells.size() % 2 == 1);
    };
    expect_first_patterns(design, test, grade(test, test.source_patterns(), {.visible = odd}),
                          [&](const std::string& good, const std::string& faulty) {
                            const std::vector<std::uint32_t> wrong = opposite_places(good, faulty);
                            if (!wrong.empty() && wrong.back() >= cells) return true;
                            for (std::size_t i = 0; i < cells; ++i) {
                              if (good[i] != 'X' && faulty[i] == 'X') return false;
                            }
                            return wrong.size() % 2 == 1;
                          });
  });
}

TEST(fault_simulation, an_injected_fault_gives_the_faulty_chips_response) {
  for_all(20, [](random_source& random) {
    const random_design design = draw_design(random, 25, 6);
    const circuit_test test = design.bound(fault_model::stuck_at);
    const std::vector<applied_pattern> patterns = test.source_patterns();
    plain_simulator plain(design);
    for (fault_index index = 0; index < test.faults().size(); index += 5) {
      if (test.faults().breaks_shifting(index)) continue;
      const std::string name = test.faults().name(test.design(), index);
      ASSERT_EQ(test.faults().find(test.design(), name), index);
      const auto cells = [&](const std::string& fault) {
        return plain.respond(design.patterns[0], fault).substr(0, design.chain.size());
      };
      ASSERT_EQ(simulate(test, patterns, index)[0].cells.text(), cells(name)) << name;
      EXPECT_THAT(errors_of(test, patterns[0], {&index, 1})[0].wrong_cells,
                  ::testing::UnorderedElementsAreArray(opposite_places(cells(""), cells(name))));
    }
  });
}

TEST(fault_simulation, a_fault_breaks_shifting_exactly_if_the_chain_cannot_be_traced_with_it) {
  for_all(5, [](random_source& random) {
    const random_design design = draw_design(random, 8, 2);
    const circuit_test test = design.bound(fault_model::stuck_at);
    for (fault_index index = 0; index < test.faults().size(); ++index) {
      const fault own = test.faults()[index];
      if (own.instance == no_index || own.pin == design.cells[own.instance].inputs.size()) continue;
      // A cell whose own data is the cell before it shifts without scan enable too.
      if (design.cells[own.instance].type == "SFF" && own.pin == 3) continue;
      random_design broken = design;
      broken.cells[own.instance].inputs[own.pin].second =
          own.kind == fault_kind::sa0 ? "1'b0" : "1'b1";
      bool is_whole = false;
      try {
        is_whole = broken.bound(fault_model::stuck_at).binding().cells == test.binding().cells;
      } catch (const input_error& error) {
        EXPECT_THAT(error.what(), ::testing::HasSubstr("cannot be traced"));
      }
      ASSERT_EQ(test.faults().breaks_shifting(index), !is_whole)
          << test.faults().name(test.design(), index) << design.verilog();
    }
  });
}

TEST(fault_simulation, follows_errors_down_a_deep_and_narrow_circuit_as_it_does_singly) {
  for_all(8, [](random_source& random) {
    random_design design = draw_design(random, 12, 100);
    std::array<std::string, 2> rails{"f0_y", "f1_y"};
    for (unsigned rung = 0; rung < 300; ++rung) {
      const std::string name = "rung" + std::to_string(rung);
      const std::string side = "i" + std::to_string(random.below(design.inputs));
      design.cells.push_back({random.chance(0.03) ? "MAJ" : "MUX",
                              name + "a",
                              {{"A", side}, {"B", rails[0]}, {"C", rails[1]}}});
      design.cells.push_back({"XOR", name + "b", {{"A", rails[0]}, {"B", rails[1]}}});
      rails = {name + "a_y", name + "b_y"};
    }
    if (random.chance(0.5)) design.outputs = {rails[0]};
    for (drawn_cell& cell : design.cells) {
      if (cell.type == "SFF")
        cell.inputs[0].second = "rung" + std::to_string(random.between(200, 299)) + "b_y";
    }
    const circuit_test test = design.bound(fault_model::both);
    // A filter must be shown all errors, so nothing is looked up.
    const auto any = [](std::size_t /*pattern*/, const response_errors& /*errors*/) {
      return true;
    };
    EXPECT_EQ(grade(test, test.source_patterns()).first_patterns,
              grade(test, test.source_patterns(), {.visible = any}).first_patterns);
    const auto odd = [](std::size_t pattern, const response_errors& errors) {
      const auto counts = [&](std::uint32_t cell) { return (cell + pattern) % 3 != 0; };
      return errors.wrong_output || (std::ranges::none_of(errors.unknown_cells, counts) &&
                                     std::ranges::count_if(errors.wrong_cells, counts) % 2 == 1);
    };
    const auto weights = [](std::size_t pattern, std::uint32_t cell) -> std::uint64_t {
      return (cell + pattern) % 3 != 0 ? 1 : 0;
    };
    EXPECT_EQ(
        grade(test, test.source_patterns(), {.visible = odd}).first_patterns,
        grade(test, test.source_patterns(), {.visible = odd, .weights = weights}).first_patterns);
  });
}

TEST(fault_simulation, gives_the_same_on_any_threads_and_instruction_set) {
  random_source random(7);
  random_design design;
  while (design.cells.size() < 4000 || design.patterns.size() < 100)
    design = draw_design(random, 6000, 200);
  const circuit_test test = design.bound(fault_model::both);
  const std::vector<applied_pattern> patterns = test.source_patterns();
  const grading alone = grade(test, patterns, {.threads = 1});
  EXPECT_EQ(grade(test, patterns, {.threads = 3}).first_patterns, alone.first_patterns);
  const std::vector<std::string> targets = kernel::targets();
  for (auto target = targets.rbegin(); target != targets.rend(); ++target) {
    kernel::use_target(*target);
    EXPECT_EQ(grade(test, patterns).first_patterns, alone.first_patterns) << *target;
  }
}

}  // namespace
}  // namespace scanfeed::testing
