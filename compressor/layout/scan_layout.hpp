#pragma once

#include <cstdint>
#include <vector>

#include "compressor/base/bit_string.hpp"
#include "compressor/patterns/pattern_file.hpp"

namespace scanfeed {

/// The cells of one chain, in the order in which their values are shifted in.
using chain_cells = std::vector<std::uint32_t>;

/// Which cell sits where on which chain.
class scan_layout {
 public:
  /// `inverted_cells` is empty, or marks the cells whose value is sent inverted. Throws input_error
  /// unless the chains hold the cells 0 to n-1 once each, none is empty, and the limits are kept.
  explicit scan_layout(std::vector<chain_cells> chains, bit_string inverted_cells = {});

  /// Runs of nearly equal length, the longer ones first. Both throw input_error unless there are
  /// from 1 to `cells` chains.
  static scan_layout contiguous(std::uint32_t cells, unsigned chains);
  /// Cell i on chain i mod `chains`.
  static scan_layout interleaved(std::uint32_t cells, unsigned chains);
  /// The chains that a file declares; it must declare some.
  static scan_layout declared(const scan_structure& structure);

  /// Whether the file declares chains and these are others.
  bool changes(const scan_structure& structure) const;
  /// This layout for a file's cells. New chains have no inverters, so where the chains change, a
  /// cell that the file's chain inverted is sent its inverse and ends up with the same value.
  scan_layout applied_to(const scan_structure& structure) const;

  const std::vector<chain_cells>& chains() const { return chains_; }
  unsigned chain_count() const { return static_cast<unsigned>(chains_.size()); }
  std::uint32_t cells() const { return static_cast<std::uint32_t>(positions_.size()); }
  /// Length of the longest chain.
  std::uint32_t slices() const { return slices_; }
  /// Bits of a pattern in slice order, with the padding in front of the shorter chains.
  std::uint64_t pattern_bits() const { return std::uint64_t{slices_} * chain_count(); }
  /// For each cell, slice * chain_count() + chain.
  const std::vector<std::uint32_t>& positions() const { return positions_; }
  const bit_string& inverted_cells() const { return inverted_; }

  /// The pattern in a load, without the slices of a compactor's mask that may precede it.
  bit_string without_mask(const bit_string& load) const { return load.last(pattern_bits()); }
  /// A filled pattern in slice order, put back in the order and polarity of the source's cells.
  bit_string in_cell_order(const bit_string& slices) const;
  /// For each cell, slice * chain_count() + chain of the shift on which it leaves its chain.
  std::vector<std::uint32_t> leaving_places() const;

  /// A cube as the chains take it.
  trit_string in_slice_order(const trit_string& cube) const;

  bool operator==(const scan_layout&) const = default;

 private:
  std::vector<chain_cells> chains_;
  bit_string inverted_;
  std::vector<std::uint32_t> positions_;
  std::uint32_t slices_ = 0;
};

/// Size of part `index` when `total` is cut into `parts` of nearly equal size, the larger first.
constexpr std::uint64_t even_share(std::uint64_t total, std::uint64_t parts, std::uint64_t index) {
  return total / parts + (index < total % parts ? 1 : 0);
}

}  // namespace scanfeed
