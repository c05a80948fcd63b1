#include "model/circuit/generation/compact_test.hpp"

#include <algorithm>

#include "model/circuit/generation/cube_generator.hpp"
#include "model/circuit/generation/form/generated_file.hpp"

namespace scanfeed {
namespace {

constexpr unsigned most_passes = 8;
// Past so much work, in gates times patterns, a pass follows only one that has saved this share.
constexpr std::uint64_t ample_work = 8'000'000;
constexpr double worthwhile_saving = 0.03;

struct generation_pass {
  std::vector<generated_load> loads;
  std::vector<std::uint32_t> aborted;
  bool is_complete = false;
};

// `lateness` grows for each target, by the share of the pass that came before its detection.
generation_pass make_pass(const fault_survey& survey, std::span<const std::uint32_t> order,
                          unsigned number, dont_cares fill, const generation_options& options,
                          std::vector<float>& lateness) {
  cube_generator generator(survey, order, options.seed + number, options.threads);
  generation_pass pass;
  while (!options.is_stopped() && generator.start_cube(number > 0)) {
    generator.extend_cube();
    generated_load& load = pass.loads.emplace_back(generator.cube());
    if (fill == dont_cares::filled) {
      generator.fill(load);
      generator.credit_fill();
    } else {
      generator.credit(load);
    }
    if (options.progress) {
      // Nobody knows how many passes there will be, so each takes half of what is left.
      const double open = static_cast<double>(generator.open_targets()) / order.size();
      options.progress(1 - (1 + open) / (2 << number));
    }
  }
  pass.aborted = generator.aborted();
  pass.is_complete = generator.open_targets() == 0;
  for (const std::uint32_t target : order)
    lateness[target] += static_cast<float>(generator.cube_of(target)) / (pass.loads.size() + 1);
  return pass;
}

}  // namespace

generated_test compact_test(const fault_survey& survey, dont_cares fill,
                            const generation_options& options) {
  std::vector<std::uint32_t> order = survey.ranking();
  std::vector<float> lateness(survey.faults().targets().size());
  generation_pass best = make_pass(survey, order, 0, fill, options, lateness);
  std::uint64_t work = 0;
  for (unsigned number = 1; number < most_passes && best.loads.size() > 1; ++number) {
    std::ranges::stable_sort(order, {}, [&](std::uint32_t target) {
      return std::pair(!survey.faults().targets()[target].transition, -lateness[target]);
    });
    generation_pass pass = make_pass(survey, order, number, fill, options, lateness);
    if (!pass.is_complete) break;
    const double saving = 1 - static_cast<double>(pass.loads.size()) / best.loads.size();
    // A pattern of few faults on each gate costs less than one of many.
    work += pass.loads.size() * survey.circuits()[0].circuit.graph.size() + 64 * order.size();
    if (std::pair(pass.aborted.size(), pass.loads.size()) <
        std::pair(best.aborted.size(), best.loads.size()))
      best = std::move(pass);
    if (work > ample_work && saving < worthwhile_saving) break;
  }

  generated_test test{survey.form().chain_tests()};
  std::ranges::move(best.loads, std::back_inserter(test.loads));
  if (test.loads.empty()) test.loads.push_back(survey.form().blank_load());
  for (std::uint32_t target = 0; target < lateness.size(); ++target)
    test.verdicts.push_back(survey.of(target).verdict);
  for (const std::uint32_t target : best.aborted) test.verdicts[target] = fault_verdict::aborted;
  return test;
}

std::vector<response> responses_to(const fault_survey& survey,
                                   std::span<const generated_load> loads) {
  std::vector<response> responses(loads.size());
  std::vector<std::vector<std::size_t>> by_procedure(survey.circuits().size());
  for (std::size_t place = 0; place < loads.size(); ++place) {
    if (loads[place].procedure != no_index) {
      by_procedure[loads[place].procedure].push_back(place);
      continue;
    }
    responses[place].cells = loads[place].values;
    for (std::uint32_t cell = 0; cell < survey.form().cells(); ++cell) {
      if (survey.form().binding().cells[cell].storage == no_index)
        forget(responses[place].cells, cell);
    }
  }
  lane_simulator simulator(1);
  for (std::size_t procedure = 0; procedure < by_procedure.size(); ++procedure) {
    for (std::span<const std::size_t> left = by_procedure[procedure]; !left.empty();) {
      const std::span<const std::size_t> places = left.first(next_word_bits(left.size()));
      left = left.subspan(places.size());
      std::vector<const trit_string*> patterns;
      for (const std::size_t place : places) patterns.push_back(&loads[place].values);
      simulator.use(survey.circuits()[procedure].circuit);
      set_patterns(simulator, patterns);
      simulator.evaluate();
      std::vector<response> found = read_responses(simulator, places.size());
      for (std::size_t lane = 0; lane < places.size(); ++lane)
        responses[places[lane]] = std::move(found[lane]);
    }
  }
  return responses;
}

pattern_file as_pattern_file(const fault_survey& survey, std::span<const generated_load> loads,
                             std::string name) {
  generated_file file(survey.form(), std::move(name));
  const std::vector<response> responses = responses_to(survey, loads);
  for (std::size_t place = 0; place < loads.size(); ++place)
    file.add(loads[place], responses[place]);
  return file.finish();
}

}  // namespace scanfeed
