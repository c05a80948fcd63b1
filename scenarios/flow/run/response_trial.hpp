#pragma once

#include "scanfeed/tester.hpp"
#include "tester/bench/bench.hpp"

namespace scanfeed {

/// What the tester made of the chip's responses.
struct response_result {
  bool from_netlist = false;  ///< the expected values; else they are a pattern file's
  std::uint64_t masked_patterns = 0;
  double unknown_share = 0;  ///< of the bits in the cells

  std::string injected;  ///< the name of the chip's fault, or empty
  fail_log log;
  std::optional<std::uint64_t> first_failing_pattern;  ///< of the source, from 0
};

/// A chip on the tester.
struct response_trial {
  const applied_test& test;
  const chip_config& chip;
  std::span<const tester_program> programs;
  const strobe_lists& strobes;
  responder circuit;
  std::string injected;  ///< the name of its fault, or empty
  tester_options options;
};

/// Throws check_failure if a chip without a fault fails.
response_result try_chip(const response_trial& trial);

}  // namespace scanfeed
