#include "scenarios/cli/scenario_file.hpp"

#include <fmt/format.h>
#include <toml++/toml.h>

#include <algorithm>
#include <filesystem>

#include "compressor/base/errors.hpp"
#include "compressor/readers/input/text_input.hpp"
#include "scenarios/settings/synthetic_name.hpp"
#include "scenarios/settings/values.hpp"

namespace scanfeed {
namespace {

namespace fs = std::filesystem;

constexpr std::size_t largest_scenario_bytes = 1 << 20;
constexpr std::size_t most_dots_in_a_key = 32;

class scenario_parser {
 public:
  explicit scenario_parser(const std::string& file) : file_(file) {}

  scenario parse(const toml::table& root) {
    if (const auto found = root.find("version"); found != root.end())
      check_version(found->first, found->second);
    for (const auto& [key, node] : root) {
      if (key == "patterns") {
        for (const std::string& name : texts_of(key, node)) {
          read_.inputs.push_back(is_synthetic_name(name) ? name : beside_scenario(name));
        }
      } else if (node.is_table()) {
        read_section(key, *node.as_table());
      } else if (key != "version") {
        refuse_key("", key);
      }
    }
    return std::move(read_);
  }

 private:
  void check_version(const toml::key& key, const toml::node& version) const {
    if (text_of(key, version) == fmt::to_string(scenario_version)) return;
    fail(key, fmt::format("this scanfeed reads scenarios of version {}", scenario_version));
  }

  void read_section(const toml::key& section, const toml::table& table) {
    std::vector<std::string> sections;
    for (const setting& each : setting_table()) sections.emplace_back(each.section);
    if (std::find(sections.begin(), sections.end(), section.str()) == sections.end()) {
      fail(section, fmt::format("unknown section [{}]{}", section.str(),
                                suggestion(section.str(), sections)));
    }
    for (const auto& [key, node] : table) {
      const setting* known = find_setting(key.str());
      if (known == nullptr || known->section != section.str()) refuse_key(section.str(), key);
      given_value value{texts_of(key, node),
                        fmt::format("{}:{}: {}", file_, key.source().begin.line, key.str())};
      for (std::string& text : value.texts) {
        if (known->is_path && known->is_path(text) && !text.empty()) text = beside_scenario(text);
      }
      if (!read_.given.emplace(known->name, std::move(value)).second) {
        fail(key, fmt::format("{} is given twice", known->key()));
      }
    }
  }

  [[noreturn]] void refuse_key(std::string_view section, const toml::key& key) const {
    if (const setting* known = find_setting(key.str())) {
      fail(key, fmt::format("the key {} belongs under [{}]", key.str(), known->section));
    }
    if (key == "patterns") fail(key, "the key patterns belongs above the first section");
    std::vector<std::string> keys{"patterns"};
    for (const setting& each : setting_table()) keys.push_back(each.key());
    const std::string place = section.empty() ? "" : fmt::format(" in [{}]", section);
    fail(key, fmt::format("unknown key '{}'{}{}", key.str(), place, suggestion(key.str(), keys)));
  }

  std::vector<std::string> texts_of(const toml::key& key, const toml::node& node) const {
    if (!node.is_array()) return {text_of(key, node)};
    std::vector<std::string> texts;
    for (const toml::node& item : *node.as_array()) texts.push_back(text_of(key, item));
    if (texts.empty()) fail(key, fmt::format("{} is an empty list", key.str()));
    return texts;
  }

  std::string text_of(const toml::key& key, const toml::node& node) const {
    if (const auto* text = node.as_string()) return text->get();
    if (const auto* whole = node.as_integer()) return fmt::to_string(whole->get());
    if (const auto* real = node.as_floating_point()) return fmt::to_string(real->get());
    if (const auto* flag = node.as_boolean()) return fmt::to_string(flag->get());
    fail(key, fmt::format("{} must be a number, a string, true or false", key.str()));
  }

  std::string beside_scenario(std::string path) const {
    const fs::path folder = fs::path(file_).parent_path();
    // A scenario that was written on Windows has backslashes between its folders.
    if (std::error_code error; !fs::exists(folder / path, error)) {
      std::replace(path.begin(), path.end(), '\\', '/');
    }
    return path == "-" ? path : (folder / path).string();
  }

  [[noreturn]] void fail(const toml::key& key, std::string_view cause) const {
    throw input_error(file_, key.source().begin.line, cause);
  }

  const std::string& file_;
  scenario read_;
};

// Where a line's comment starts, or its size. `dots` counts the longest run of dots outside strings
// that no other punctuation breaks, which is how deep a key on that line can nest.
std::size_t comment_start(std::string_view row, std::size_t& dots) {
  char quote = 0;
  for (std::size_t i = 0, run = 0; i < row.size(); ++i) {
    const char letter = row[i];
    if (quote != 0) {
      if (letter == '\\' && quote == '"') ++i;
      if (letter == quote) quote = 0;
    } else if (letter == '"' || letter == '\'') {
      quote = letter;
    } else if (letter == '#') {
      return i;
    } else {
      run = letter == ',' || letter == '=' ? 0 : run + (letter == '.' ? 1 : 0);
      dots = std::max(dots, run);
    }
  }
  return row.size();
}

// toml++ refuses a comment in a legacy code page, and recurses without limit over a dotted key.
std::string without_comments(std::string_view text, const std::string& file) {
  std::string kept;
  for (std::uint64_t line = 1; !text.empty(); ++line) {
    const std::string_view row = text.substr(0, text.find('\n'));
    text.remove_prefix(std::min(text.size(), row.size() + 1));
    std::size_t dots = 0;
    const std::string_view code = row.substr(0, comment_start(row, dots));
    if (dots > most_dots_in_a_key) throw input_error(file, line, "a key is nested too deeply");
    if (code.find("\"\"\"") != code.npos || code.find("'''") != code.npos) {
      throw input_error(file, line, "no setting takes a multi-line string; write \"text\"");
    }
    kept.append(code).push_back('\n');
  }
  return kept;
}

}  // namespace

bool is_scenario_name(std::string_view path) {
  return path.ends_with(".toml") || path.ends_with(".TOML");
}

scenario parse_scenario(std::string_view text, const std::string& file) {
  try {
    return scenario_parser(file).parse(toml::parse(without_comments(text, file)));
  } catch (const toml::parse_error& error) {
    throw input_error(file, error.source().begin.line, error.source().begin.column,
                      error.description());
  }
}

scenario read_scenario(const std::string& path) {
  byte_input input = byte_input::open(path);
  return parse_scenario(read_text(input, largest_scenario_bytes), path);
}

}  // namespace scanfeed
