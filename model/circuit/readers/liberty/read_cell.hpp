#pragma once

#include <optional>

#include "model/circuit/readers/liberty/syntax.hpp"
#include "model/circuit/readers/source/library_cell.hpp"

namespace scanfeed::liberty {

/// The cell of a `cell` group in `library`, with an estimate for its area. Throws input_error.
library_cell read_cell(const statement& group, const statement& library);

/// The area that a `cell` group states, in the library's unit. Throws input_error.
std::optional<double> stated_area(const statement& group);

/// The area of the library's smallest two-input NAND, if it has one with an area.
std::optional<double> nand_area(const statement& library);

}  // namespace scanfeed::liberty
