#pragma once

#include <span>
#include <string>
#include <vector>

#include "compressor/readers/input/byte_input.hpp"
#include "model/circuit/netlist/netlist.hpp"

namespace scanfeed {

struct netlist_reading {
  netlist design;
  /// At most one of each kind, such as black boxes or undriven nets. Loops are not looked for.
  std::vector<std::string> warnings;
};

/// Reads structural Verilog or .bench files, and flattens the module `top`, or if that is empty the
/// only module that no other one uses. A library is Liberty or Verilog cell models, as its content
/// shows. `defines` are macros, each `NAME` or `NAME=TEXT`. Throws input_error with the file, line
/// and cause; docs/netlists.md lists the cases.
netlist_reading read_netlist(const std::vector<std::string>& netlist_files,
                             const std::vector<std::string>& library_files,
                             const std::string& top = {},
                             const std::vector<std::string>& defines = {});

/// The same from open inputs of which nothing has been consumed.
netlist_reading read_netlist(std::span<byte_input> netlists, std::span<byte_input> libraries,
                             const std::string& top = {},
                             const std::vector<std::string>& defines = {});

}  // namespace scanfeed
