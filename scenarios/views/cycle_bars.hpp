#pragma once

#include <string>
#include <vector>

#include "scanfeed/chip_config.hpp"
#include "scenarios/views/html/html.hpp"

namespace scanfeed {

struct cycle_bar {
  std::size_t point = 0;  ///< of a sweep
  std::string label;
  std::string total;
  cycle_counts cycles;
};

/// A bar for each test, cut into the shares of its shift cycles, and a legend.
markup cycle_bars(const std::vector<cycle_bar>& bars);

}  // namespace scanfeed
