#pragma once

// Commands as a user would type them into bash.

#include <string>
#include <string_view>
#include <vector>

#include "scenarios/settings/setting_table.hpp"

namespace scanfeed {

/// One word on one line, whatever it holds. It is quoted only if it has to be.
std::string shell_quoted(std::string_view word);
std::string shell_line(const std::vector<std::string>& words);

/// The words that give a command these files and settings, in the order of the table of settings.
/// Several texts become a list. --threads is left out, since it changes no result.
std::vector<std::string> argument_words(const std::vector<std::string>& files,
                                        const given_settings& given, unsigned stages);

/// The `scanfeed run` that gives the figures of these files and settings.
std::string run_command_text(const std::vector<std::string>& files, const given_settings& given);

/// Such a command, changed to run its baseline.
std::string plain_scan_command(std::string command, const std::vector<std::string>& files);

}  // namespace scanfeed
