#pragma once

#include "compressor/layout/scan_layout.hpp"
#include "model/circuit/scan/scan_binding.hpp"

namespace scanfeed {

/// New chains that are pieces of the design's own, in their direction and with their inversions, so
/// that only the first cell of a piece needs a multiplexer. They are of nearly equal length, but a
/// library cell with several flip-flops is not cut, which may leave fewer chains. Cells that stand
/// for inputs come last. Throws input_error unless there are from 1 to as many chains as cells.
scan_layout cut_chains(const circuit_logic& logic, const scan_binding& binding, unsigned chains);

}  // namespace scanfeed
