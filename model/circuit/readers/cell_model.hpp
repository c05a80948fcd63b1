#pragma once

#include "model/circuit/readers/flatten.hpp"
#include "model/circuit/readers/source/library_cell.hpp"

namespace scanfeed {

/// A black box with the ports of a module. Throws input_error if they are too many.
library_cell black_box_of(const verilog::module& source);

/// A user-defined primitive as a cell of its own.
library_cell table_cell(const verilog::module& source);

/// The cell that a model describes. `gates` is the model, flattened down to its primitives. It is a
/// black box if it has a loop of gates, or a table that is no flip-flop or latch.
library_cell model_cell(const verilog::module& source, const flat_design& gates);

}  // namespace scanfeed
