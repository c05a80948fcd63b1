#pragma once

// How the stages behind the chains talk to each other and to the tester.

#include "model/compactor/response_mask.hpp"
#include "model/response/responder.hpp"
#include "model/stages/stages.hpp"
#include "scanfeed/circuit.hpp"

namespace scanfeed {

/// The word of `pins` values from `first` on.
inline pin_word word_of(edge cycle, std::uint64_t load, const trit_string& values,
                        std::uint64_t first, unsigned pins) {
  return {cycle, load, pins, values.care.words().data(), values.value.words().data(), first};
}

/// The tester, as the design's own pins see it.
class pin_driver_if : public virtual sc_core::sc_interface {
 public:
  /// Nothing if the load with this number, counted from 0, holds no pattern.
  virtual std::optional<pin_cycles> cycles_after(std::uint64_t load) = 0;
  /// Whether a response can change what it drives next. Then none may come late.
  virtual bool reacts_to_responses() const = 0;
  virtual bool has_stopped() const = 0;
};

/// What one load or unload shifts out.
struct unloaded_pass {
  std::uint64_t load = pin_word::no_load;  ///< whose response it is, if any
  trit_string slices;                      ///< all X if it is no response
  response_mask mask;
};

/// The compactor, as the circuit sees it.
class unload_sink_if : public virtual sc_core::sc_interface {
 public:
  virtual void unloaded(const unloaded_pass& pass, std::span<const edge> responses_leave) = 0;
  virtual void test_ended(edge signature_leaves) = 0;
};

}  // namespace scanfeed
