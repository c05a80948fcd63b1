#pragma once

#include <cstdint>
#include <map>

#include "compressor/patterns/pattern_file.hpp"

namespace scanfeed {

/// Numbers the shapes of a replay, so that equal ones are stored once.
class shape_numbers {
 public:
  /// Adds the shape to `replay` unless an earlier call has.
  std::uint32_t of(const cycle_shape& shape, test_replay& replay);

 private:
  std::map<cycle_shape, std::uint32_t> numbers_;
};

/// Throws input_error if a replay of this size is past limits::replay_bytes.
void check_replay_size(std::uint64_t bytes);

/// Makes one value X.
inline void forget(trit_string& trits, std::uint64_t position) {
  trits.care.set(position, false);
  trits.value.set(position, false);
}

/// Appends `count` times X.
void append_unknown(trit_string& trits, std::uint64_t count);

/// For patterns that say nothing about the pins: each is loaded, and all clocks pulse once. The
/// second half of a two-pattern test is the only one that captures. Nothing is expected.
test_replay plain_replay(const pattern_file& file);

/// The protocol, with further capture cycles in each pause that has no room for all pulses and
/// strobes of the replay, such as a strobe in the vector after the one that forces the inputs.
scan_protocol with_room_for(const test_replay& replay, const scan_protocol& protocol);

/// Makes `first` the replay of its test followed by that of `next`. Throws input_error unless both
/// use the same pins in the same way.
void append_replay(test_replay& first, const test_replay& next);

}  // namespace scanfeed
