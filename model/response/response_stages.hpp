#pragma once

// How the stages behind the chains talk to each other and to the tester.

#include "model/chip/stages.hpp"
#include "model/response/capturing_chains.hpp"

namespace scanfeed {

/// What stands on some of the chip's outputs after a tester edge, from pin 0 on. It is valid only
/// during the call that reports it.
struct pin_word {
  edge cycle = 0;
  const trit_string* values = nullptr;
  std::uint64_t first = 0;  ///< the place of pin 0 in `values`
  unsigned pins = 0;
};

/// The compactor, as the circuit sees it.
class unload_sink_if : public virtual sc_core::sc_interface {
 public:
  virtual void unloaded(const unloaded_pass& pass, std::span<const edge> responses_leave) = 0;
  virtual void test_ended(edge signature_leaves) = 0;
};

}  // namespace scanfeed
