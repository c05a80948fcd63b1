#pragma once

#include <string>

#include "scenarios/studies/sweep/analysis.hpp"

namespace scanfeed {

/// report.html. The same result gives the same bytes.
std::string sweep_report(const sweep_result& result);

}  // namespace scanfeed
