#pragma once

#include <vector>

#include "model/rtl/gate/decoder_verilog.hpp"
#include "scanfeed/chip_config.hpp"

namespace scanfeed {

/// All of the RTL folder that does not depend on the test: scanfeed_top with the decoders and any
/// compactor, its testbench, the synthesis script and a README.
std::vector<text_file> design_files(const decoder_verilog& decoders, const chip_config& chip);

/// The part of that script which follows the reading of the design.
std::string_view mapping_script();

}  // namespace scanfeed
