#pragma once

// All that an exported program says before its first vector.

#include <string>
#include <string_view>
#include <vector>

#include "tester/stil/stil_signals.hpp"

namespace scanfeed {

struct stil_preamble {
  std::string text;
  /// For each of test_replay::shapes, its waveform table.
  std::vector<std::string> tables;
};

/// The waveform table of every cycle that is none of the source's own.
inline constexpr std::string_view plain_table = "cycle";

/// `title` may hold anything, and `design` may be null.
stil_preamble preamble_for(std::string_view title, std::string_view decoder_kind,
                           const chip_config& chip, stil_signals signals,
                           const design_pins* design);

}  // namespace scanfeed
