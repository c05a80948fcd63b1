#pragma once

// The linear decoders of a chip, one for each shape, in gates.

#include <span>

#include "compressor/linear/linear_shape.hpp"
#include "model/rtl/gate/decoder_verilog.hpp"
#include "scanfeed/chip_config.hpp"

namespace scanfeed {

decoder_verilog linear_verilog(std::span<const linear_shape> shapes, const chip_config& chip);

/// Gate equivalents as Yosys would count them. docs/results.md gives the error.
double linear_area(std::span<const linear_shape> shapes, const chip_config& chip);

}  // namespace scanfeed
