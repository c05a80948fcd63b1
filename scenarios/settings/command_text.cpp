#include "scenarios/settings/command_text.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <boost/locale/utf.hpp>

#include "scenarios/settings/value_list.hpp"

namespace scanfeed {
namespace {

bool is_plain(char letter) {
  return (letter >= 'a' && letter <= 'z') || (letter >= 'A' && letter <= 'Z') ||
         (letter >= '0' && letter <= '9') ||
         std::string_view("+,-./:=@_").find(letter) != std::string_view::npos;
}

bool is_utf8(std::string_view word) {
  namespace utf = boost::locale::utf;
  for (auto next = word.begin(); next != word.end();) {
    if (!utf::is_valid_codepoint(utf::utf_traits<char>::decode(next, word.end()))) return false;
  }
  return true;
}

}  // namespace

std::string shell_quoted(std::string_view word) {
  if (!word.empty() && std::all_of(word.begin(), word.end(), is_plain)) return std::string(word);
  std::string quoted = "'";
  // JSON and HTML would replace the bytes of a name in another encoding.
  const bool spells_bytes = !is_utf8(word);
  for (const char letter : word) {
    const auto byte = static_cast<unsigned char>(letter);
    if (byte < 0x20 || byte == 0x7f || (byte > 0x7f && spells_bytes)) {
      quoted += fmt::format("'$'\\x{:02x}''", byte);
    } else {
      quoted += letter == '\'' ? "'\\''" : std::string(1, letter);
    }
  }
  return quoted + "'";
}

std::string shell_line(const std::vector<std::string>& words) {
  std::string line;
  for (const std::string& word : words) line += (line.empty() ? "" : " ") + shell_quoted(word);
  return line;
}

std::vector<std::string> argument_words(const std::vector<std::string>& files,
                                        const given_settings& given, unsigned stages) {
  std::vector<std::string> options;
  for (const setting& each : setting_table()) {
    const auto found = given.find(each.name);
    if (found == given.end() || (each.bears_on & stages) == 0 ||
        each.reach == setting_reach::no_result)
      continue;
    const std::vector<std::string>& texts = found->second.texts;
    const std::string value = texts.size() == 1 ? texts.front() : list_text(texts);
    const std::string option = fmt::format("--{}", each.name);
    if (each.is_flag()) {
      if (value == "true") options.push_back(option);
      continue;
    }
    for (const std::string& text : each.repeats ? texts : std::vector{value}) {
      if (text.starts_with('-')) {
        options.push_back(fmt::format("{}={}", option, text));
      } else {
        options.insert(options.end(), {option, text});
      }
    }
  }
  const bool looks_like_option = std::any_of(files.begin(), files.end(), [](const auto& file) {
    return file.size() > 1 && file.starts_with('-');
  });
  if (looks_like_option) options.emplace_back("--");
  options.insert(looks_like_option ? options.end() : options.begin(), files.begin(), files.end());
  return options;
}

std::string run_command_text(const std::vector<std::string>& files, const given_settings& given) {
  return "scanfeed run " + shell_line(argument_words(files, given, run_stages));
}

// Of an option that is given twice, the later counts.
std::string plain_scan_command(std::string command, const std::vector<std::string>& files) {
  constexpr std::string_view wired = " --hard-wired";
  if (const std::size_t at = command.rfind(wired); at != command.npos)
    command.erase(at, wired.size());
  std::string options = " --decoder-kind none";
  if (command.find(" --compactor ") != command.npos) options += " --compactor none";
  if (command.find(" --keep ") != command.npos) options += " --keep care-bits";
  const std::string last_files = " -- " + shell_line(files);
  return command.insert(command.size() - (command.ends_with(last_files) ? last_files.size() : 0),
                        options);
}

}  // namespace scanfeed
