#include "scenarios/flow/program/rehearsal.hpp"

#include "scenarios/flow/grading/responders.hpp"
#include "scenarios/flow/machine/machine.hpp"
#include "scenarios/flow/machine/simulation.hpp"

namespace scanfeed {
namespace {

class recorder final : public probe {
 public:
  recorder(const chip_config& chip, rehearsal& record) : chip_(chip), record_(record) {}

  void shifted(std::uint64_t number, const bit_string& cells) override {
    if (shifts_++ % chip_.slices == 0)
      record_.steps.push_back({cells.empty() ? chain_step::kind::unload : chain_step::kind::load});
    ++record_.steps.back().cycles;
    record_.steps.back().last_edge = number;
    if (!cells.empty()) record_.slices.append(cells, cells.size() - chip_.chains, chip_.chains);
    if (!record_.controls.hold) return;
    record_.shifts.resize(number - 1);
    record_.shifts.push_back(true);
  }

  void unloaded(const trit_string& slices) override {
    record_.unloaded.append(slices, 0, slices.size());
  }

  void held(std::uint64_t first, std::uint64_t cycles) override {
    record_.steps.push_back({chain_step::kind::capture, cycles, first + cycles - 1});
  }

 private:
  const chip_config& chip_;
  rehearsal& record_;
  std::uint64_t shifts_ = 0;
};

}  // namespace

rehearsal rehearse(const applied_test& test, const chip_config& chip, bool with_responses) {
  rehearsal record;
  record.programs = ready_programs(test, chip);
  record.controls = controls_of(test, chip);

  response_loop good{test, expected_responder(test), &record.strobes};
  recorder watcher(chip, record);
  load_check check(test);
  const bench_options options{.fittings = {.watcher = &watcher},
                              .check = &check,
                              .responses = with_responses ? &good : nullptr};
  record.tester_cycles = simulate(chip, record.programs, test, options).tester_cycles;
  return record;
}

}  // namespace scanfeed
