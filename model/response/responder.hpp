#pragma once

#include <functional>
#include <span>

#include "compressor/layout/scan_layout.hpp"

namespace scanfeed {

/// The cycles that a tester plays on the design's pins between a load and its unload: those after
/// the load with this number in its memory.
struct pin_cycles {
  const test_replay* memory = nullptr;  ///< null for one pulse of every clock
  std::uint64_t number = 0;

  /// Calls `visit(cycle, last)` for each, where `last` counts the shift edges after the load up to
  /// the cycle's last repeat.
  template <class Visitor>
  void for_each(Visitor visit) const {
    if (memory == nullptr) return;
    std::uint64_t last = 0;
    for (const replay_cycle& cycle : memory->pause(number + 1)) {
      const cycle_shape::kind what = memory->shape_of(cycle).what;
      if (what == cycle_shape::kind::load || what == cycle_shape::kind::unload) return;
      visit(cycle, last += cycle.repeats);
    }
  }
};

/// All that reaches a circuit: what the chains hold, in the order of the cells, and then its pins.
struct stimulus {
  bit_string cells;
  pin_cycles cycles;
};

/// What a circuit answers.
struct capture {
  trit_string cells;
  trit_string outputs;  ///< a value for each primary output in each cycle that strobes
  /// From a circuit that is simulated through its shifts, in place of the cells: the slices that
  /// the next pass shifts out.
  trit_string leaving;
};

/// A circuit that answers many loads at once and never waits, such as a gate-level simulator.
using responder = std::function<std::vector<capture>(std::span<const stimulus>)>;

/// How a circuit is joined to the chains.
struct circuit_fitting {
  scan_layout layout;
  /// Empty, or a one for each cell that only drives a primary input, and so keeps its value.
  bit_string input_cells;
  responder answers;  ///< if it is empty, the chip's port `circuit` is asked
};

}  // namespace scanfeed
