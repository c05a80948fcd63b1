#include <fmt/format.h>

#include <algorithm>
#include <bit>

#include "compressor/base/random.hpp"
#include "compressor/base/units.hpp"
#include "model/circuit/coverage/coverage_keeper.hpp"
#include "model/circuit/simulation/carried_state.hpp"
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
    : test_(&test), counts_luck_(options.counts_luck), patterns_(test.source_patterns()) {
  const grading_options unhidden{.threads = options.threads, .progress = options.progress};
  response_checker checker(test);
  grading_options checking = unhidden;
  checking.counts_luck = counts_luck_;
  checking.see_responses = [&](std::span<const std::uint32_t> places,
                               std::span<const response> responses) {
    for (std::size_t i = 0; i < places.size(); ++i) checker.see(places[i], responses[i]);
  };
  source_ = grade(test, patterns_, checking);
  find_last_chances(unhidden);
  for (std::uint64_t pattern = 0; pattern < patterns_.size(); ++pattern)
    passes_through_.push_back(test.protocol_of(pattern) == no_index || test.is_chain_test(pattern));
  keep_unexplained(checker);
  keep_history();
  std::vector<std::uint32_t> wanted;
  for (std::uint32_t target = 0; target < source_.first_patterns.size(); ++target) {
    if (is_wanted(target)) wanted.push_back(target);
  }
  for (const std::uint32_t count : random_detections(test, wanted))
    worths_.push_back(1.0F / static_cast<float>(1 + count * count));
}

// Such a pattern detects faults that simulation cannot name. If the X may come from storage, or
// from a black box that is a memory, the patterns before it may have put the value there.
void coverage_plan::keep_unexplained(const response_checker& checker) {
  const bool may_remember =
      test_->state().varies() ||
      std::ranges::any_of(test_->design().cell_types, &cell_type::is_black_box);
  std::uint64_t unexplained = 0;
  std::uint64_t kept = 0;
  for (std::uint64_t pattern = patterns_.size(); pattern-- > 0;) {
    const bool is_unexplained = checker.of(pattern).unknown != 0;
    unexplained += is_unexplained ? 1 : 0;
    if (!is_unexplained && !(may_remember && unexplained > 0)) continue;
    passes_through_[pattern] = true;
    ++kept;
  }
  if (kept == 0) return;
  reasons_.push_back(fmt::format(
      "in {} the file expects values for which simulation gives X, so no count of lost faults "
      "covers them; the care bits of {} are kept",
      counted(unexplained, "pattern"), counted(kept, "pattern")));
}

// Keeps all patterns up to the last that is the first to detect a fault with the help of state.
void coverage_plan::keep_history() {
  if (test_->is_sequential()) {
    passes_through_.assign(patterns_.size(), true);
    reasons_.emplace_back(
        "the test is sequential: its patterns depend on what earlier ones leave in flip-flops off "
        "the chains, so all are kept whole");
    return;
  }
  std::vector<bool> is_found_apart(source_.first_patterns.size());
  for (const std::uint32_t target : last_chances_.all())
    is_found_apart[target] =
        !test_->state().leads_to_steady(test_->faults().targets()[target].at.gate);
  std::uint32_t kept = 0;
  for (std::uint32_t target = 0; target < is_found_apart.size(); ++target) {
    if (source_.first_patterns[target] != no_index && !is_found_apart[target])
      kept = std::max(kept, source_.first_patterns[target] + 1);
  }
  if (kept == 0) return;
  std::fill_n(passes_through_.begin(), kept, true);
  reasons_.push_back(fmt::format(
      "some faults show only through the sequential state off the chains, so the care bits of the "
      "first {} are kept",
      counted(kept, "pattern")));
}

void coverage_plan::find_last_chances(const grading_options& options) {
  std::reverse(patterns_.begin(), patterns_.end());
  std::vector<std::uint32_t> from_end;
  if (!test_->is_sequential()) from_end = grade_apart(*test_, patterns_, options).first_patterns;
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
  grading_options alike = options;
  alike.counts_luck = plan.counts_luck();
  kept_coverage kept{grade(plan.test(), patterns, alike)};
  kept.lost = lost_faults(plan.test(), plan.source(), kept.applied);
  return kept;
}

}  // namespace scanfeed
