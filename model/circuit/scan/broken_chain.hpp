#pragma once

#include <string>

#include "model/circuit/scan/scan_trace.hpp"

namespace scanfeed {

/// A chain that a file declares, and that the design does not have in this way.
struct broken_chain {
  traced_chain traced;  ///< as far as it goes; perhaps only its scan input
  std::size_t declared_cells = 0;
  std::uint32_t declared_out = no_index;  ///< a place in netlist::ports
};

/// For a message: where the chain ends, the cell and the reason that stop it, and what to do.
std::string why_chain_breaks(const netlist& design, const circuit_logic& logic,
                             const scan_trace& trace, const broken_chain& chain);

}  // namespace scanfeed
