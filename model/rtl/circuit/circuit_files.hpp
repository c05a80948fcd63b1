#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "model/circuit/insertion/restitch.hpp"

namespace scanfeed {

/// The module in circuit.v.
inline constexpr std::string_view circuit_module = "scanfeed_circuit";

/// Comments that turn off Verilator's warnings about what every gate-level design has.
inline constexpr std::string_view gate_level_lint =
    "// verilator lint_off COMBDLY\n// verilator lint_off LATCH\n// verilator lint_off LITENDIAN\n"
    "// verilator lint_off SYMRSVDWORD\n// verilator lint_off UNOPTFLAT\n";

struct circuit_file {
  std::string name;
  std::string text;
};

/// The design on its new chains as Verilog, models of its cells, the chains as scan DEF, and a
/// script for Yosys that fails unless the design outside test mode is the original.
std::vector<circuit_file> circuit_files(const restitched_design& circuit);

}  // namespace scanfeed
