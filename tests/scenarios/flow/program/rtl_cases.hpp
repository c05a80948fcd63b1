#pragma once

#include <string>

#include "compressor/base/random.hpp"
#include "model/rtl/table/table_verilog.hpp"
#include "tests/support/process.hpp"

namespace scanfeed::testing {

/// Any pins, chains, decoders, width, buffer and capacity, with loadable or hard-wired tables.
table_design random_design(random_source& random);

/// Hard-wires random tables into a design, and fixes the length of its chains.
void wire_random_tables(random_source& random, table_design& design);

/// A test that fits the design: random tables, reloads, streams and pauses. It also draws what the
/// netlist does not fix: clocks, flow, out pins and the length of the chains.
applied_test random_test_for(random_source& random, table_design& design);

void write_design(const table_design& design, const std::string& folder);
/// Runs the model, writes the files that hold the RTL to it, and gives what a pass prints.
std::string write_test(const table_design& design, const applied_test& test,
                       const std::string& folder);

/// Replaces the one `original` in a file; throws if it is not there.
void edit_file(const std::string& path, const std::string& original, const std::string& changed);

inline const std::string icarus_build = "iverilog -g2012 -o sim *.v";
inline const std::string icarus_run = "vvp sim";
/// Unoptimised and in one piece, because compiling takes far longer than running. With ccache,
/// Verilator's own library is compiled only once.
inline const std::string verilator_build =
    "verilator --binary --top-module testbench --output-split 0 *.v "
    "-MAKEFLAGS \"OPT_FAST=-O0 OPT_SLOW=-O0 OPT_GLOBAL=-O0 OBJCACHE=$(command -v ccache)\"";
inline const std::string verilator_run = "ulimit -c 0; obj_dir/Vtestbench";

}  // namespace scanfeed::testing
