#pragma once

#include <functional>
#include <optional>
#include <span>

#include "compressor/applied/load_plan.hpp"
#include "compressor/patterns/trit_string.hpp"

namespace scanfeed {

/// How many bits the encoder would send for a cube, if it came next.
using cube_price = std::function<std::uint64_t(const trit_string& cube)>;

/// Gives the cubes of a test one at a time, in slice order: those of a file as it is, those of a
/// file relaxed, or generated ones. It may make each from what the earlier ones became.
class cube_source {
 public:
  virtual ~cube_source() = default;

  /// Begins a pass. Only the last one counts, and it may gain from what the earlier ones found.
  virtual void start() = 0;
  /// Replaces `cube` by the next, and says where that comes from; nothing after the last. Every
  /// pattern that is followed by an unload must come.
  virtual std::optional<load_origin> next(trit_string& cube, const cube_price& price) = 0;
  /// The slices that mask the response to the latest pattern. Asked only for a chip with masks.
  virtual trit_string mask() = 0;

  /// Whether each fill must be told before anything more is asked. If not, an encoder may keep its
  /// choices open and spend them on later cubes, and the rest is never called.
  virtual bool adapts() const { return false; }
  /// Whether a pass gains from the one before it, even through the same encoder.
  virtual bool learns() const { return false; }
  /// How many different fills of the latest cube it would like to choose from.
  virtual unsigned fills_wanted() const { return 1; }
  /// The place of the most useful of them.
  virtual std::size_t best_fill(std::span<const bit_string> /*fills*/) { return 0; }
  /// What the decoder will shift in for the latest cube.
  virtual void filled(const bit_string& /*pattern*/) {}
};

}  // namespace scanfeed
