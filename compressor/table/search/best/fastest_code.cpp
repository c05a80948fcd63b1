#include "compressor/table/search/best/fastest_code.hpp"

#include <algorithm>
#include <cmath>

#include "compressor/table/search/best/smallest_code.hpp"
#include "compressor/table/search/best/time_trial.hpp"
#include "compressor/table/search/options/table_limits.hpp"

namespace scanfeed {
namespace {

// Shares of the work that the search for the smallest code gets.
constexpr double time_work_share = 0.6;
constexpr double shrinking_work_share = 0.4;

constexpr unsigned shrinking_steps = 4;
constexpr double least_area_share = 0.6;  // a step tries no less than this share of the area
constexpr double most_area_share = 0.98;  // nor more than this

struct timed_code {
  block_code code;
  double cycles = 0;
};

timed_code timed(block_code code, const sliced_set& set, const search_options& options) {
  const double cycles = options.link.tester_cycles
                            ? static_cast<double>(options.link.tester_cycles(code))
                            : std::ceil(estimate_of(code, set, options).tester_cycles);
  return {std::move(code), cycles};
}

std::uint64_t share_of_work(double share, const sliced_set& set, const search_options& options) {
  return static_cast<std::uint64_t>(share * static_cast<double>(work_for(set, options)));
}

block_code code_of(const table_candidate& candidate) {
  return code_of({.entries = candidate.entries}, candidate.shape.block_bits, candidate.shape.frame);
}

// The best few by the estimate. Simulating a large set takes long, so it gets fewer.
std::vector<block_code> finalists_of(const std::vector<table_candidate>& ranked,
                                     const sliced_set& set) {
  const std::size_t most = set.original_bits() > 1 << 24   ? 1
                           : set.original_bits() > 1 << 21 ? 2
                                                           : 4;
  std::vector<block_code> codes;
  for (const table_candidate& candidate : ranked) {
    if (codes.size() == most) break;
    if (candidate.score > 1.1 * ranked.front().score) continue;
    block_code code = code_of(candidate);
    if (std::find(codes.begin(), codes.end(), code) == codes.end()) {
      codes.push_back(std::move(code));
    }
  }
  return codes;
}

// The fastest of the smallest code and the finalists of a race for time.
timed_code raced_for_time(const block_code& smallest, const time_estimate& estimate,
                          const sliced_set& set, const search_options& options) {
  table_candidate seeded = new_candidate({smallest.table.block_bits(), smallest.frame}, options);
  seeded.entries = smallest.table.entries();
  const std::vector<table_candidate> ranked =
      race(set, options, {seeded}, share_of_work(time_work_share, set, options),
           time_trial(set, options, estimate));

  const auto bits_of = [&](const timed_code& each) {
    return size_under(each.code, set).value().total_bits();
  };
  timed_code best = timed(smallest, set, options);
  for (block_code& code : finalists_of(ranked, set)) {
    if (code == best.code) continue;
    timed_code other = timed(std::move(code), set, options);
    if (other.cycles < best.cycles ||
        (other.cycles == best.cycles && bits_of(other) < bits_of(best))) {
      best = std::move(other);
    }
    if (options.control.stopped()) break;
  }
  return best;
}

// A fast code within the options' area limit, which `larger` is over. That code with fewer entries
// is tried, and so are blocks of other lengths from scratch.
block_code cut_to_limit(const block_code& larger, std::uint64_t work, const sliced_set& set,
                        const search_options& options) {
  const time_estimate known = estimate_of(larger, set, options);
  const auto winner_of = [&](search_options own, double first_share) {
    own.control = part_of(options.control, first_share, 0.5);
    return code_of(race(set, own, {}, work / 2, time_trial(set, own, known)).front());
  };
  search_options afresh = options;
  afresh.effort = std::min(options.effort, 2U);  // few block lengths, so that each gets some work
  afresh.bounds.block_bits = larger.table.block_bits();
  block_code best = winner_of(afresh, 0);
  if (most_entries(options, larger.table.block_bits()) == 0) return best;

  search_options refining = options;
  refining.start = larger;
  block_code refined = winner_of(refining, 0.5);
  const auto cycles_of = [&](const block_code& code) {
    return estimate_of(code, set, options).tester_cycles;
  };
  return cycles_of(refined) < cycles_of(best) ? refined : best;
}

// Bisects the area between a limit that was too tight and the smallest table that is fast enough.
block_code smallest_within_slack(timed_code best, const sliced_set& set,
                                 const search_options& options) {
  const area_rule& area = options.area;
  const std::uint64_t work = share_of_work(shrinking_work_share / shrinking_steps, set, options);
  const unsigned least_block_bits =
      options.start ? options.start->table.block_bits() : options.block_bits.value_or(1);
  const double least_area = area_of({least_block_bits}, area);
  double fewest_cycles = best.cycles;
  double too_tight = 0;
  for (unsigned step = 0; step < shrinking_steps && !options.control.stopped(); ++step) {
    const double present = area_of(table_size().with(best.code.table), area);
    const double limit =
        std::max({least_area_share * present, (too_tight + present) / 2, least_area});
    if (limit > most_area_share * present) break;

    search_options tighter = options;
    tighter.area.limit = limit;
    tighter.seed += step + 1;
    tighter.control = part_of(options.control, 1.0 * step / shrinking_steps, 1.0 / shrinking_steps);
    timed_code smaller = timed(cut_to_limit(best.code, work, set, tighter), set, options);
    if (smaller.cycles <= (1 + area.time_slack) * fewest_cycles &&
        area_of(smaller.code, area) < area_of(best.code, area)) {
      fewest_cycles = std::min(fewest_cycles, smaller.cycles);
      best = std::move(smaller);
    } else {
      too_tight = limit;
    }
  }
  return std::move(best.code);
}

}  // namespace

block_code fastest_code(const sliced_set& set, const search_options& options) {
  const bool shrinks = options.area.of_size && options.area.time_slack > 0;
  const double all_work = 1 + time_work_share + (shrinks ? shrinking_work_share : 0);
  const auto stage = [&](double work_before, double work) {
    search_options own = options;
    own.control = part_of(options.control, work_before / all_work, work / all_work);
    return own;
  };
  search_options by_size = stage(0, 1);
  by_size.objective = search_objective::total;
  block_code smallest = smallest_code(set, by_size);

  // Where the pins never rest, the smallest code is the fastest.
  const time_estimate estimate = estimate_of(smallest, set, options);
  const bool pins_rest = estimate.tester_cycles > 1.003 * estimate.pin_cycles;
  if (options.control.stopped() || (!pins_rest && !shrinks)) return smallest;

  timed_code fastest = pins_rest
                           ? raced_for_time(smallest, estimate, set, stage(1, time_work_share))
                           : timed(std::move(smallest), set, options);
  if (!shrinks) return std::move(fastest.code);
  return smallest_within_slack(std::move(fastest), set,
                               stage(1 + time_work_share, shrinking_work_share));
}

}  // namespace scanfeed
