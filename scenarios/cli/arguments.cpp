#include "scenarios/cli/arguments.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <boost/program_options/cmdline.hpp>
#include <boost/program_options/options_description.hpp>
#include <boost/program_options/parsers.hpp>

#include "compressor/base/errors.hpp"
#include "compressor/base/output_file.hpp"
#include "scenarios/cli/scenario_file.hpp"
#include "scenarios/kinds/kinds.hpp"
#include "scenarios/settings/values.hpp"

namespace scanfeed {
namespace {

namespace po = boost::program_options;

po::options_description options_of(const command& called) {
  po::options_description options;
  const auto add = [&](std::string_view name, bool is_flag) {
    const std::string spelt = name == "output" ? "output,o" : std::string(name);
    options.add_options()(spelt.c_str(), new po::untyped_value(is_flag));
  };
  add("json", true);
  for (const own_option& each : called.options) add(each.name, each.value_name.empty());
  for (const setting& each : setting_table()) {
    if (called.takes(each)) add(each.name, each.is_flag());
  }
  return options;
}

std::vector<po::option> parsed_words(const command& called, const std::vector<std::string>& words) {
  const po::options_description options = options_of(called);
  // An abbreviation that works today would break when a later option shares its start.
  const int style = po::command_line_style::unix_style ^ po::command_line_style::allow_guessing;
  try {
    return po::command_line_parser(words).options(options).style(style).run().options;
  } catch (const po::unknown_option& error) {
    std::vector<std::string> names;
    for (const auto& option : options.options()) names.push_back("--" + option->long_name());
    const std::string hint = suggestion(error.get_option_name(), names);
    throw input_error(fmt::format(
        "`{}` has no option {}{}", called.name, error.get_option_name(),
        hint.empty() ? fmt::format("; `scanfeed {} --help` lists its options", called.name)
                     : hint));
  } catch (const po::error& error) {
    throw input_error(error.what());
  }
}

void merge_scenario(const command& called, invocation& call) {
  const auto named = std::find_if(call.files.begin(), call.files.end(), is_scenario_name);
  if (named == call.files.end()) return;
  const std::string path = *named;
  call.files.erase(named);
  if (std::any_of(call.files.begin(), call.files.end(), is_scenario_name)) {
    throw input_error("name one scenario at a time");
  }
  scenario read = read_scenario(path);
  if (call.files.empty()) call.files = std::move(read.inputs);
  const bool has_netlist = read.given.contains("netlist") || call.given.contains("netlist");
  if (call.files.empty() && !(has_netlist && called.can_generate())) {
    throw input_error(path, "names no patterns; add `patterns = \"FILE\"` above its first section");
  }
  for (auto& [name, value] : read.given) {
    if (called.takes(*find_setting(name))) call.given.emplace(name, std::move(value));
  }
}

/// Commands then know standard output by one name, and keep their summaries out of the data.
void shorten_standard_output(const command& called, invocation& call) {
  const auto shorten = [](std::string& path) {
    if (!path.empty() && names_standard_output(path)) path = "-";
  };
  for (const own_option& each : called.options) {
    const auto given = call.own.find(std::string(each.name));
    const bool is_file =
        each.name == "output" ? each.value_name != "DIR" : each.value_name.starts_with("OUT");
    if (given != call.own.end() && is_file) shorten(given->second);
  }
  for (auto& [name, value] : call.given) {
    const setting& known = *find_setting(name);
    if (!known.is_path || known.bears_on != run_output_stage) continue;
    std::for_each(value.texts.begin(), value.texts.end(), shorten);
  }
}

void check_usage(const command& called, const invocation& call) {
  const auto refuse = [&](const std::string& cause) {
    throw input_error(
        fmt::format("{}; usage: scanfeed {} {}", cause, called.name, called.arguments));
  };
  const bool generates = called.can_generate() && call.given.contains("netlist");
  if (call.files.empty() && !generates && !called.arguments.starts_with('[')) {
    refuse(called.can_generate() ? "no file is named, and no --netlist to generate patterns for"
                                 : "no file is named");
  }
  if (call.files.size() > 1 && called.arguments.find("...") == std::string_view::npos) {
    refuse(fmt::format("`{}` takes one file", called.name));
  }
  for (const own_option& each : called.options) {
    if (each.required && call.value(each.name).empty()) {
      refuse(each.name == "output" ? "-o is missing" : fmt::format("--{} is missing", each.name));
    }
  }
  if (call.json && call.value("output") == "-") refuse("--json and -o - both want standard output");
}

}  // namespace

invocation parse_arguments(const command& called, const std::vector<std::string>& words) {
  invocation call;
  for (const po::option& option : parsed_words(called, words)) {
    const std::string& name = option.string_key;
    const std::string value = option.value.empty() ? "true" : option.value.front();
    const bool is_own = std::any_of(called.options.begin(), called.options.end(),
                                    [&](const own_option& each) { return each.name == name; });
    if (option.position_key >= 0) {
      call.files.push_back(value);
    } else if (name == "json") {
      call.json = true;
    } else if (is_own) {
      call.own[name] = value;
    } else if (call.given.contains(name) && find_setting(name)->repeats) {
      call.given[name].texts.push_back(value);
    } else {
      call.given[name] = {{value}, "--" + name};
    }
  }
  merge_scenario(called, call);
  shorten_standard_output(called, call);
  // Outputs are opened before a given table or map is read, and must not replace those either.
  for (const auto& [name, value] : call.given) {
    const setting& known = *find_setting(name);
    if (!known.is_path || known.bears_on == run_output_stage) continue;
    for (const std::string& text : value.texts) {
      if (known.is_path(text)) protect_input(text);
    }
  }
  check_usage(called, call);
  return call;
}

void refuse_search_settings(const given_settings& given, const std::string& container_name) {
  // The last three are compared with the container's own, and threads change nothing.
  constexpr std::array<std::string_view, 4> harmless{"threads", "chains", "decoders", "block"};
  for (const auto& [name, value] : given) {
    if ((find_setting(name)->bears_on & (reading_stage | layout_stage | search_stage)) != 0 &&
        std::find(harmless.begin(), harmless.end(), name) == harmless.end()) {
      throw input_error(
          container_name,
          fmt::format("is compressed already, so {} cannot apply; start from the pattern file",
                      value.origin));
    }
  }
}

void warn_of_unheeded_settings(const given_settings& given, const decoder_kind& kind,
                               std::vector<std::string>& warnings) {
  std::vector<std::string> unheeded;
  for (const auto& each : given) {
    if (!heeds(kind, each.first)) unheeded.push_back("--" + each.first);
  }
  if (unheeded.empty()) return;
  warnings.push_back(fmt::format("the decoder kind {} has no use for {}", kind.traits.name,
                                 fmt::join(unheeded, ", ")));
}

}  // namespace scanfeed
