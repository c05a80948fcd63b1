#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "compressor/code/cube_source.hpp"

namespace scanfeed {

/// Encodes the cubes of one decoder, one at a time. Patterns are in slice order.
class pattern_encoder {
 public:
  virtual ~pattern_encoder() = default;

  /// Takes a further cube. Its fill may stay open until settle().
  virtual void add(const trit_string& cube) = 0;
  /// Whether so much is open that settle() should follow.
  virtual bool is_full() const = 0;
  /// From 1 to `most` fills of the latest cube that cost the same.
  virtual std::vector<bit_string> fills(unsigned most) = 0;
  /// Fixes all that is open, with the fill at place `chosen` if fills() was asked since add().
  /// Unless `filled` is null, the patterns that were open are added to it.
  virtual void settle(std::size_t chosen, std::vector<bit_string>* filled) = 0;
};

/// Passes all cubes of a source through the encoders of decoders that share `chains` chains, and
/// hands back the fills that the source wants.
void encode_cubes(cube_source& source, std::span<pattern_encoder* const> encoders, unsigned chains);

/// Several decoders' parts of a pattern, put together slice by slice.
bit_string joined_slices(std::span<const bit_string* const> parts, unsigned chains);

}  // namespace scanfeed
