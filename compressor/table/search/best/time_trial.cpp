#include "compressor/table/search/best/time_trial.hpp"

#include <algorithm>
#include <numeric>

#include "compressor/table/blocks.hpp"
#include "compressor/table/search/options/table_limits.hpp"

namespace scanfeed {
namespace {

// The weight of a block that always holds the chains up. One that never does has weight 1.
constexpr unsigned full_stall_weight = 256;
constexpr unsigned steps_in_trial = 3;
// A weight is an average over so many steps at first, and over one more with each step.
constexpr unsigned first_averaged_steps = 3;
constexpr std::size_t pool_capacity = 1 << 14;

set_sample sample_for(const sliced_set& set, const block_shape& shape,
                      const search_options& options) {
  return sample_of(set, shape.block_bits, shape.frame, options.effort <= 2 ? 1 << 14 : 1 << 16);
}

std::uint64_t mean_of(const std::vector<std::uint16_t>& weights) {
  return std::accumulate(weights.begin(), weights.end(), std::uint64_t{0}) / weights.size();
}

void average_in(std::vector<std::uint16_t>& weights, const std::vector<bool>& critical,
                unsigned steps) {
  for (std::size_t i = 0; i < weights.size(); ++i) {
    const unsigned sum = weights[i] * (steps - 1) + (critical[i] ? full_stall_weight : 0);
    weights[i] = static_cast<std::uint16_t>(std::max(1U, sum / steps));
  }
}

}  // namespace

time_estimate estimate_of(const block_code& code, const sliced_set& set,
                          const search_options& options) {
  const block_shape shape{code.table.block_bits(), code.frame};
  return estimate_time(code, set, sample_for(set, shape, options), options);
}

time_trial::time_trial(const sliced_set& set, const search_options& options,
                       const time_estimate& known)
    : set_(set), options_(options), load_factor_(known.load_factor) {
  const std::uint64_t critical = std::count(known.critical.begin(), known.critical.end(), true);
  first_stall_weight_ =
      std::max<std::uint64_t>(1, full_stall_weight * critical / known.critical.size());
}

void time_trial::operator()(table_candidate& candidate, const anneal_plan& trial) const {
  const block_shape& shape = candidate.shape;
  const set_sample sample = sample_for(set_, shape, options_);
  std::vector<table_entry> entries = candidate.entries;
  for (unsigned step = 0; step < steps_in_trial; ++step) {
    const block_pool pool = weighted_pool(candidate, sample);
    table_rules rules = candidate.rules;
    rules.keep_all_u = rules.keep_all_u || pool.thinning() > 1;
    rules.image_weight =
        static_cast<std::uint64_t>(load_factor_ * full_stall_weight) *
        std::max<std::uint64_t>(image_is_free(options_) ? 0 : 1, sample_image_weight(pool));
    anneal_plan plan = trial;
    plan.work = ceil_div(plan.work, steps_in_trial);
    plan.typical_weight = sample.stride * mean_of(candidate.stall_weights);
    plan.seed = plan.seed * steps_in_trial + step;
    if (step > 0) plan.temperature_scale /= 2;
    plan.control = part_of(trial.control, 1.0 * step / steps_in_trial, 1.0 / steps_in_trial);
    const draft found = anneal(pool, entries, rules, plan);
    entries = found.entries;

    const time_estimate estimate =
        estimate_time(code_of(found, shape.block_bits, shape.frame), set_, sample, options_);
    if (estimate.tester_cycles < candidate.score || candidate.trials + step == 0) {
      candidate.score = estimate.tester_cycles;
      candidate.entries = entries;
    }
    average_in(candidate.stall_weights, estimate.critical,
               first_averaged_steps + candidate.trials * steps_in_trial + step);
    if (options_.control.stopped()) return;
  }
}

block_pool time_trial::weighted_pool(table_candidate& candidate, const set_sample& sample) const {
  pool_builder builder(candidate.shape.block_bits, pool_capacity);
  std::vector<std::uint16_t>& weights = candidate.stall_weights;
  std::size_t index = 0;
  for (const sliced_set& run : sample.runs) {
    for_each_block(run, candidate.shape.block_bits, candidate.shape.frame,
                   [&](const block& input, unsigned /*bits*/) {
                     if (index == weights.size()) weights.push_back(first_stall_weight_);
                     builder.add(input, weights[index++]);
                   });
  }
  return builder.finish(sample.stride);
}

}  // namespace scanfeed
