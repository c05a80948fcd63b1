#pragma once

#include <filesystem>
#include <string>
#include <string_view>

namespace scanfeed {

/// What Yosys prints when it is run in `folder` with one argument. Throws input_error, with the
/// remedy, if it cannot be started, and check_failure with its last words if it fails.
std::string yosys_output(std::string argument, const std::filesystem::path& folder);

/// The number after the last `label` in such a log. Throws check_failure if it is not there.
double number_after(std::string_view log, std::string_view label);

}  // namespace scanfeed
