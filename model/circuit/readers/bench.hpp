#pragma once

#include <string>
#include <string_view>

namespace scanfeed {

/// Whether the text begins as a netlist in the .bench format of the ISCAS and ITC benchmarks does.
bool is_bench(std::string_view text);

/// The same netlist as a Verilog module that is named after the file, with each gate on the line
/// that it had. Flip-flops get a port `CK` as their clock. Throws input_error.
std::string bench_as_verilog(std::string_view text, const std::string& file);

}  // namespace scanfeed
