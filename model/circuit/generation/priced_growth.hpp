#pragma once

#include "model/circuit/generation/cube_generator.hpp"

namespace scanfeed {

/// What loads cost on one chip, in bits that the tester sends or could send meanwhile.
struct load_prices {
  /// Of a cube over the generator's variables, if it came next.
  std::function<std::uint64_t(const trit_string& cube)> of_cube;
  std::uint64_t least = 0;          ///< a load takes as long as this anyway
  std::uint64_t between_loads = 0;  ///< for the cycles of a capture
  std::uint64_t latest = 0;         ///< what the load before has cost
  /// A cube costs what an empty one does and about its weight on top, as with a code table. If not,
  /// it costs about the greater of the two, as with a linear decoder.
  bool adds_to_empty = false;
};

/// Lets further faults join the generator's cube for as long as that is cheaper than a new load.
/// Room that is paid for anyway goes to the hardest faults that fit. Gives the cube's price.
std::uint64_t grow_at_prices(cube_generator& generator, const load_prices& prices);

}  // namespace scanfeed
