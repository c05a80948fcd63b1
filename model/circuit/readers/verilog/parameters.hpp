#pragma once

#include <vector>

#include "model/circuit/readers/verilog/module_builder.hpp"

/// Parameters, and what sets them. All throw input_error.
namespace scanfeed::verilog {

/// Reads what follows the keyword `parameter` or `localparam`, up to a ';' or ')'. Those of the
/// scope's settings that name a parameter take the place of its own value.
void read_parameters(module_builder& scope, bool is_local);

/// Reads the `#(...)` of an instance, or its delay, if that comes next.
std::vector<parameter_setting> read_settings(module_builder& scope);

/// Reads what follows the keyword `defparam`, up to the ';'.
void read_defparams(module_builder& scope);

/// Hands each setting with a path on to the instance that the path begins with.
void pass_settings_down(module_builder& scope);

}  // namespace scanfeed::verilog
