#include "model/circuit/simulation/grading.hpp"

#include <algorithm>
#include <bit>
#include <cassert>
#include <memory>
#include <mutex>
#include <numeric>

#include "compressor/base/parallel_for.hpp"
#include "model/circuit/simulation/carried_state.hpp"
#include "model/circuit/simulation/pattern_lanes.hpp"
#include "model/circuit/simulation/probe_queue.hpp"
#include "model/circuit/simulation/sequential_grading.hpp"

namespace scanfeed {
namespace {

// Each thread evaluates the good circuit for itself, which pays only for so many faults.
constexpr std::size_t least_targets_for_a_thread = 4096;

// Grades the patterns of one protocol, and lowers `first_patterns` where they detect a target.
class protocol_grader {
 public:
  protocol_grader(const circuit_test& test, const unrolled_circuit& circuit,
                  std::span<const applied_pattern> patterns, std::span<const std::uint32_t> places,
                  const grading_options& options, std::vector<std::uint32_t>& first_patterns)
      : test_(test),
        circuit_(circuit),
        patterns_(patterns),
        places_(places),
        options_(options),
        first_patterns_(first_patterns),
        words_(places.size() <= 64 ? 1 : lane_simulator::wide_words) {}

  // `done` patterns of other protocols came before.
  void run(std::size_t done) {
    const std::size_t threads = std::clamp<std::size_t>(
        first_patterns_.size() / least_targets_for_a_thread, 1, thread_count(options_.threads));
    parallel_for(threads, threads, [&](std::size_t thread) { work(thread == 0, done); });
  }

 private:
  std::size_t lanes() const { return std::size_t{64} * words_; }

  std::span<const std::uint32_t> places_in(std::size_t block) const {
    const std::span<const std::uint32_t> rest = places_.subspan(block * lanes());
    return rest.first(std::min(rest.size(), lanes()));
  }

  // The probes of those targets for which no earlier pattern is known.
  probe_queue& queue() {
    std::call_once(queue_is_made_, [&] {
      std::vector<std::uint32_t> open;
      open.reserve(first_patterns_.size());
      for (std::uint32_t target = 0; target < first_patterns_.size(); ++target) {
        if (test_.faults().needs_simulation(target) && first_patterns_[target] > places_[0])
          open.push_back(target);
      }
      queue_ = std::make_unique<probe_queue>(circuit_, test_.faults(), open,
                                             ceil_div(places_.size(), lanes()));
    });
    return *queue_;
  }

  void work(bool leads, std::size_t done) {
    lane_simulator simulator(words_);
    simulator.use(circuit_);
    std::span<const std::uint32_t> held;
    const auto hold = [&](std::size_t block) {
      if (held.data() == places_in(block).data()) return;
      held = places_in(block);
      apply_patterns(simulator, test_, patterns_, held);
      if (leads && options_.progress)
        options_.progress(static_cast<double>(done + block * lanes()) / patterns_.size());
    };
    const lane_filter filter = filter_by(options_.visible, options_.weights, simulator, held);
    probe_hits hits;
    // The others have this to do while the leader makes the queue.
    if (!leads) hold(0);
    probe_queue& turns = queue();
    while (const std::optional<probe_queue::turn> turn = turns.take()) {
      if (turn->opens_block && options_.see_responses) {
        hold(turn->block);
        options_.see_responses(held, read_responses(simulator, held.size()));
      }
      if (turn->probes.empty()) continue;
      hold(turn->block);
      simulator.detect(turn->probes, first_lanes(held.size()).data(), hits, filter);
      drop_detected(turn->probes, hits, held);
    }
  }

  void drop_detected(std::vector<fault_probe>& probes, const probe_hits& hits,
                     std::span<const std::uint32_t> block) {
    for (std::size_t hit = 0; hit < hits.probes.size(); ++hit) {
      const std::uint64_t* lanes = &hits.lanes[hit * words_];
      const auto word =
          std::find_if(lanes, lanes + words_, [](std::uint64_t bits) { return bits != 0; });
      assert(word != lanes + words_);
      std::uint32_t& first = first_patterns_[probes[hits.probes[hit]].target];
      first = std::min(first, block[64 * (word - lanes) + std::countr_zero(*word)]);
    }
    std::erase_if(probes, [&](const fault_probe& own) {
      return first_patterns_[own.target] <= block.back();
    });
  }

  const circuit_test& test_;
  const unrolled_circuit& circuit_;
  std::span<const applied_pattern> patterns_;
  std::span<const std::uint32_t> places_;
  const grading_options& options_;
  std::vector<std::uint32_t>& first_patterns_;
  unsigned words_;
  std::once_flag queue_is_made_;
  std::unique_ptr<probe_queue> queue_;
};

fault_class class_of_undetected(const circuit_test& test, std::uint32_t target,
                                const std::vector<std::uint64_t>& constant_ones) {
  const fault_target& fault = test.faults().targets()[target];
  if (fault.assumed) return fault_class::assumed;
  const literal value = test.logic().graph.value_at(fault.at);
  if (constant_ones[inverse(value, !fault.stuck_at)] != 0 ||
      (fault.transition && constant_ones[inverse(value, fault.stuck_at)] != 0))
    return fault_class::tied;
  if (test.is_sequential())
    return test.state().leads_out(fault.at.gate) ? fault_class::undetected
                                                 : fault_class::unobserved;
  for (const unrolled_circuit& circuit : test.protocols()) {
    if (!circuit.copies[fault.at.gate].empty()) return fault_class::undetected;
  }
  return fault_class::unobserved;
}

grading nothing_detected(const circuit_test& test) {
  return {std::vector<std::uint32_t>(test.faults().targets().size(), no_index),
          test.faults().size()};
}

void count_detected(const circuit_test& test, grading& graded) {
  graded.detected = 0;
  for (fault_index index = 0; index < graded.faults; ++index)
    graded.detected += graded.detects(test.faults(), index) ? 1 : 0;
}

bool is_cheap_to_play(const circuit_test& test) {
  const carried_state& state = test.state();
  const std::uint64_t shifts =
      state.effects().never_rests || state.effects().takes_shifted_bits ? state.wiring().shifts : 0;
  const std::uint64_t cycles = test.replay().cycles.size() + test.cubes().patterns() * shifts;
  const std::uint64_t groups = ceil_div(test.faults().targets().size(), lane_bits::lanes);
  return cycles <= limits::optional_sequential_work / (1 + groups * test.logic().graph.size());
}

// What the good design answers, as far as a tester's program can know it.
std::vector<response> good_responses(const circuit_test& test,
                                     std::span<const applied_pattern> patterns, bool with_luck) {
  if (!test.is_sequential())
    return with_luck ? play_patterns(test, patterns) : simulate(test, patterns);
  for (std::size_t place = 0; place < patterns.size(); ++place) {
    if (patterns[place].source != place || !test.is_whole(patterns[place]))
      return play_patterns(test, patterns);
  }
  return simulate(test, patterns);
}

}  // namespace

std::vector<model_coverage> coverage_by_model(const fault_list& list,
                                              const std::function<bool(fault_index)>& detects) {
  std::vector<model_coverage> all{{list.model()}};
  if (list.model() == fault_model::both) all = {{fault_model::stuck_at}, {fault_model::transition}};
  for (fault_index index = 0; index < list.size(); ++index) {
    model_coverage& own =
        list.targets()[list.target_of(index)].transition ? all.back() : all.front();
    ++own.faults;
    own.detected += detects(index) ? 1 : 0;
  }
  return all;
}

grading grade(const circuit_test& test, std::span<const applied_pattern> patterns,
              const grading_options& options) {
  const carried_state& state = test.state();
  const bool is_sequential = test.is_sequential();
  const bool with_luck = options.counts_luck && state.varies() && is_cheap_to_play(test);
  grading graded = is_sequential ? nothing_detected(test) : grade_apart(test, patterns, options);
  if (!is_sequential && !with_luck && state.steady().empty()) return graded;

  std::vector<std::uint32_t> targets;
  for (std::uint32_t target = 0; target < graded.first_patterns.size(); ++target) {
    const fault_target& fault = test.faults().targets()[target];
    const bool unsettles = state.leads_to_steady(fault.at.gate);
    if (!test.faults().needs_simulation(target) ||
        !(is_sequential ? state.leads_out(fault.at.gate) : with_luck || unsettles))
      continue;
    // What was found with the good design's steady values need not hold for this fault.
    if (unsettles) graded.first_patterns[target] = no_index;
    targets.push_back(target);
  }
  const std::vector<response> good =
      without_masked(test, patterns, good_responses(test, patterns, with_luck));
  if (is_sequential && options.see_responses) {
    std::vector<std::uint32_t> places(patterns.size());
    std::iota(places.begin(), places.end(), 0);
    options.see_responses(places, good);
  }
  grade_in_sequence(test, patterns, good, targets, options, graded.first_patterns);
  count_detected(test, graded);
  return graded;
}

grading grade_apart(const circuit_test& test, std::span<const applied_pattern> patterns,
                    const grading_options& options) {
  grading graded = nothing_detected(test);
  const number_lists groups = patterns_by_protocol(test, patterns);
  std::size_t done = 0;
  for (std::uint32_t protocol = 0; protocol < test.protocols().size(); ++protocol) {
    if (groups[protocol].empty()) continue;
    protocol_grader(test, test.protocols()[protocol], patterns, groups[protocol], options,
                    graded.first_patterns)
        .run(done);
    done += groups[protocol].size();
  }
  count_detected(test, graded);
  return graded;
}

std::vector<fault_index> lost_faults(const circuit_test& test, const grading& source,
                                     const grading& applied) {
  std::vector<fault_index> lost;
  for (fault_index index = 0; index < test.faults().size(); ++index) {
    const std::uint32_t target = test.faults().target_of(index);
    if (source.first_patterns[target] != no_index && !applied.detects(test.faults(), index) &&
        !test.faults().is_bypassed(index))
      lost.push_back(index);
  }
  return lost;
}

std::vector<fault_class> classes_of(const circuit_test& test, const grading& graded) {
  const fault_list& faults = test.faults();
  std::vector<std::uint64_t> constant_ones = test.logic().unknown_values();
  test.logic().evaluate(constant_ones);
  std::vector<fault_class> classes(faults.size(), fault_class::detected);
  for (fault_index index = 0; index < faults.size(); ++index) {
    if (faults.is_implied(index)) {
      classes[index] = fault_class::implied;
    } else if (graded.is_outside(faults, index)) {
      classes[index] = fault_class::outside;
    } else if (graded.first_patterns[faults.target_of(index)] == no_index) {
      classes[index] = class_of_undetected(test, faults.target_of(index), constant_ones);
    }
  }
  return classes;
}

}  // namespace scanfeed
