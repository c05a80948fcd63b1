#pragma once

#include <optional>
#include <string>
#include <vector>

#include "scenarios/flow/input/test_input.hpp"
#include "scenarios/flow/program/rehearsal.hpp"
#include "tester/stil/stil_export.hpp"

namespace scanfeed {

/// A test as a tester plays it, open-loop, with all that is known of its captures and responses. It
/// refers to the input and the test that it was made from.
class complete_test {
 public:
  /// With a netlist and no compactor, responses leave uncompacted: on --out-pins, or else on a pin
  /// for each chain. Throws input_error if a netlist's captures cannot be played at these clocks.
  complete_test(const test_input& input, const applied_test& test, settings chosen);

  const chip_config& chip() const { return chip_; }
  const rehearsal& played() const { return played_; }
  stil_signals signals() const;
  /// Values that the tester compares, on the out pins and the primary outputs.
  std::uint64_t expected_values() const;
  const std::vector<std::string>& warnings() const { return warnings_; }

  void write_stil(output_file& file) const;

 private:
  test_answers answers() const;

  const test_input* input_;
  const applied_test* test_;
  chip_config chip_;
  bool expects_responses_ = false;
  std::optional<design_pins> design_;
  rehearsal played_;
  std::vector<std::string> warnings_;
};

}  // namespace scanfeed
