#pragma once

#include <vector>

#include "model/circuit/logic/gate_graph.hpp"

namespace scanfeed {

/// A source that takes what a pattern forces on an input in one of its steps.
struct forced_source {
  std::uint32_t gate = 0;
  std::uint32_t step = 0;
  std::uint32_t input = 0;
  bool tells_driven = false;  ///< it is 1 where the input has a value, and otherwise 0
  /// Or else it is 1 where the pattern masks the observed value at this place.
  std::uint32_t masked = no_gate;
};

/// All that happens from a load to its unload under one protocol, as logic without storage. A gate
/// of the design has a copy for each set of values that it meets on the way. After the constants
/// come a source for each cell, then the forced sources, and then each gate after its operands.
struct unrolled_circuit {
  gate_graph graph;
  std::uint32_t cells = 0;
  std::vector<forced_source> forced;
  /// What the tester gets: each cell at the unload, and then the outputs as in response::outputs.
  std::vector<literal> observed;

  /// For each gate of the design, those of its copies that lead to an observed value.
  number_lists copies;
  /// For each gate of the design, its copies just before the launch and just before the capture, or
  /// no_gate. Both are empty without transition faults.
  std::vector<std::uint32_t> at_launch;
  std::vector<std::uint32_t> at_capture;
  bool launches_on_shift = false;

  number_lists readers;       ///< for each gate, the gates that take its value
  number_lists observations;  ///< for each gate, the places in `observed` that have it
  /// For each gate, the only pin through which its value goes on to the tester. A gate without one
  /// is a stem, and the gates that lead to it in this way are its fanout-free region.
  std::vector<gate_pin> only_reader;
  std::vector<std::uint32_t> stems;  ///< for each gate, the stem of its region

  static std::uint32_t gate_of_cell(std::uint32_t cell) { return constant_gates + cell; }
  std::uint32_t first_logic_gate() const {
    return constant_gates + cells + static_cast<std::uint32_t>(forced.size());
  }
};

/// Takes a circuit whose `graph` may have gates in any number and sources anywhere, and of which
/// the fields from `copies` on are not yet made, but for `at_launch` and `at_capture`. Drops what
/// the tester cannot see, and makes the rest. `origins` has the design's gate for each gate, or
/// no_gate.
unrolled_circuit finished(unrolled_circuit draft, const std::vector<std::uint32_t>& origins,
                          std::uint32_t design_gates);

}  // namespace scanfeed
