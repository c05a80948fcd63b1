#pragma once

#include "model/circuit/insertion/scan/cell_pins.hpp"
#include "model/circuit/readers/source/library_cell.hpp"

namespace scanfeed {

/// A scan flip-flop that acts like a plain one while its enable is off.
struct scan_twin {
  /// In place of a pin of the plain cell.
  static constexpr std::uint32_t open = ~0U, tied_low = open - 1, tied_high = open - 2;

  const library_cell* cell = nullptr;
  scan_pins scan;
  /// For each of its pins, the pin of the plain cell whose net it takes.
  std::vector<std::uint32_t> sources;
};

/// The twin of `plain` that has all outputs that `is_used` marks. Of several, it is the one whose
/// name ends most like the plain cell's, which keeps the strength and the threshold; and then the
/// smallest.
std::optional<scan_twin> find_scan_twin(const cell_type& plain, const std::vector<bool>& is_used,
                                        std::span<const library_cell* const> library);

}  // namespace scanfeed
