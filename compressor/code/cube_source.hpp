#pragma once

#include <cstddef>
#include <span>

#include "compressor/layout/sliced_set.hpp"

namespace scanfeed {

/// Gives an encoder its cubes one at a time, in slice order. A source that keeps coverage or sets
/// masks makes each cube from what the earlier ones became, so it can ask to be told.
class cube_source {
 public:
  virtual ~cube_source() = default;

  /// Replaces `cube` by the next one. False after the last.
  virtual bool next(trit_string& cube) = 0;

  /// Whether filled() is to be called at all.
  virtual bool wants_fills() const { return false; }
  /// Whether every cube so far must be handed back before the next is asked for. While it is false,
  /// an encoder may keep its choices open and spend them on later cubes.
  virtual bool awaits_fill() const { return false; }
  /// How many different fills of the latest cube it would like to choose from.
  virtual unsigned fills_wanted() const { return 1; }
  /// The place of the most useful among fills of the latest cube. All earlier cubes but those that
  /// the encoder has kept open have been handed back.
  virtual std::size_t best_fill(std::span<const bit_string> /*fills*/) { return 0; }
  /// What the decoder will shift in for the oldest cube that has not been handed back yet.
  virtual void filled(const bit_string& /*pattern*/) {}
};

/// The cubes of a set as they are.
class listed_cubes final : public cube_source {
 public:
  explicit listed_cubes(sliced_set set) : set_(std::move(set)) {}

  bool next(trit_string& cube) override {
    if (given_ == set_.patterns()) return false;
    set_.read(given_++, cube);
    return true;
  }

 private:
  sliced_set set_;
  std::uint64_t given_ = 0;
};

}  // namespace scanfeed
