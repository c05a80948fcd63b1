#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "compressor/code/cube_source.hpp"
#include "compressor/patterns/scan_protocol.hpp"

namespace scanfeed {

/// The cubes of all loads at once, for a search.
struct load_cubes {
  std::string name;  ///< for messages
  const test_set* cubes;
  scan_layout layout;
  scan_protocol protocol;
  std::vector<std::uint64_t> parts;  ///< how many loads each of the test's sets has
};

/// What the decoders of a test are to shift in: its patterns, with any masks and fillers.
class load_supply {
 public:
  virtual ~load_supply() = default;

  /// Whether a cube depends on how the earlier ones were filled. Then the last pass counts.
  virtual bool adapts() const = 0;
  /// Begins a pass over the loads. The source lasts until the next call.
  virtual cube_source& start() = 0;
  /// How many loads the latest pass has given.
  virtual std::uint64_t loads_given() const = 0;
  /// Those of the latest pass, or of one with random fills if there has been none. They last until
  /// the next pass begins.
  virtual const load_cubes& cubes() = 0;
};

}  // namespace scanfeed
