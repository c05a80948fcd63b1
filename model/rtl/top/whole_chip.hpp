#pragma once

#include <string>
#include <vector>

#include "model/circuit/insertion/restitch.hpp"
#include "model/rtl/gate/decoder_verilog.hpp"
#include "scanfeed/chip_config.hpp"

namespace scanfeed {

/// What the testbench must know of the program that it plays.
struct chip_program {
  /// In quotes: the tester's clock first, and one for each of the design's ports last. The others
  /// are called as the chip's ports. A control port without a signal is tied low, and a clock
  /// without one runs freely.
  std::vector<std::string> signals;
  unsigned setup_vectors = 0;
};

/// What `rtl --netlist` writes beside scanfeed_top and the program: the circuit's files, the chip
/// that joins the two, and a testbench that plays the program into the chip's pins.
std::vector<text_file> whole_chip_files(const restitched_design& circuit,
                                        const decoder_verilog& decoders, const chip_config& chip,
                                        const chip_program& program);

/// Gate equivalents of the gate that gives the new chains their clock.
double chain_clock_gate_area();

}  // namespace scanfeed
