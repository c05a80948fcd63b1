#pragma once

#include <cstdint>

#include "compressor/patterns/trit_string.hpp"

namespace scanfeed {

/// Watches a chip at work. Each kind of call comes in the order of its edges for one decoder, but
/// the kinds are not in step with each other. A chip without a probe pays nothing.
class probe {
 public:
  virtual ~probe() = default;

  /// On a tester edge, the last `pins` bits of `buffer` entered.
  virtual void word_entered(unsigned /*decoder*/, std::uint64_t /*edge*/,
                            const bit_string& /*buffer*/, unsigned /*pins*/) {}
  /// On a decoder edge, bits left the buffer.
  virtual void bits_taken(unsigned /*decoder*/, std::uint64_t /*edge*/, unsigned /*bits*/,
                          bool /*of_table*/) {}
  /// On a decoder edge, bits entered the gearbox.
  virtual void block_given(unsigned /*decoder*/, std::uint64_t /*edge*/, unsigned /*bits*/) {}
  /// On a shift edge, the last slice of `cells` entered the chains. They are empty in an unload.
  virtual void shifted(std::uint64_t /*edge*/, const bit_string& /*cells*/) {}
  /// A pass has shifted these slices out of the chains. Only a chip with a circuit tells.
  virtual void unloaded(const trit_string& /*slices*/) {}
  /// Scan enable is low for `cycles` shift edges, starting with `first`.
  virtual void held(std::uint64_t /*first*/, std::uint64_t /*cycles*/) {}
};

}  // namespace scanfeed
