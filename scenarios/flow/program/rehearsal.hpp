#pragma once

#include "tester/comparator.hpp"
#include "tester/timed_program.hpp"

namespace scanfeed {

/// What the SystemC model did with a test, in enough detail to hold the RTL to it.
struct rehearsal : timed_program {
  bit_string slices;     ///< all that the decoders gave, masks included
  trit_string unloaded;  ///< with a circuit: all that left the chains
  strobe_lists strobes;  ///< with a circuit: what the tester expects, and when
};

/// Simulates a test on the model of this chip and checks its checksum. `circuit` may be null.
/// Throws as simulate() does.
rehearsal rehearse(const compressed_test& test, const chip_config& chip,
                   const responder* circuit = nullptr);

}  // namespace scanfeed
