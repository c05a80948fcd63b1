#include <algorithm>
#include <bit>

#include "compressor/base/random.hpp"
#include "model/circuit/coverage/coverage_keeper.hpp"
#include "model/circuit/simulation/pattern_lanes.hpp"

namespace scanfeed {
namespace {

constexpr std::uint64_t random_trials = 256;

// How many of some random loads detect each target, under the protocols of evenly spread patterns.
std::vector<std::uint32_t> random_detections(const circuit_test& test,
                                             std::span<const std::uint32_t> targets) {
  random_source random(1);
  std::vector<applied_pattern> patterns;
  for (std::uint64_t trial = 0; trial < random_trials; ++trial) {
    bit_string bits;
    for (std::uint64_t done = 0; done < test.cubes().cells(); done += 64)
      bits.append(random.next(), next_word_bits(test.cubes().cells() - done));
    patterns.push_back({trial * test.cubes().patterns() / random_trials, fully_specified(bits)});
  }
  std::vector<std::uint32_t> counts(test.faults().targets().size());
  const number_lists groups = patterns_by_protocol(test, patterns);
  lane_simulator simulator(lane_simulator::wide_words);
  probe_hits hits;
  for (std::uint32_t protocol = 0; protocol < test.protocols().size(); ++protocol) {
    if (groups[protocol].empty()) continue;
    simulator.use(test.protocols()[protocol]);
    apply_patterns(simulator, test, patterns, groups[protocol]);
    const std::vector<fault_probe> probes = probes_for(simulator.circuit(), test.faults(), targets);
    simulator.detect(probes, first_lanes(groups[protocol].size()).data(), hits);
    for (std::size_t word = 0; word < hits.lanes.size(); ++word)
      counts[probes[hits.probes[word / simulator.words()]].target] +=
          std::popcount(hits.lanes[word]);
  }
  return counts;
}

}  // namespace

coverage_plan::coverage_plan(const circuit_test& test, const grading_options& options)
    : test_(&test), patterns_(test.source_patterns()) {
  const grading_options unhidden{.threads = options.threads, .progress = options.progress};
  source_ = grade(test, patterns_, unhidden);
  find_last_chances(unhidden);
  for (std::uint64_t pattern = 0; pattern < patterns_.size(); ++pattern)
    passes_through_.push_back(test.protocol_of(pattern) == no_index || test.is_chain_test(pattern));
  for (const std::uint32_t count : random_detections(test, last_chances_.all()))
    worths_.push_back(1.0F / static_cast<float>(1 + count * count));
}

void coverage_plan::find_last_chances(const grading_options& options) {
  std::reverse(patterns_.begin(), patterns_.end());
  const std::vector<std::uint32_t> from_end = grade(*test_, patterns_, options).first_patterns;
  last_chances_ = number_lists(patterns_.size(), [&](const auto& add) {
    for (std::uint32_t target = 0; target < from_end.size(); ++target) {
      if (from_end[target] != no_index && source_.first_patterns[target] != no_index)
        add(patterns_[from_end[target]].source, target);
    }
  });
  std::reverse(patterns_.begin(), patterns_.end());
}

coverage_plan coverage_plan::after(std::span<const applied_pattern> applied,
                                   unsigned threads) const {
  coverage_plan later = *this;
  for (applied_pattern& pattern : later.patterns_) {
    if (!passes_through(pattern.source)) pattern.cells.reset(test_->cubes().cells());
  }
  for (const applied_pattern& pattern : applied) {
    if (!passes_through(pattern.source)) later.patterns_[pattern.source] = pattern;
  }
  later.find_last_chances({.threads = threads});
  // Only the fill of a pattern that passes through can have detected a fault that is now missing.
  return later.last_chances_.all().size() == last_chances_.all().size() ? later : *this;
}

std::uint64_t coverage_plan::patterns_passed_through() const {
  return std::count(passes_through_.begin(), passes_through_.end(), true);
}

kept_coverage check_coverage(const coverage_plan& plan, std::span<const applied_pattern> patterns,
                             const grading_options& options) {
  kept_coverage kept{grade(plan.test(), patterns, options)};
  kept.lost = lost_faults(plan.test(), plan.source(), kept.applied);
  return kept;
}

}  // namespace scanfeed
