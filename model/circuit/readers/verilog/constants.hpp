#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "model/circuit/readers/verilog/module_builder.hpp"

/// Numbers, and the expressions that give widths and indices. All throw input_error, and
/// behaviour_found for what is not constant.
namespace scanfeed::verilog {

/// Reads a number such as `12`, `4'b10xz` or `'hF`, and appends its bits from the left. Says
/// whether it is signed.
bool read_number(module_builder& scope, std::vector<bit>& bits);

/// Cuts bits off at the left, or pads there with zeros or the sign.
void resize(std::vector<bit>& bits, std::size_t width, bool is_signed);

/// Whether there are bits, and all are 0 or 1.
bool whole_digits(std::span<const bit> bits);

/// The value of bits that are all 0 or 1, if it is below 2^31.
std::optional<std::int64_t> whole_number(std::span<const bit> bits);

/// Reads an expression of numbers and parameters with + - * / % << and >>.
std::int32_t read_constant(module_builder& scope);

/// Reads `[left:right]` if it comes next.
std::optional<bit_range> read_range(module_builder& scope);

}  // namespace scanfeed::verilog
