#pragma once

#include "model/circuit/readers/liberty/cell_pins.hpp"

namespace scanfeed::liberty {

/// Gives a cell the behaviour that its `clock_gating_integrated_cell` and the roles of its pins
/// stand for. Returns false, and changes nothing, if those do not tell it.
bool build_clock_gate(const statement& group, const cell_pins& pins, cell_type& cell);

}  // namespace scanfeed::liberty
