#pragma once

#include <memory>
#include <string>

#include "scenarios/flow/input/test_input.hpp"
#include "scenarios/flow/run/response_result.hpp"
#include "tester/bench/bench.hpp"

namespace scanfeed {

/// The circuit behind the chains for one simulation, and the program that it is held to. Its
/// arguments must outlive it.
class response_trial {
 public:
  /// Null where responses are neither asked for nor known. Throws input_error if --inject names no
  /// fault of the design.
  static std::unique_ptr<response_trial> plan(const test_input& input, const compressed_test& test,
                                              const chip_config& chip, const settings& chosen);

  response_trial(const test_input& input, const compressed_test& test, const chip_config& chip,
                 responder good, const std::string& injected);

  response_loop& loop() { return loop_; }
  /// After the simulation. Throws check_failure if a chip without a fault has failed.
  response_result result() const;

 private:
  response_result result_;
  responder circuit_;
  expected_responses expected_;
  response_loop loop_;
};

/// The fault of that name. Throws input_error, with the remedy, if the design has none.
std::uint32_t fault_named(const graded_circuit& circuit, const std::string& name);

}  // namespace scanfeed
