#pragma once

#include <vector>

#include "model/circuit/readers/verilog/module_builder.hpp"

namespace scanfeed::verilog {

/// A procedural statement, with all that it holds.
struct procedural_text {
  std::vector<token> tokens;
  /// False if it only waits, decides and calls system tasks such as $display.
  bool has_effect = false;
};

/// Takes what follows `always` or `initial`. Throws input_error.
procedural_text take_statement(module_builder& scope);

}  // namespace scanfeed::verilog
