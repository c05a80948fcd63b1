#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <span>

#include "model/compactor/response_mask.hpp"

namespace scanfeed {

/// One pass over a source. It decides which patterns are applied, with which care bits and under
/// which mask. Patterns are in slice order.
class pattern_picker {
 public:
  virtual ~pattern_picker() = default;

  /// Replaces `cube` by the next, and gives the source's pattern that it stands for. They never
  /// fall, and every pattern that is followed by an unload is among them.
  virtual std::optional<std::uint64_t> next(trit_string& cube) = 0;
  /// For the response to the latest pattern; asked before the next.
  virtual response_mask mask() = 0;

  /// Whether each fill must be told before anything more is asked. The rest is for those that do.
  virtual bool adapts() const { return false; }
  virtual unsigned fills_wanted() const { return 1; }
  virtual std::size_t best_fill(std::span<const bit_string> /*fills*/) { return 0; }
  virtual void filled(const bit_string& /*pattern*/) {}
};

using picker_maker = std::function<std::unique_ptr<pattern_picker>()>;

}  // namespace scanfeed
