#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace scanfeed {

struct text_file {
  std::string name;
  std::string text;
};

/// A kind's part of the module scanfeed_top. That always has the ports reset_n, tester_clock, pins,
/// scan_enable, chain_enable and scan_in; docs/hardware.md describes them all.
struct decoder_verilog {
  bool has_own_clocks = false;  ///< also decoder_clock, shift_clock, ready and refused
  bool has_unload = false;
  bool has_hold = false;
  std::string body;
  std::vector<text_file> modules;  ///< all that the body uses
};

/// The files of one folder of model/rtl.
std::vector<text_file> verilog_folder(std::string_view folder);

/// The part of a body that paces a chip with one clock. It declares `has_slice` for the decoders to
/// drive, and `shift`, and it drives chain_enable.
void add_shift_gate(decoder_verilog& verilog, unsigned decoders, std::uint64_t cycles_a_shift);

/// Gate equivalents of that part.
double shift_gate_area(std::uint64_t cycles_a_shift);

}  // namespace scanfeed
