#pragma once

// Which loads a test sends. Most send each pattern of their source once, and nothing else.

#include <limits>
#include <vector>

#include "compressor/patterns/scan_protocol.hpp"

namespace scanfeed {

/// Where an applied pattern comes from.
struct load_origin {
  enum class kind : std::uint8_t {
    source,
    generator,
    chain_test,  ///< it is shifted in and out again, with no capture
  };

  /// Its place among the patterns that were read, whose cycles it has, or among those that were
  /// generated for this chip. They never fall.
  std::uint32_t pattern = 0;
  kind from = kind::source;

  bool is_chain_test() const { return from == kind::chain_test; }
  bool is_generated() const { return from == kind::generator; }
  bool operator==(const load_origin&) const = default;
};

/// In place of the number of a pattern, for a pass of the chains that has none.
inline constexpr std::uint64_t no_pattern = std::numeric_limits<std::uint64_t>::max();

struct load_plan {
  /// One for each applied pattern. Empty if each of the source's is applied once.
  std::vector<load_origin> origins;
  /// Each unload is a load of no pattern, a filler, because the chains cannot shift without data.
  bool fills_unloads = false;
  /// Slices in front of each load, which set the compactor's mask and enter no chain.
  unsigned mask_slices = 0;

  load_origin origin(std::uint64_t applied) const {
    return origins.empty() ? load_origin{static_cast<std::uint32_t>(applied)} : origins[applied];
  }
  /// The pauses around the applied patterns, given those of the source.
  scan_protocol applied_protocol(const scan_protocol& source) const;
  /// The pauses around all loads, fillers included.
  scan_protocol played_protocol(const scan_protocol& source) const;
  /// For each applied pattern, its place among all loads.
  std::vector<std::uint32_t> pattern_loads(const scan_protocol& source) const;

  bool operator==(const load_plan&) const = default;
};

}  // namespace scanfeed
