#pragma once

#include "model/circuit/insertion/scan/netlist_changes.hpp"
#include "model/rtl/scan/text_edits.hpp"

namespace scanfeed {

/// A scope that has changed, within another.
struct changed_scope {
  std::uint32_t scope = 0;
  /// The name of its module now.
  std::string module;
};

/// The edits that make a module's text what one of its scopes needs. `inner` is by the places of
/// the bound instances. Throws input_error.
std::vector<text_edit> edits_of_scope(const verilog_sources& sources,
                                      const netlist_changes& changes, std::uint32_t scope,
                                      const std::map<std::uint32_t, changed_scope>& inner);

}  // namespace scanfeed
