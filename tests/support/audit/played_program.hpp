#pragma once

// An exported program as a tester would play it. It shares no code with the product.

#include <string>
#include <vector>

namespace scanfeed::testing {

struct program_signal {
  std::string name;       ///< without quotes
  std::string direction;  ///< In, Out or InOut
};

/// One time at which something happens. The strobes come first.
struct program_step {
  double time_ns = 0;
  std::string expected;  ///< for each signal 0, 1, or X for no strobe
  std::string driven;    ///< for each signal 0, 1 or Z
};

struct played_program {
  std::vector<program_signal> signals;
  std::vector<program_step> steps;
  std::size_t vectors = 0;

  /// The times at which a signal rises.
  std::vector<double> rises(const std::string& name) const;
};

/// Throws std::out_of_range for a name or a waveform character that the text does not define.
played_program play_program(const std::string& stil);

}  // namespace scanfeed::testing
