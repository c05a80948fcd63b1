#pragma once

// A compactor in gates.

#include <vector>

#include "model/compactor/compactor_shape.hpp"
#include "model/rtl/gate/decoder_verilog.hpp"

namespace scanfeed {

/// The module scanfeed_compactor and all that it uses.
std::vector<text_file> compactor_verilog(const compactor_shape& shape);

/// Gate equivalents as Yosys would count them; zero for an assumed compactor.
double compactor_area(const compactor_shape& shape);

}  // namespace scanfeed
