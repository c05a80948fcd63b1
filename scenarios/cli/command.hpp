#pragma once

#include <algorithm>
#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "scenarios/settings/setting_table.hpp"

namespace scanfeed {

/// An option of one command alone, which no scenario can set.
struct own_option {
  std::string_view name;        ///< "output" is also -o
  std::string_view value_name;  ///< empty for a flag
  std::string_view help;
  bool required = false;
  std::span<const std::string_view> choices;  ///< the words that it knows, if any
};

/// What a command was called with. A scenario among the files has been read and merged in.
struct invocation {
  std::vector<std::string> files;  ///< at least one, unless the usage has them in brackets
  given_settings given;
  std::map<std::string, std::string, std::less<>> own;
  bool json = false;

  bool has(std::string_view option) const { return own.contains(option); }
  /// Empty if it was not given.
  std::string value(std::string_view option) const {
    return has(option) ? own.find(option)->second : "";
  }
};

struct command {
  std::string_view name;
  std::string_view arguments;  ///< for the usage line. Without "..." only one file is taken
  std::string_view summary;
  unsigned stages = 0;  ///< the settings that it takes
  std::vector<own_option> options;
  /// Throws input_error or check_failure.
  void (*run)(const invocation&) = nullptr;
  std::vector<std::string_view> left_out;  ///< settings of those stages that mean nothing to it
  std::vector<std::string_view> added;     ///< settings of other stages that it takes all the same

  /// Whether it generates the patterns where it is given a netlist and no file.
  bool can_generate() const;
  bool takes(const setting& known) const {
    const auto& exceptions = (known.bears_on & stages) != 0 ? left_out : added;
    const bool listed =
        std::find(exceptions.begin(), exceptions.end(), known.name) != exceptions.end();
    return ((known.bears_on & stages) != 0) != listed;
  }
};

const std::vector<command>& commands();

command inspect_command();
command convert_command();
command insert_scan_command();
command generate_command();
command grade_command();
command relax_command();
command compress_command();
command decompress_command();
command run_command();
command advise_command();
command stitch_command();
command sweep_command();
command merge_command();
command compare_command();
command paper_tables_command();
command export_command();
command rtl_command();

}  // namespace scanfeed
