#include "compressor/table/search/best/smallest_code.hpp"

#include <algorithm>
#include <bit>
#include <optional>

#include "compressor/table/blocks.hpp"
#include "compressor/table/search/best/race.hpp"
#include "compressor/table/search/options/table_limits.hpp"
#include "compressor/table/search/paper/evolution.hpp"
#include "compressor/table/search/paper/nine_c.hpp"
#include "compressor/table/search/pool/sample.hpp"

namespace scanfeed {
namespace {

constexpr std::uint64_t work_per_block = 32'768;  // the least that anneals a pool well
constexpr std::uint64_t few_blocks = 256;

struct scored_code {
  block_code code;
  double score;  // as for a candidate with an exact pool
};

std::uint64_t image_weight_of(const search_options& options) {
  return image_is_free(options) ? 0 : 1;
}

// As large a pool as the work can anneal.
pool_limits limits_for(const block_shape& shape, std::uint64_t work) {
  const std::size_t most_distinct = shape.block_bits > 64 ? 1 << 15 : 1 << 16;
  return {.distinct_blocks = std::clamp<std::uint64_t>(work / work_per_block, 8192, most_distinct),
          .blocks_read = std::max<std::uint64_t>(work / 512, 1 << 16)};
}

void improve(table_candidate& candidate, const block_pool& pool, const search_options& options,
             const anneal_plan& plan) {
  table_rules rules = candidate.rules;
  rules.image_weight = std::max(image_weight_of(options), sample_image_weight(pool));
  candidate.exact = pool.thinning() == 1;
  rules.keep_all_u = rules.keep_all_u || !candidate.exact;
  draft found = anneal(pool, candidate.entries, rules, plan);
  candidate.entries = std::move(found.entries);
  candidate.score = static_cast<double>(found.cost);
}

// A table found on a sample is fitted to that sample. A few sweeps at a low temperature over a much
// larger pool, drawn from the whole set, take them out.
void refine_on_larger_pool(table_candidate& winner, const sliced_set& set,
                           const search_options& options, std::uint64_t work,
                           const search_control& control) {
  const pool_limits most{
      .distinct_blocks = std::clamp<std::uint64_t>(4 * work / work_per_block, 1 << 14, 1 << 17)};
  improve(winner, pool_of(set, winner.shape.block_bits, winner.shape.frame, most), options,
          {.work = work,
           .seed = options.seed,
           .temperature_scale = 0.1,
           .exploration = 0,
           .control = control});
}

// Huffman lengths from one pass over the whole set, in which blocks try the vectors in this order.
std::optional<scored_code> counted_on(const sliced_set& set, const search_options& options,
                                      const block_shape& shape,
                                      const std::vector<matching_vector>& vectors) {
  const auto counts =
      count_first_matches(set, shape.block_bits, shape.frame, vectors, options.threads);
  table_rules rules{.keep_all_u = options.reusable, .image_weight = image_weight_of(options)};
  const std::size_t used = priced(vectors, counts, shape.block_bits, rules).entries.size();
  if (used > most_entries(options, shape.block_bits)) return std::nullopt;
  rules.codeword_bits = longest_codeword(options, shape.block_bits);
  const draft table = priced(vectors, counts, shape.block_bits, rules);
  return scored_code{code_of(table, shape.block_bits, shape.frame),
                     static_cast<double>(table.cost)};
}

scored_code finished(const sliced_set& set, const search_options& options,
                     const table_candidate& winner) {
  const block_shape& shape = winner.shape;
  if (winner.exact) {
    return {code_of({.entries = winner.entries}, shape.block_bits, shape.frame), winner.score};
  }
  return counted_on(set, options, shape, by_true_cost(winner.entries, shape.block_bits)).value();
}

std::optional<scored_code> scored_nine_c(const sliced_set& set, const search_options& options) {
  const block_shape shape{options.block_bits.value_or(nine_c_block_bits),
                          options.frame.value_or(framing::stream)};
  if (shape.block_bits % 2 != 0) return std::nullopt;
  return counted_on(set, options, shape, nine_c_vectors(shape.block_bits));
}

std::optional<scored_code> scored_start(const sliced_set& set, const search_options& options,
                                        const block_code& start) {
  const std::optional<code_size> size =
      is_allowed(start, options) ? size_under(start, set) : std::nullopt;
  if (!size) return std::nullopt;
  const std::uint64_t entry_bits =
      size->table_bits - image_header_bits(set.slices(), set.patterns());
  return scored_code{
      start, static_cast<double>(size->stream_bits + entry_bits * image_weight_of(options))};
}

// On a handful of blocks the paper's algorithm now and then finds what annealing misses, and it
// costs next to nothing there.
std::optional<scored_code> scored_evolution(const sliced_set& set, search_options options) {
  if (!options.block_bits || !options.entries || options.start) return std::nullopt;
  const unsigned block_bits = *options.block_bits;
  const unsigned entries = std::min(*options.entries, most_entries(options, block_bits));
  const framing frame = options.frame.value_or(framing::stream);
  if (block_count(set, block_bits, frame) > few_blocks || entries > few_blocks) return std::nullopt;
  options.control.progress = nullptr;
  return scored_start(set, options, evolve_code(set, block_bits, entries, frame, options));
}

}  // namespace

block_code smallest_code(const sliced_set& set, const search_options& options) {
  const std::uint64_t work = work_for(set, options);
  const auto run_trial = [&](table_candidate& candidate, const anneal_plan& trial) {
    const block_shape& shape = candidate.shape;
    improve(candidate, pool_of(set, shape.block_bits, shape.frame, limits_for(shape, trial.work)),
            options, trial);
  };
  constexpr double race_share = 0.85;  // of the progress bar
  search_options racing = options;
  racing.control = part_of(options.control, 0, race_share);
  const std::vector<table_candidate> ranked = race(set, racing, {}, work, run_trial);
  table_candidate winner = ranked.front();
  const bool was_exact = winner.exact;
  if (!was_exact && !options.control.stopped()) {
    refine_on_larger_pool(winner, set, options, work / 6,
                          part_of(options.control, race_share, 1 - race_share));
  }
  scored_code best = finished(set, options, winner);
  for (const table_candidate& other : ranked) {
    if (other.exact && other.score < best.score) best = finished(set, options, other);
  }

  if (auto evolved = scored_evolution(set, options); evolved && evolved->score < best.score) {
    best = std::move(*evolved);
  }

  // Annealing on an exact pool never ends above its start.
  std::optional<scored_code> alternative;
  if (!options.start) {
    alternative = scored_nine_c(set, options);
  } else if (!was_exact) {
    alternative = scored_start(set, options, *options.start);
  }
  return alternative && alternative->score < best.score ? std::move(alternative->code)
                                                        : std::move(best.code);
}

}  // namespace scanfeed
