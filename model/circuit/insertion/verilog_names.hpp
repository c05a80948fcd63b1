#pragma once

#include <string>
#include <string_view>

#include "model/circuit/netlist/netlist.hpp"

namespace scanfeed {

/// A name as Verilog text: as it is, or escaped and followed by a space. Bytes that not even an
/// escaped name may hold become '_'.
std::string verilog_name(std::string_view name);

/// A port's name, or its bus with the bit.
std::string verilog_name(const port& bit);

/// Renames the cell types, instances and nets that Verilog could not tell from another one, by
/// adding a number. Flattening can give `a/b` twice, for one.
void make_names_distinct(netlist& design);

}  // namespace scanfeed
