#pragma once

#include "tester/program.hpp"
#include "tester/strobes.hpp"

namespace scanfeed {

/// All that a tester is loaded with. What it refers to must outlive the tester.
struct tester_memory {
  std::span<const tester_program> data;  ///< one for each decoder
  const scan_protocol& pauses;           ///< around all loads
  std::uint64_t tester_hz = 0;
  const test_replay* cycles = nullptr;           ///< on the design's pins, if they are known
  std::span<const std::uint32_t> pattern_loads;  ///< the loads that those follow
  const strobe_lists* strobes = nullptr;
};

/// The same, owned.
struct program_vectors {
  std::vector<tester_program> data;
  scan_protocol pauses;
  std::shared_ptr<const test_script> script;
  std::vector<std::uint32_t> pattern_loads;
  strobe_lists strobes;
};

}  // namespace scanfeed
