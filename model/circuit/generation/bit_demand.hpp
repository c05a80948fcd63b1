#pragma once

#include <unordered_map>
#include <vector>

#include "compressor/base/random.hpp"
#include "model/circuit/generation/search/cube_builder.hpp"

namespace scanfeed {

/// Steers a search away from the care bits that would lock other faults out of its cube.
class bit_demand {
 public:
  /// Costs for cube_builder::set_bit_costs(). A bit is dearer the more of the first faults in
  /// `waiting` have its opposite in a test of their own, and chance settles the ties. `cube` must
  /// be empty, and is left so.
  std::vector<float> costs(std::span<const fault_probe> waiting, cube_builder& cube,
                           std::uint32_t variables, random_source& random);

 private:
  std::unordered_map<std::uint32_t, std::vector<literal>> tests_;  // by target
};

}  // namespace scanfeed
