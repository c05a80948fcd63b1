#include "compressor/code/pattern_encoder.hpp"

#include <algorithm>

namespace scanfeed {
namespace {

using patterns_by_decoder = std::vector<std::vector<bit_string>>;

void add_shares(const trit_string& cube, std::span<pattern_encoder* const> encoders,
                unsigned chains) {
  if (encoders.size() == 1) return encoders.front()->add(cube);
  trit_string share;
  for (std::uint64_t index = 0, first_chain = 0; index < encoders.size(); ++index) {
    const std::uint64_t own = even_share(chains, encoders.size(), index);
    share.reset();
    for (std::uint64_t first = first_chain; first < cube.size(); first += chains) {
      share.append(cube, first, own);
    }
    encoders[index]->add(share);
    first_chain += own;
  }
}

// A decoder that has fewer patterns than another repeats them.
std::vector<bit_string> whole_patterns(patterns_by_decoder shares, unsigned chains) {
  if (shares.size() == 1) return std::move(shares.front());
  std::size_t count = 0;
  for (const auto& own : shares) count = std::max(count, own.size());
  std::vector<bit_string> patterns;
  for (std::size_t place = 0; place < count; ++place) {
    std::vector<const bit_string*> parts;
    for (const auto& own : shares) parts.push_back(&own[place % own.size()]);
    patterns.push_back(joined_slices(parts, chains));
  }
  return patterns;
}

void settle_all(cube_source& source, std::span<pattern_encoder* const> encoders, unsigned chains,
                unsigned fills_wanted) {
  std::vector<std::size_t> offered(encoders.size(), 1);
  std::size_t chosen = 0;
  if (fills_wanted > 1) {
    patterns_by_decoder shares;
    for (std::size_t index = 0; index < encoders.size(); ++index) {
      offered[index] = shares.emplace_back(encoders[index]->fills(fills_wanted)).size();
    }
    const std::vector<bit_string> fills = whole_patterns(std::move(shares), chains);
    if (fills.size() > 1) chosen = source.best_fill(fills);
  }
  patterns_by_decoder shares(encoders.size());
  for (std::size_t index = 0; index < encoders.size(); ++index) {
    encoders[index]->settle(chosen % offered[index],
                            source.wants_fills() ? &shares[index] : nullptr);
  }
  for (const bit_string& pattern : whole_patterns(std::move(shares), chains))
    source.filled(pattern);
}

}  // namespace

void encode_cubes(cube_source& source, std::span<pattern_encoder* const> encoders,
                  unsigned chains) {
  for (trit_string cube; source.next(cube);) {
    add_shares(cube, encoders, chains);
    if (source.awaits_fill() || std::any_of(encoders.begin(), encoders.end(),
                                            [](const auto* each) { return each->is_full(); })) {
      settle_all(source, encoders, chains, source.fills_wanted());
    }
  }
  settle_all(source, encoders, chains, 1);
}

bit_string joined_slices(std::span<const bit_string* const> parts, unsigned chains) {
  bit_string joined;
  const std::uint64_t slices = parts.front()->size() / even_share(chains, parts.size(), 0);
  for (std::uint64_t slice = 0; slice < slices; ++slice) {
    for (const bit_string* part : parts) {
      const std::uint64_t own = part->size() / slices;
      joined.append(*part, slice * own, own);
    }
  }
  return joined;
}

}  // namespace scanfeed
