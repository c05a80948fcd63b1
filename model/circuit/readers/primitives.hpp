#pragma once

#include <cstddef>
#include <optional>
#include <string_view>

#include "model/circuit/readers/source/library_cell.hpp"

namespace scanfeed {

/// Whether the name is that of a gate of Verilog, such as `nand`, or of TetraMAX, such as `_MUX`.
bool is_primitive(std::string_view name);

/// That gate with so many terminals, or nothing if it cannot have that number.
std::optional<library_cell> primitive_cell(std::string_view name, std::size_t terminals);

/// The cell with cell_type::is_assignment. Its pins are A and Y.
const library_cell& assignment_cell();

}  // namespace scanfeed
