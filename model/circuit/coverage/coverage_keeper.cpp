#include "model/circuit/coverage/coverage_keeper.hpp"

#include <algorithm>
#include <bit>
#include <utility>

#include "model/circuit/coverage/spare_bits.hpp"
#include "model/circuit/simulation/pattern_lanes.hpp"

namespace scanfeed {

class coverage_keeper::pass {
 public:
  explicit pass(const coverage_plan& plan)
      : plan_(plan),
        test_(plan.test()),
        is_open_(test_.faults().targets().size()),
        open_probes_(test_.protocols().size()) {
    for (std::uint32_t target = 0; target < is_open_.size(); ++target)
      is_open_[target] = plan.is_wanted(target) ? 1 : 0;
  }

  std::optional<kept_cube> next() {
    if (next_source_ == test_.cubes().patterns()) return {};
    kept_cube cube{.source = next_source_++};
    cube.passes_through = plan_.passes_through(cube.source);
    std::vector<std::uint32_t> due;
    for (const std::uint32_t target : plan_.last_chances(cube.source)) {
      if (std::exchange(is_open_[target], 0) == 0) continue;
      due.push_back(target);
      cube.due.push_back(test_.faults().fault_of(target));
    }
    if (cube.passes_through) {
      cube.cells = test_.cubes().pattern(cube.source);
    } else if (due.empty()) {
      cube.cells.reset(test_.cubes().cells());
    } else {
      cube.cells = cube_for(cube.source, due);
    }
    return cube;
  }

  std::vector<double> score(std::uint64_t source, std::span<const bit_string> fills) {
    std::vector<double> scores(fills.size());
    if (test_.protocol_of(source) == no_index || test_.is_sequential()) return scores;
    const std::vector<fault_probe>& probes = start_simulation(source);
    set_inputs(simulator_, test_, source);
    for (std::size_t first = 0; first < fills.size(); first += 64) {
      const unsigned count = next_word_bits(fills.size() - first);
      set_fills(simulator_, fills.subspan(first, count));
      simulator_.evaluate();
      simulator_.detect(probes, first_lanes(count).data(), hits_);
      for (std::size_t hit = 0; hit < hits_.probes.size(); ++hit) {
        const float worth = plan_.worth(probes[hits_.probes[hit]].target);
        for (std::uint64_t lanes = hits_.lanes[hit]; lanes != 0; lanes &= lanes - 1)
          scores[first + std::countr_zero(lanes)] += worth;
      }
    }
    return scores;
  }

  void credit(const applied_pattern& pattern, const error_visibility& visible,
              const error_weights& weights) {
    if (test_.protocol_of(pattern.source) == no_index || test_.is_sequential()) return;
    const std::vector<fault_probe>& probes = start_simulation(pattern.source);
    const std::uint32_t place = 0;
    const std::span<const std::uint32_t> places(&place, 1);
    apply_patterns(simulator_, test_, {&pattern, 1}, places);
    simulator_.detect(probes, first_lanes(1).data(), hits_,
                      filter_by(visible, weights, simulator_, places));
    for (const std::uint32_t hit : hits_.probes) is_open_[probes[hit].target] = 0;
  }

 private:
  trit_string cube_for(std::uint64_t source, std::span<const std::uint32_t> due) {
    tracer_.start(test_, source, plan_.pattern(source));
    const std::vector<fault_probe> probes =
        probes_for(tracer_.simulator().circuit(), test_.faults(), due);
    // The bits of the hard faults often detect the easy ones.
    std::vector<fault_probe> hardest_first = probes;
    std::stable_sort(hardest_first.begin(), hardest_first.end(),
                     [&](const fault_probe& a, const fault_probe& b) {
                       return plan_.worth(a.target) > plan_.worth(b.target);
                     });
    for (const fault_probe& fault : hardest_first) tracer_.add(fault);
    return without_spare_bits(tracer_, probes);
  }

  // Gives the probes of the targets that are still open.
  const std::vector<fault_probe>& start_simulation(std::uint64_t source) {
    const std::uint32_t protocol = test_.protocol_of(source);
    simulator_.use(test_.protocols()[protocol]);
    std::optional<std::vector<fault_probe>>& probes = open_probes_[protocol];
    if (!probes) {
      std::vector<std::uint32_t> targets;
      for (std::uint32_t target = 0; target < is_open_.size(); ++target) {
        if (is_open_[target] != 0) targets.push_back(target);
      }
      probes = probes_for(simulator_.circuit(), test_.faults(), targets);
    }
    std::erase_if(*probes, [&](const fault_probe& own) { return is_open_[own.target] == 0; });
    return *probes;
  }

  const coverage_plan& plan_;
  const circuit_test& test_;
  std::uint64_t next_source_ = 0;
  std::vector<std::uint8_t> is_open_;  // for each target: it is wanted, and not yet detected
  std::vector<std::optional<std::vector<fault_probe>>> open_probes_;  // for each protocol
  cube_tracer tracer_;
  lane_simulator simulator_{1};
  probe_hits hits_;
};

coverage_keeper::coverage_keeper(const coverage_plan& plan) : pass_(std::make_unique<pass>(plan)) {}
coverage_keeper::coverage_keeper(coverage_keeper&&) noexcept = default;
coverage_keeper& coverage_keeper::operator=(coverage_keeper&&) noexcept = default;
coverage_keeper::~coverage_keeper() = default;

std::optional<kept_cube> coverage_keeper::next() { return pass_->next(); }

std::vector<double> coverage_keeper::score(std::uint64_t source,
                                           std::span<const bit_string> fills) {
  return pass_->score(source, fills);
}

std::size_t coverage_keeper::best_fill(std::uint64_t source, std::span<const bit_string> fills) {
  const std::vector<double> scores = score(source, fills);
  return std::max_element(scores.begin(), scores.end()) - scores.begin();
}

void coverage_keeper::credit(const applied_pattern& pattern, const error_visibility& visible,
                             const error_weights& weights) {
  pass_->credit(pattern, visible, weights);
}

}  // namespace scanfeed
