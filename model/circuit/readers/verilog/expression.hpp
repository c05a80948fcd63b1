#pragma once

#include <span>
#include <vector>

#include "model/circuit/readers/verilog/module_builder.hpp"

namespace scanfeed::verilog {

/// Reads wires, slices, numbers and concatenations, and appends their bits from the left. Logical
/// operators and `?:` become gates. Throws input_error, and behaviour_found for arithmetic.
void read_expression(module_builder& scope, std::vector<bit>& bits);

/// The same, with its sign.
number_bits read_number_bits(module_builder& scope);

/// The same for what is assigned to, which has no operators.
void read_target(module_builder& scope, std::vector<bit>& bits);

/// Reads an expression, and gives the bit that says whether it is true.
bit read_condition(module_builder& scope);

/// Reads the right side of an assignment, and works it out for `width` bits.
std::vector<bit> read_value(module_builder& scope, std::size_t width);

}  // namespace scanfeed::verilog
