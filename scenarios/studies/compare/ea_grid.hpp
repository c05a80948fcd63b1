#pragma once

#include <vector>

namespace scanfeed {

/// Where the paper's algorithm is tried to find its best K and L: at every pair of these.
struct ea_grid {
  std::vector<unsigned> block_bits = {8, 12, 16, 32};
  std::vector<unsigned> entries = {9, 32, 64};
};

}  // namespace scanfeed
