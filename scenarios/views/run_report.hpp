#pragma once

#include <string>

#include "scenarios/flow/run/run.hpp"

namespace scanfeed {

/// So many spans of buffer_fill() suit the page's chart.
inline constexpr std::size_t report_spans = 300;

/// The page of `run --report`.
std::string run_report(const applied_test& test, const run_result& result,
                       const std::vector<double>& buffer_fill, const std::string& command);

}  // namespace scanfeed
