#pragma once

#include <functional>

#include "model/circuit/scan/scan_trace.hpp"

namespace scanfeed {

/// What a test does with the chains of a scan_trace. A place on a chain counts from its scan input,
/// and a value has the polarity of that input.
struct chain_traffic {
  std::uint64_t patterns = 0;
  /// What the tester strobes of the cell at a place when a pattern is unloaded: '0', '1' or 'X'.
  std::function<char(std::uint64_t pattern, std::size_t chain, std::size_t place)> strobed;
  /// Whether that value was shifted in, with no capture since, and so has passed every cell.
  std::function<bool(std::uint64_t pattern)> is_flush;
  /// What a cell holds in one of some shifts of the test, and what the ports that the shift mode
  /// leaves open have then. Both are random if they are not given.
  std::function<bool(unsigned sample, std::size_t chain, std::size_t place)> held;
  std::string inputs;
  /// Given with `held`: whether the bit that the cell takes in that shift is on its way to a
  /// strobe.
  std::function<bool(unsigned sample, std::size_t chain, std::size_t place)> takes_strobed;
};

/// The cells through which a test shifts both values on their way to a strobe.
struct shift_evidence {
  /// Both have a flag for each storage element.
  std::vector<bool> entering;
  std::vector<bool> leaving;

  /// As a chain test gives it.
  static shift_evidence of_all(const circuit_logic& logic);
  static shift_evidence of(const circuit_logic& logic, const scan_trace& trace,
                           const chain_traffic& traffic);
};

}  // namespace scanfeed
