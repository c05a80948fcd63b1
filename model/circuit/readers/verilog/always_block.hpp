#pragma once

#include "model/circuit/readers/verilog/module_builder.hpp"

namespace scanfeed::verilog {

/// Reads what follows `always` in a cell model, if it is flip-flops or latches in the usual form:
/// `if` and `else` around assignments. Throws input_error, and behaviour_found for
/// anything else.
void read_always_block(module_builder& scope);

}  // namespace scanfeed::verilog
