#pragma once

// Lists and ranges, as `sweep` takes them for a setting.

#include <cstddef>
#include <string>
#include <vector>

#include "scenarios/settings/setting_table.hpp"

namespace scanfeed {

inline constexpr std::size_t most_sweep_points = 10'000;

/// The values that texts such as "1,2,4", "1..8", "10..50:10" and "8..256:x2" stand for, each once.
/// A comma does not part values after a backslash, or in the name of a file that exists. Throws
/// input_error, with the cause alone, for a bad range or more than most_sweep_points values.
std::vector<std::string> listed_values(const setting& known, const std::vector<std::string>& texts);

/// The one text from which listed_values() gives these values back.
std::string list_text(const std::vector<std::string>& values);

}  // namespace scanfeed
