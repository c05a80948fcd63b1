#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

namespace scanfeed {

/// A line of the tester's fail log.
struct logged_fail {
  std::uint64_t cycle = 0;
  std::string pin;
  std::optional<std::uint64_t> pattern;  ///< of the source, from 0; none in a signature
};

/// What the tester made of the chip's responses.
struct response_result {
  bool from_netlist = false;  ///< else from the file's expected values
  std::uint64_t compared_bits = 0;
  std::uint64_t masked_patterns = 0;
  double unknown_share = 0;  ///< of the bits in the cells

  std::string injected;          ///< the name of the chip's fault, or empty
  bool breaks_shifting = false;  ///< that fault is detected by implication
  bool passed = true;
  std::uint64_t failed_bits = 0;
  std::optional<std::uint64_t> first_failing_pattern;  ///< of the source, from 0
  std::vector<logged_fail> first_fails;
};

}  // namespace scanfeed
