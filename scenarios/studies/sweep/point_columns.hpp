#pragma once

// The table of a sweep's points, which the terminal and the report share.

#include <functional>
#include <string>
#include <vector>

#include "scenarios/studies/sweep/analysis.hpp"

namespace scanfeed {

struct point_column {
  std::string title;
  std::function<std::string(const swept_point&)> text;
  std::function<double(const swept_point&)> value;  ///< to sort by; none for words
};

/// The columns of a table of these points, which must not be none. The result must outlive them.
std::vector<point_column> point_columns(const sweep_result& result);

}  // namespace scanfeed
