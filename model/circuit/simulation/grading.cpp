#include "model/circuit/simulation/grading.hpp"

#include <algorithm>
#include <bit>
#include <memory>
#include <mutex>

#include "compressor/base/parallel_for.hpp"
#include "model/circuit/simulation/pattern_lanes.hpp"
#include "model/circuit/simulation/probe_queue.hpp"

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
        if (!test_.faults().targets()[target].implied && first_patterns_[target] > places_[0])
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
    const lane_filter filter = filter_by(options_.visible, simulator, held);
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
  for (const unrolled_circuit& circuit : test.protocols()) {
    if (!circuit.copies[fault.at.gate].empty()) return fault_class::undetected;
  }
  return fault_class::unobserved;
}

}  // namespace

grading grade(const circuit_test& test, std::span<const applied_pattern> patterns,
              const grading_options& options) {
  grading graded{std::vector<std::uint32_t>(test.faults().targets().size(), no_index),
                 test.faults().size()};
  const number_lists groups = patterns_by_protocol(test, patterns);
  std::size_t done = 0;
  for (std::uint32_t protocol = 0; protocol < test.protocols().size(); ++protocol) {
    if (groups[protocol].empty()) continue;
    protocol_grader(test, test.protocols()[protocol], patterns, groups[protocol], options,
                    graded.first_patterns)
        .run(done);
    done += groups[protocol].size();
  }
  for (fault_index index = 0; index < graded.faults; ++index)
    graded.detected += graded.detects(test.faults(), index) ? 1 : 0;
  return graded;
}

std::vector<fault_index> lost_faults(const circuit_test& test, const grading& source,
                                     const grading& applied) {
  std::vector<fault_index> lost;
  for (fault_index index = 0; index < test.faults().size(); ++index) {
    const std::uint32_t target = test.faults().target_of(index);
    if (source.first_patterns[target] != no_index && applied.first_patterns[target] == no_index)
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
    if (faults.targets()[faults.target_of(index)].implied) {
      classes[index] = fault_class::implied;
    } else if (graded.first_patterns[faults.target_of(index)] == no_index) {
      classes[index] = class_of_undetected(test, faults.target_of(index), constant_ones);
    }
  }
  return classes;
}

}  // namespace scanfeed
