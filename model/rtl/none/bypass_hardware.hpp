#pragma once

// What stands between pins and chains in a chip without a decoder, in gates.

#include <numeric>

#include "model/rtl/gate/decoder_verilog.hpp"
#include "scanfeed/chip_config.hpp"

namespace scanfeed {

/// The tester holds each word until the chains take it, so nothing has to store it.
inline bool is_wires(const chip_config& chip) {
  return chip.pins == chip.chains && chip.buffer_bits == chip.pins;
}

/// Words and slices are whole numbers of these.
inline unsigned unit_bits(const chip_config& chip) { return std::gcd(chip.pins, chip.chains); }

decoder_verilog bypass_verilog(const chip_config& chip, bool has_unload);

/// Gate equivalents as Yosys would count them.
double bypass_area(const chip_config& chip);

}  // namespace scanfeed
