#pragma once

#include <vector>

#include "model/circuit/readers/verilog/module.hpp"
#include "model/circuit/readers/verilog/preprocessor.hpp"

namespace scanfeed::verilog {

/// The modules and primitives of the file that `source` has open. Throws input_error, but leaves a
/// fault within a cell or a module with parameters in module::error.
std::vector<module> read_modules(preprocessor& source, bool is_library);

/// The module as an instance with these settings has it. `source` must have come to its end. Throws
/// input_error.
module with_settings(preprocessor& source, const module& original,
                     std::span<const parameter_setting> settings);

}  // namespace scanfeed::verilog
