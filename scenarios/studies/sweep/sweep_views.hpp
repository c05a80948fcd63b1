#pragma once

// A sweep for scripts, spreadsheets and the terminal. The same result gives the same bytes.

#include <string>

#include "scenarios/studies/sweep/analysis.hpp"

namespace scanfeed {

std::string as_json_text(const sweep_result& result);
/// A row for each point of the plan, and a column for each key that a point has in the JSON.
std::string as_csv(const sweep_result& result);
std::string as_text(const sweep_result& result);

}  // namespace scanfeed
