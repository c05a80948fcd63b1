#include "compressor/table/search/best/shapes.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "compressor/table/search/options/table_limits.hpp"

namespace scanfeed {
namespace {

// An entry costs at least K bits and a block at least 1, so blocks far longer than the root of the
// set's size cannot pay, unless the table is free or the chains need them.
unsigned longest_useful(const sliced_set& set, const search_options& options) {
  const std::uint64_t bits = set.patterns() * set.pattern_bits();
  std::uint64_t longest = bits;
  if (options.objective != search_objective::stream) {
    longest = static_cast<std::uint64_t>(2 * std::sqrt(static_cast<double>(bits)));
  }
  if (options.objective == search_objective::time) {
    const std::uint64_t shifts = ceil_div(options.link.shift_hz, options.link.decoder_hz);
    longest = std::max(longest, 2 * shifts * set.chains());
  }
  longest = std::min(longest, options.frame == framing::pattern ? set.pattern_bits() : bits);
  return longest_block(options, std::min<std::uint64_t>(longest, limits::block_bits), 1);
}

double padding_share(const sliced_set& set, unsigned block_bits) {
  const std::uint64_t padded = ceil_div(set.pattern_bits(), block_bits) * block_bits;
  return 1 - static_cast<double>(set.pattern_bits()) / static_cast<double>(padded);
}

// Pattern framing keeps each cell at one position, which is worth more than a little padding.
framing likely_framing(const sliced_set& set, const search_options& options, unsigned block_bits) {
  return options.frame.value_or(block_bits <= set.pattern_bits() ? framing::pattern
                                                                 : framing::stream);
}

// Lower is better: the distance from `wish`, plus what speaks against the shape.
double unlikeliness(const block_shape& shape, double wish, const sliced_set& set) {
  const unsigned block_bits = shape.block_bits;
  // Short trials underrate long blocks, so the better length is more often above `wish` than below.
  const double distance = std::max(0.7 * (block_bits / wish - 1), wish / block_bits - 1);
  const bool in_step = block_bits % set.chains() == 0 || set.chains() % block_bits == 0;
  const bool drifts = shape.frame == framing::stream && block_bits % set.pattern_bits() != 0;
  return distance + (shape.frame == framing::pattern ? 2 * padding_share(set, block_bits) : 0) +
         (in_step ? 0 : 0.35) + (drifts ? 0.8 : 0) - 0.02 * std::gcd(block_bits, 8U);
}

std::vector<block_shape> ranked_near(double wish, const sliced_set& set,
                                     const search_options& options) {
  const auto near = [&](double factor) { return static_cast<unsigned>(std::ceil(wish * factor)); };
  const unsigned longest =
      options.block_bits.value_or(std::min(near(1.6), longest_useful(set, options)));
  std::vector<block_shape> shapes;
  for (unsigned bits = options.block_bits.value_or(near(0.65)); bits <= longest; ++bits) {
    const framing likely = likely_framing(set, options, bits);
    shapes.push_back({bits, likely});
    const framing other = likely == framing::stream ? framing::pattern : framing::stream;
    // Where K divides the pattern, both framings cut the same blocks.
    const bool differs = set.pattern_bits() % bits != 0 && set.patterns() > 1;
    if (!options.frame && differs) shapes.push_back({bits, other});
  }
  std::stable_sort(shapes.begin(), shapes.end(), [&](const block_shape& a, const block_shape& b) {
    return unlikeliness(a, wish, set) < unlikeliness(b, wish, set);
  });
  return shapes;
}

}  // namespace

std::vector<block_shape> spread_shapes(const sliced_set& set, const search_options& options,
                                       bool coarse) {
  if (options.start) return {{options.start->table.block_bits(), options.start->frame}};
  if (options.block_bits) return ranked_near(*options.block_bits, set, options);

  const unsigned longest = longest_useful(set, options);
  std::vector<block_shape> shapes;
  const auto add_near = [&](unsigned wish) {
    for (const block_shape& shape : ranked_near(std::min(wish, longest), set, options)) {
      if (std::find(shapes.begin(), shapes.end(), shape) != shapes.end()) continue;
      shapes.push_back(shape);
      return;
    }
  };
  for (unsigned wish = longest > 32 ? 4 : 1; wish < 2 * longest; wish *= 2) {
    add_near(wish);
    if (!coarse && wish >= 8 && wish < longest) add_near(wish * 3 / 2);
  }
  return shapes;
}

std::vector<block_shape> shapes_near(const block_shape& centre, const sliced_set& set,
                                     const search_options& options) {
  if (options.start) return {};
  std::vector<block_shape> shapes = ranked_near(centre.block_bits, set, options);
  std::erase(shapes, centre);
  return shapes;
}

}  // namespace scanfeed
