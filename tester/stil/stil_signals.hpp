#pragma once

// The signals of an exported program, and all that its file says before the first vector.

#include <string>
#include <string_view>
#include <vector>

#include "scanfeed/chip_config.hpp"
#include "tester/stil/design_pins.hpp"
#include "tester/timed_program.hpp"

namespace scanfeed {

/// The most shift edges that fall into one tester cycle. Each has its own control signals. Throws
/// input_error if they are more than a tester could drive.
unsigned shift_edges_per_cycle(const chip_config& chip);

/// Their names, in quotes. A pin of the design whose name is taken gets `design_` before it.
struct stil_signals {
  /// `design_side` may be null.
  stil_signals(const chip_config& chip, const control_pins& controls, bool expects_responses,
               const design_pins* design_side);

  static constexpr std::string_view clock = "\"tester_clock\"";
  std::vector<std::string> data;
  std::vector<std::string> control;
  std::vector<std::string> responses;
  std::vector<std::string> design;
};

struct stil_preamble {
  std::string text;
  /// For each of test_replay::shapes, its waveform table.
  std::vector<std::string> tables;
};

/// The waveform table of every cycle in which the design's pins neither pulse nor are strobed.
inline constexpr std::string_view plain_table = "cycle";

/// `title` may hold anything, and `design` may be null.
stil_preamble preamble_for(std::string_view title, std::string_view decoder_kind,
                           const chip_config& chip, const stil_signals& signals,
                           const design_pins* design);

}  // namespace scanfeed
