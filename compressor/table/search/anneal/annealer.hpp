#pragma once

#include <cstdint>
#include <vector>

#include "compressor/table/search/anneal/draft.hpp"
#include "compressor/table/search/options/search_options.hpp"

namespace scanfeed {

struct anneal_plan {
  std::uint64_t work = 1'000'000;  ///< in units of roughly a nanosecond on one core
  std::uint64_t seed = 1;
  /// 1 forgets most of the start, about 0.3 refines it, and 0 takes only moves that gain.
  double temperature_scale = 1;
  /// From 0 to 1: how readily entries that save little are kept for a while, and much-used ones
  /// changed. Dense sets tend to like much of that, and sparse ones none.
  double exploration = 0.5;
  /// Temperatures scale with this, or with the pool's median weight if that is more.
  std::uint64_t typical_weight = 1;
  /// Optional. Progress is given as the share of `work` that is done.
  search_control control;
};

/// The cheapest table for the pool that annealing from `start` finds. The start may be empty, need
/// not cover the pool and need not keep the rules; if it does both, the result is no dearer.
draft anneal(const block_pool& pool, const std::vector<table_entry>& start,
             const table_rules& rules, const anneal_plan& plan);

}  // namespace scanfeed
