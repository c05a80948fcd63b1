#pragma once

#include "tester/strobes.hpp"
#include "tester/timed_program.hpp"

namespace scanfeed {

/// What the SystemC model did with a test, in enough detail to hold the RTL to it.
struct rehearsal : timed_program {
  bit_string slices;     ///< all that the decoders gave, masks included
  trit_string unloaded;  ///< with responses: all that left the chains
  strobe_lists strobes;  ///< with responses: what the tester expects, and when
};

/// Simulates a test on the model of this chip and checks its loads. `with_responses` puts
/// expected_responder() behind the chains.
/// Throws as simulate() does.
rehearsal rehearse(const applied_test& test, const chip_config& chip, bool with_responses = false);

}  // namespace scanfeed
