#pragma once

#include <string>
#include <vector>

#include "scenarios/flow/machine/program_outline.hpp"
#include "scenarios/flow/program/rehearsal.hpp"
#include "tester/stil/stil_export.hpp"

namespace scanfeed {

/// A test as a tester plays it, open-loop, with all that is known of its captures and responses. It
/// refers to the input and the test that it was made from.
class complete_test {
 public:
  /// Throws as delivered_machine() and program_outline do.
  complete_test(const test_input& input, const applied_test& test, const chip_settings& chosen);

  const chip_config& chip() const { return chip_; }
  const rehearsal& played() const { return played_; }
  stil_signals signals() const { return outline_.signals(); }
  /// Values that the tester compares, on the out pins and the primary outputs.
  std::uint64_t expected_values() const;
  const std::vector<std::string>& warnings() const { return outline_.warnings(); }

  void write_stil(output_file& file) const;

 private:
  const test_input* input_;
  const applied_test* test_;
  chip_config chip_;
  program_outline outline_;
  rehearsal played_;
};

}  // namespace scanfeed
