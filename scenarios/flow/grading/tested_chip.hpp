#pragma once

#include <optional>

#include "model/circuit/insertion/restitch.hpp"
#include "model/compactor/mask_choice.hpp"
#include "scenarios/flow/grading/graded_circuit.hpp"

namespace scanfeed {

/// A design on the chains of a test, as `rtl` builds it.
struct stitched_logic {
  restitched_design stitched;
  circuit_logic logic;
  scan_trace trace;  ///< with the layout's chains, in their order
  /// The ports that choose test mode, connect the new chains and clock them.
  std::uint32_t test_port = 0;
  std::uint32_t shift_port = 0;
  std::uint32_t clock_port = 0;
};

/// A design as a test meets it: on the test's chains, behind a compactor. The test must outlive it.
class tested_chip {
 public:
  tested_chip(const graded_circuit& source, const applied_test& test, const compactor_shape& shape);

  const applied_test& test() const { return test_; }
  /// Bound to the applied patterns. Its faults know what the chip's own shifts show.
  const circuit_test& circuit() const { return *circuit_; }
  /// None, with a warning, if the design cannot be put on those chains.
  const std::optional<stitched_logic>& stitched() const { return stitched_; }
  const std::vector<std::string>& warnings() const { return warnings_; }

  /// What the strobes of the program show.
  grading grade_at_pins(unsigned threads) const;

 private:
  chain_traffic traffic(const circuit_test& circuit) const;

  const applied_test& test_;
  const std::vector<std::uint32_t> places_;
  std::optional<error_filter> filter_;
  std::vector<error_filter::view> views_;  // for each applied pattern, if there are masks
  std::optional<stitched_logic> stitched_;
  std::unique_ptr<const circuit_test> circuit_;
  std::vector<std::string> warnings_;
};

/// A fault's errors by where they leave the chains.
error_places places_of(const response_errors& errors, const std::vector<std::uint32_t>& places);

}  // namespace scanfeed
