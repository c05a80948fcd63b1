#pragma once

// What the hardware must beat: plain scan that has had the same help from software.

#include <optional>

#include "scenarios/flow/encoding/compression.hpp"

namespace scanfeed {

/// The pauses of the patterns that plain scan needs under the settings' --keep. None where only a
/// container is at hand, and its test has dropped patterns.
std::optional<scan_protocol> plain_scan_patterns(const test_input& input, const applied_test& test,
                                                 const settings& chosen);

/// Tester cycles of those patterns, or of the test's own if they take fewer, with half of the
/// chip's data pins in and half out, and with a channel for every port. A compactor that is only
/// assumed counts as as many pins out as in.
std::uint64_t plain_scan_cycles(const scan_protocol& patterns, const applied_test& test,
                                const chip_config& chip);

}  // namespace scanfeed
