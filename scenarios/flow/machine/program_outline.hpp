#pragma once

#include <optional>
#include <string>
#include <vector>

#include "scenarios/flow/input/test_input.hpp"
#include "scenarios/settings/settings.hpp"
#include "tester/stil/stil_signals.hpp"

namespace scanfeed {

/// The chip that `export` and `rtl --netlist` deliver. Its flow is open-loop. With a netlist and no
/// compactor, responses leave uncompacted: on --out-pins, or else on a pin for each chain. Throws
/// as checked_machine() does.
chip_config delivered_machine(const test_input& input, const applied_test& test,
                              chip_settings chosen);

/// Which pins of such a chip its program drives and strobes. It refers to the test.
class program_outline {
 public:
  /// Throws input_error if a netlist's captures cannot be played on this chip.
  program_outline(const test_input& input, const applied_test& test, const chip_config& chip);

  /// They refer to this outline.
  program_pins pins() const;
  stil_signals signals() const { return {chip_, pins()}; }
  const std::vector<std::string>& warnings() const { return warnings_; }

 private:
  void find_design_pins(const test_input& input, const applied_test& test);

  chip_config chip_;
  program_pins own_pins_;
  std::optional<design_pins> design_;
  std::vector<std::string> warnings_;
};

}  // namespace scanfeed
