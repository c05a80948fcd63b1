#pragma once

#include "model/circuit/insertion/scan/test_controls.hpp"

namespace scanfeed {

struct unscanned_cell {
  std::string name;
  std::string reason;
};

struct inserted_chain {
  std::string scan_in;
  std::string scan_out;
  std::uint64_t cells = 0;
};

struct scan_summary {
  control_summary controls;
  std::vector<inserted_chain> chains;
  std::vector<std::string> new_ports;
  std::uint64_t scan_cells = 0;
  /// Those of them that stay plain flip-flops behind a multiplexer.
  std::uint64_t multiplexed_cells = 0;
  std::uint64_t lockup_cells = 0;
  /// Each flip-flop, latch and black box that is on no chain.
  std::vector<unscanned_cell> unscanned;
};

/// Puts a design's flip-flops on chains whose lengths differ by at most one, with cells of
/// `library`. Throws input_error if it has fewer flip-flops than chains, or for a name that fits
/// nothing.
scan_summary insert_scan(const flat_design& flat, std::span<const library_cell* const> library,
                         const scan_options& options, netlist_changes& changes);

}  // namespace scanfeed
