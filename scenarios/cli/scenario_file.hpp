#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "scenarios/settings/setting_table.hpp"

namespace scanfeed {

inline constexpr int scenario_version = 1;

struct scenario {
  std::vector<std::string> inputs;  ///< pattern files or a container
  given_settings given;
};

bool is_scenario_name(std::string_view path);

/// Paths in the text are taken relative to the folder of `file`. Throws input_error, with the line,
/// for bad TOML and for any section or key that is not known.
scenario parse_scenario(std::string_view text, const std::string& file);

scenario read_scenario(const std::string& path);

}  // namespace scanfeed
