#include "scenarios/cli/help.hpp"

#include <fmt/format.h>

#include "scenarios/views/text/text_page.hpp"

namespace scanfeed {

std::string option_label(std::string_view name, std::string_view value_name) {
  return fmt::format("{}--{} {}", name == "output" ? "-o, " : "", name, value_name);
}

std::string program_help() {
  text_page page;
  page.heading("Usage: scanfeed COMMAND FILE [options]");
  page.paragraph(program_summary);
  page.heading("Commands");
  for (const command& each : commands()) page.row(each.name, each.summary);
  page.heading("Instead of a command");
  for (const own_option& each : program_options) page.row(option_label(each.name, ""), each.help);
  page.paragraph(file_summary);
  return page.text();
}

std::string command_help(const command& described) {
  text_page page;
  page.heading(fmt::format("Usage: scanfeed {} {} [options]", described.name, described.arguments));
  page.paragraph(described.summary);
  page.heading("Options");
  for (const own_option& each : described.options) {
    page.row(option_label(each.name, each.value_name), each.help);
  }
  page.row(option_label(json_option.name, ""), json_option.help);
  std::string_view section;
  for (const setting& each : setting_table()) {
    if (!described.takes(each)) continue;
    if (each.section != section)
      page.heading(fmt::format("Options, or keys under [{}]", each.section));
    section = each.section;
    page.row(option_label(each.name, each.value_name), each.help);
  }
  return page.text();
}

}  // namespace scanfeed
