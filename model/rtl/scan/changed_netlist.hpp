#pragma once

#include <string>

#include "model/circuit/insertion/scan/netlist_changes.hpp"
#include "model/circuit/readers/design_sources.hpp"

namespace scanfeed {

/// The netlist files as one text, with the changes. All other text stays as it was, with its
/// comments and attributes. A module whose instances change in different ways gets a copy, named
/// `MODULE_scan_N`, for each further way. Throws input_error if a macro writes what must change.
std::string changed_netlist(const design_sources& sources, const netlist_changes& changes);

}  // namespace scanfeed
