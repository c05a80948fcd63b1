#pragma once

// What the counters share: each seed gives many patterns, and few seeds are to meet all cubes.

#include <functional>
#include <optional>

#include "compressor/schemes/parts/encoded_set.hpp"
#include "compressor/schemes/parts/pattern_sink.hpp"

namespace scanfeed {

/// A sequence of patterns that follows from a seed as long as a pattern. Its first is the seed.
class seeded_sequence {
 public:
  virtual ~seeded_sequence() = default;

  virtual std::uint64_t length() const = 0;
  /// The pattern at a place. It is the seed with some bits moved and some inverted.
  virtual bit_string pattern(const bit_string& seed, std::uint64_t place) const = 0;
  /// A place whose pattern can meet the cube without contradicting what the seed holds so far.
  virtual std::optional<std::uint64_t> place_for(const trit_string& cube,
                                                 const trit_string& seed) const = 0;
  /// The bit of a seed that shows at a position of a place's pattern, and whether it is inverted.
  virtual std::pair<std::uint64_t, bool> source_of(std::uint64_t place,
                                                   std::uint64_t position) const = 0;
};

/// Gives each cube, the densest first, to the first of the latest seeds that can take it. The
/// stream is the seeds.
encoded_set cover_with_seeds(const sliced_set& cubes, const seeded_sequence& sequence);

/// Visits the pattern at each place of an embedding whose stream is seeds of `seed_bits`. Throws
/// check_failure unless those give as many patterns as it says.
void for_each_place(const encoded_set& encoded, std::uint64_t seed_bits,
                    const seeded_sequence& sequence,
                    const std::function<void(const bit_string&)>& visit);

/// The numbers of the cubes, those with most care bits first.
std::vector<std::uint64_t> densest_first(const sliced_set& set);

}  // namespace scanfeed
