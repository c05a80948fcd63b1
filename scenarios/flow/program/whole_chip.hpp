#pragma once

#include <vector>

#include "model/circuit/insertion/restitch.hpp"
#include "model/rtl/gate/decoder_verilog.hpp"
#include "scenarios/flow/program/complete_test.hpp"

namespace scanfeed {

/// What `rtl --netlist` writes beside scanfeed_top and the program: the circuit's files, the chip
/// that joins the two, and a testbench that plays the program into the chip's pins.
std::vector<text_file> whole_chip_files(const restitched_design& circuit,
                                        const decoder_verilog& decoders, const complete_test& test);

}  // namespace scanfeed
