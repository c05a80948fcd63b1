#pragma once

#include <cstdint>
#include <vector>

#include "compressor/layout/scan_layout.hpp"
#include "model/circuit/scan/scan_binding.hpp"

namespace scanfeed {

/// A cell that a chain passes through, with the pins by which it does.
struct chain_link {
  instance_index instance = 0;
  std::uint32_t in_pin = 0;
  std::uint32_t out_pin = 0;
  /// The scan cells in it: none in a multiplexer, an inverter or a latch.
  std::uint32_t bits = 0;
};

/// What new chains cost.
struct chain_additions {
  std::uint64_t multiplexers = 0;
  std::uint64_t flip_flops = 0;
  std::uint64_t lock_up_latches = 0;
  /// An estimate in gate equivalents, for these and the few other gates.
  double area = 0;
};

/// A design on new chains. It has the ports of the original, followed by these:
///
/// - `scanfeed_test`: at 0 the design is the original, with its own chains.
/// - `scanfeed_shift`: with `scanfeed_test`, it connects the new chains, holds the design's scan
///   enables and resets, and gives `scanfeed_clock` to its clocks. Change it while all clocks are
///   off. At 0, the design's own pins apply a pattern.
/// - `scanfeed_clock`: each high pulse is one shift.
/// - `scanfeed_in`, `scanfeed_out`: a bit for each chain. A value leaves as it entered.
struct restitched_design {
  /// Both have distinct names. The original's types, nets and instances come first in the design.
  netlist original;
  netlist design;
  /// Each from its input to its output.
  std::vector<std::vector<chain_link>> chains;
  chain_additions additions;
};

/// Connects the cells as `layout` says. A cell that stands for a primary input becomes a new
/// flip-flop, which keeps its value in a capture. Throws input_error if a cell cannot be moved, or
/// if the design has names that begin with `scanfeed_`.
restitched_design restitch(const netlist& design, const circuit_logic& logic,
                           const scan_binding& binding, const scan_layout& layout);

}  // namespace scanfeed
