#include "compressor/stitch/hinted_search.hpp"

#include "compressor/table/search/find_code.hpp"
#include "compressor/table/search/options/table_limits.hpp"

namespace scanfeed {
namespace {

constexpr unsigned refining_effort = 2;

std::uint64_t cost_of(const block_code& code, const sliced_set& set,
                      const search_options& options) {
  if (options.objective == search_objective::time && options.link.tester_cycles) {
    return options.link.tester_cycles(code);
  }
  const code_size size = size_under(code, set).value();
  return options.objective == search_objective::stream ? size.stream_bits : size.total_bits();
}

}  // namespace

block_code find_code_with_hint(const sliced_set& set, const search_options& options,
                               const std::optional<block_code>& hint) {
  block_code fresh = find_code(set, options);
  if (!hint || options.method != search_method::best) return fresh;
  const unsigned block_bits = hint->table.block_bits();
  if (options.block_bits.value_or(block_bits) != block_bits ||
      options.frame.value_or(hint->frame) != hint->frame ||
      most_entries(options, block_bits) < options.entries.value_or(1)) {
    return fresh;
  }
  search_options refining = options;
  refining.start = hint;
  refining.effort = std::min(options.effort, refining_effort);
  block_code refined = find_code(set, refining);
  return cost_of(refined, set, options) < cost_of(fresh, set, options) ? refined : fresh;
}

}  // namespace scanfeed
