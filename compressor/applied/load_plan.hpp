#pragma once

// Which loads a test sends. Most send each pattern of their source once, and nothing else.

#include <cstdint>
#include <limits>
#include <optional>
#include <vector>

#include "compressor/patterns/scan_protocol.hpp"

namespace scanfeed {

struct load_plan {
  /// For each applied pattern, the source's pattern that it stands for; they never fall. Empty if
  /// each is applied once.
  std::vector<std::uint32_t> origins;
  /// Each unload is a load of no pattern, a filler, because the chains cannot shift without data.
  bool fills_unloads = false;
  /// Slices in front of each load, which set the compactor's mask and enter no chain.
  unsigned mask_slices = 0;

  bool is_plain() const { return origins.empty() && !fills_unloads && mask_slices == 0; }
  /// The pauses around the applied patterns, given those of the source.
  scan_protocol applied_protocol(const scan_protocol& source) const;
  /// The pauses around all loads, fillers included.
  scan_protocol played_protocol(const scan_protocol& source) const;

  bool operator==(const load_plan&) const = default;
};

/// Goes through the loads of a plan. Its arguments must outlive it.
class load_walk {
 public:
  /// In place of the number of a pattern.
  static constexpr std::uint64_t filler = std::numeric_limits<std::uint64_t>::max();

  load_walk(const load_plan& plan, const scan_protocol& source);

  /// The source's pattern that the next load stands for, or `filler`; none after the last load.
  std::optional<std::uint64_t> next();

 private:
  const load_plan* plan_;
  const scan_protocol* source_;
  std::uint64_t applied_ = 0;
  std::uint64_t fillers_left_;
};

}  // namespace scanfeed
