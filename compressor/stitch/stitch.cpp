#include "compressor/stitch/stitch.hpp"

#include <algorithm>
#include <array>
#include <functional>

#include "compressor/base/parallel_for.hpp"
#include "compressor/stitch/fitting.hpp"
#include "compressor/stitch/grouping.hpp"
#include "compressor/stitch/hinted_search.hpp"
#include "compressor/table/search/options/table_limits.hpp"

namespace scanfeed {
namespace {

constexpr unsigned grouping_block_bits = 32;
constexpr std::array<unsigned, 2> fitting_block_bits{16, 32};
constexpr std::uint64_t most_learnt_bits = std::uint64_t{1} << 25;
constexpr std::uint64_t held_back_every = 3;
constexpr unsigned trial_effort = 3;
// In points of rate. A smaller lead on the patterns that were held back may be the search's luck.
constexpr double least_lead = 0.3;
// For each of the fitting runs, by effort, in the units of anneal_plan.
constexpr std::array<double, 9> fitting_work{1e8, 5e8, 2e9, 6e9, 1.8e10, 4e10, 1e11, 2e11, 5e11};
constexpr double full_work_bits = 25'000;

template <class Filter>
test_set patterns_where(const test_set& cubes, Filter wanted) {
  test_set chosen(cubes.cells());
  for (std::uint64_t index = 0; index < cubes.patterns(); ++index) {
    if (wanted(index)) chosen.add(cubes.pattern(index));
  }
  return chosen;
}

// As many patterns as are worth learning from, with the values that the cells are to hold.
test_set learning_set(const test_set& cubes, const scan_structure& structure) {
  const std::uint64_t most =
      std::clamp<std::uint64_t>(most_learnt_bits / cubes.cells(), 32, cell_columns::most_patterns);
  const scan_layout one_chain(scan_layout::contiguous(cubes.cells(), 1).chains(),
                              structure.inverted_cells);
  const sliced_set held(cubes, one_chain);
  test_set sample(cubes.cells());
  trit_string pattern;
  for (std::uint64_t index = 0; index < cubes.patterns();
       index += ceil_div(cubes.patterns(), most)) {
    held.read(index, pattern);
    sample.add(pattern);
  }
  return sample;
}

search_options table_options(const stitch_options& options) {
  search_options search = options.search;
  search.objective = search_objective::total;
  return search;
}

double total_rate(const test_set& cubes, const stitching& stitched, const scan_structure& structure,
                  const search_options& search) {
  const sliced_set set(cubes, stitched.layout.applied_to(structure));
  const block_code code = find_code_with_hint(set, search, stitched.hint);
  return compression_rate(cubes.original_bits(), size_under(code, set).value().total_bits());
}

arrangement grouped(const test_set& cubes, const chain_frame& frame,
                    const stitch_options& options) {
  return grouped_cells(cell_columns(cubes), frame,
                       options.search.block_bits.value_or(grouping_block_bits));
}

stitching for_unseen_patterns(const test_set& cubes, const chain_frame& frame,
                              const stitch_options& options) {
  const auto is_held_back = [](std::uint64_t index) { return index % held_back_every == 1; };
  const test_set held_back = cubes.patterns() > 1 ? patterns_where(cubes, is_held_back) : cubes;
  const test_set rest = patterns_where(cubes, std::not_fn(is_held_back));
  search_options trial = table_options(options);
  trial.effort = std::min(trial.effort, trial_effort);

  std::optional<stitching> plain;
  double best_rate =
      total_rate(held_back, {frame.layout(grouped(rest, frame, options))}, {}, trial) - least_lead;
  for (const arrangement& cells : frame.plain_arrangements()) {
    const stitching rival{frame.layout(cells)};
    const double rate = total_rate(held_back, rival, {}, trial);
    if (rate < best_rate) continue;
    best_rate = rate;
    plain = rival;
  }
  // Searches that were cut short at different points cannot be compared.
  if (options.search.control.stopped()) return {frame.layout(frame.plain_arrangements().back())};
  return plain ? *plain : stitching{frame.layout(grouped(cubes, frame, options))};
}

stitching for_these_patterns(const test_set& cubes, const chain_frame& frame,
                             const stitch_options& options) {
  const cell_columns columns(cubes);
  const double size = std::min(1.0, static_cast<double>(cubes.original_bits()) / full_work_bits);
  const auto work = static_cast<std::uint64_t>(fitting_work.at(options.search.effort - 1) * size);
  std::array<std::optional<fitted_stitching>, fitting_block_bits.size()> runs;
  parallel_for(runs.size(), options.search.threads, [&](std::size_t run) {
    search_options own = options.search;
    own.seed += run;
    if (run > 0) own.control.progress = nullptr;
    const unsigned block_bits = own.block_bits.value_or(fitting_block_bits[run]);
    runs[run] = fitted_cells(columns, frame, grouped_cells(columns, frame, block_bits), block_bits,
                             work, own);
  });
  const fitted_stitching& best = **std::min_element(
      runs.begin(), runs.end(), [](const auto& a, const auto& b) { return a->cost < b->cost; });
  return {frame.layout(best.cells), best.code};
}

struct rated_layout {
  scan_layout layout;
  double rate = 0;
};
using plain_rivals = std::array<rated_layout, 2>;  // the better first

plain_rivals rate_plain_layouts(const test_set& cubes, const scan_structure& structure,
                                const stitch_options& options) {
  const auto rated = [&](const scan_layout& layout) {
    return rated_layout{layout, total_rate(cubes, {layout}, structure, table_options(options))};
  };
  plain_rivals rivals{rated(scan_layout::contiguous(cubes.cells(), options.chains)),
                      rated(scan_layout::interleaved(cubes.cells(), options.chains))};
  if (rivals[1].rate > rivals[0].rate) std::swap(rivals[0], rivals[1]);
  return rivals;
}

stitch_rates rates_on(const test_set& cubes, const stitching& stitched, const plain_rivals& rivals,
                      const scan_structure& structure, const stitch_options& options) {
  for (const rated_layout& rival : rivals) {
    if (rival.layout == stitched.layout && !stitched.hint) return {rivals[0].rate, rival.rate};
  }
  return {rivals[0].rate, total_rate(cubes, stitched, structure, table_options(options))};
}

// Fitting knows short blocks and small tables only, so a free search on a plain layout can beat it.
std::optional<rated_layout> allowed_rival_above(double rate, const plain_rivals& rivals,
                                                const chain_frame& frame) {
  for (const rated_layout& rival : rivals) {
    for (const arrangement& cells : frame.plain_arrangements()) {
      if (rival.rate > rate && frame.layout(cells) == rival.layout) return rival;
    }
  }
  return std::nullopt;
}

}  // namespace

stitching learn_stitching(const test_set& cubes, const scan_structure& structure,
                          const stitch_options& options) {
  check_options(options.search);
  const chain_frame frame(structure, cubes.cells(), options.chains, options.window);
  const test_set sample = learning_set(cubes, structure);
  return options.fixed_patterns ? for_these_patterns(sample, frame, options)
                                : for_unseen_patterns(sample, frame, options);
}

stitch_result stitch(const test_set& cubes, const scan_structure& structure,
                     const stitch_options& options) {
  const search_control& control = options.search.control;
  stitch_result result{.stitched = learn_stitching(cubes, structure, options), .interrupted = true};
  if (control.stopped()) return result;

  const plain_rivals rivals = rate_plain_layouts(cubes, structure, options);
  const stitch_rates seen = rates_on(cubes, result.stitched, rivals, structure, options);
  if (control.stopped()) return result;
  result.seen = seen;
  std::optional<rated_layout> fallback;
  if (options.fixed_patterns) {
    fallback = allowed_rival_above(seen.after, rivals,
                                   {structure, cubes.cells(), options.chains, options.window});
  }
  if (fallback) {
    result.stitched = {fallback->layout};
    result.seen = {seen.before, fallback->rate};
  }
  result.interrupted = false;
  if (cubes.patterns() < 2) return result;

  // Patterns are numbered from 1.
  const auto is_odd = [](std::uint64_t index) { return index % 2 == 0; };
  const stitching from_odd =
      fallback ? result.stitched
               : learn_stitching(patterns_where(cubes, is_odd), structure, options);
  const test_set even = patterns_where(cubes, std::not_fn(is_odd));
  const stitch_rates unseen =
      rates_on(even, from_odd, rate_plain_layouts(even, structure, options), structure, options);
  result.interrupted = control.stopped();
  if (!result.interrupted) result.unseen = unseen;
  return result;
}

}  // namespace scanfeed
