#pragma once

#include "scenarios/flow/run/run.hpp"

namespace scanfeed {

/// Fills in `bottleneck` and `advice` from the result's other figures. The bottleneck is the
/// longest kind of wait if that takes a tenth of the test or more: "pins", "decoder", "table_load"
/// or "scan_out". Otherwise it is "shift" or "capture", whichever takes longer.
///
/// The advice names a remedy only after the same test has been simulated with it and was shorter.
void name_bottleneck(run_result& result, const applied_test& test, const settings& chosen);

}  // namespace scanfeed
