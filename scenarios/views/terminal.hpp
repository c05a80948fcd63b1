#pragma once

// Results as the terminal shows them.

#include <string>

#include "scenarios/flow/run/run.hpp"

namespace scanfeed {

std::string as_text(const compression_summary& summary);
std::string as_text(const run_result& result);

}  // namespace scanfeed
