#pragma once

#include <optional>
#include <string>

#include "model/circuit/simulation/responses.hpp"

namespace scanfeed {

struct response_mismatch {
  std::uint64_t pattern = 0;  ///< from 0
  std::string place;          ///< the instance of a cell, or an output
  bool at_output = false;
  bool expected = false;  ///< the circuit gives the other value
};

/// A file's expected values, in its cells and at its outputs, against the circuit's.
struct response_check {
  std::uint64_t checked = 0;  ///< known in both
  std::uint64_t mismatches = 0;
  std::uint64_t unknown = 0;  ///< expected, but X in the circuit
  std::optional<response_mismatch> first_mismatch;
};

/// Checks the responses to the source's own patterns, in any order.
class response_checker {
 public:
  explicit response_checker(const circuit_test& test)
      : test_(test), checks_(test.cubes().patterns()) {}

  /// Threads may call it at once for different patterns.
  void see(std::uint64_t pattern, const response& answer);
  response_check result() const;
  const response_check& of(std::uint64_t pattern) const { return checks_[pattern]; }

 private:
  const circuit_test& test_;
  std::vector<response_check> checks_;  // for each pattern
};

/// Simulates the source's patterns and checks them all.
response_check check_responses(const circuit_test& test);

/// For each of the source's patterns, the values that simulation knows and the file does not
/// expect: empty, or a bit for each cell and then each output. It is all empty if no pattern has
/// any.
std::vector<bit_string> masks_of(const circuit_test& test);

}  // namespace scanfeed
