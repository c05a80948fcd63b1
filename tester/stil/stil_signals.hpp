#pragma once

// The signals of an exported program.

#include <set>
#include <string>
#include <vector>

#include "tester/stil/clock_waveforms.hpp"
#include "tester/stil/design_pins.hpp"
#include "tester/timed_program.hpp"

namespace scanfeed {

/// The most shift edges that fall into one tester cycle. Each has its own control signals. Throws
/// input_error if they are more than a tester could drive.
unsigned shift_edges_per_cycle(const chip_config& chip);

/// The pins that a program drives or strobes, beside the data pins.
struct program_pins {
  control_pins controls;
  bool has_own_clocks = false;  ///< the decoder and the chains do not run on the tester's
  bool expects_responses = false;
  const design_pins* design = nullptr;  ///< may be null
};

/// Signals that vectors set together. All names are in quotes.
struct stil_group {
  std::string name;
  std::vector<std::string> members;
};

/// They are called as the ports of scanfeed_chip, or without a netlist as those of scanfeed_top.
/// There, a pin of the design whose name is taken gets `design_` before it.
class stil_signals {
 public:
  stil_signals(const chip_config& chip, const program_pins& pins);

  /// The tester's clock first, and the design's pins last.
  std::vector<std::string> all() const;
  /// That name in quotes, or one like it that nothing has yet.
  std::string take_name(std::string_view wanted, std::string_view prefix = "scanfeed_");

  std::string clock;
  std::string reset;
  std::string test_mode;  ///< empty without a netlist
  stil_group data;
  stil_group control;
  /// The decoder's clock and the shift clock, or none if either does not fit into waveforms.
  std::vector<std::pair<std::string, clock_waveforms>> chip_clocks;
  stil_group responses;
  stil_group design;
  /// Each has one member, and the short name under which earlier programs had that signal.
  std::vector<stil_group> aliases;

 private:
  std::set<std::string> taken_;
};

}  // namespace scanfeed
