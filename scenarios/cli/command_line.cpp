#include "scenarios/cli/command_line.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <csignal>
#include <filesystem>

#include <cstdlib>
#include "compressor/base/errors.hpp"
#include "scenarios/cli/arguments.hpp"
#include "scenarios/cli/console.hpp"
#include "scenarios/cli/help.hpp"
#include "scenarios/settings/values.hpp"

// The SystemC library refers to this entry, which only its own main calls.
extern "C" int sc_main(int /*argc*/, char* /*argv*/[]) { return EXIT_FAILURE; }

namespace scanfeed {
namespace {

enum exit_status : int { done = 0, check_failed = 1, bad_input = 2 };

bool asks_for_help(const std::string& word) { return word == "--help" || word == "-h"; }

const command& command_named(const std::string& name) {
  std::vector<std::string> names;
  for (const command& each : commands()) {
    if (each.name == name) return each;
    names.emplace_back(each.name);
  }
  const std::string hint = suggestion(name, names);
  throw input_error(fmt::format("unknown command '{}'{}", name,
                                hint.empty() ? "; `scanfeed --help` lists them" : hint));
}

void dispatch(const std::vector<std::string>& arguments) {
  if (arguments.empty()) throw input_error("no command given; `scanfeed --help` lists them");
  const std::string& first = arguments.front();
  const std::vector<std::string> rest(arguments.begin() + 1, arguments.end());
  if (first == "--version") return print("scanfeed " SCANFEED_VERSION "\n");
  if (first == "--man-page") return print(man_page());
  if (first == "--bash-completion") return print(bash_completion());
  if (first == "help" || asks_for_help(first)) {
    return print(rest.empty() ? program_help() : command_help(command_named(rest.front())));
  }
  const command& named = command_named(first);
  const auto options_end = std::find(rest.begin(), rest.end(), "--");
  if (std::any_of(rest.begin(), options_end, asks_for_help)) return print(command_help(named));
  named.run(parse_arguments(named, rest));
}

}  // namespace

int run_command_line(const std::vector<std::string>& arguments) {
  // A closed pipe or a limit on file size then fails the write, which cleans up and says why.
  std::signal(SIGPIPE, SIG_IGN);
  std::signal(SIGXFSZ, SIG_IGN);
  try {
    dispatch(arguments);
    return done;
  } catch (const input_error& error) {
    print_error(error.what());
  } catch (const std::filesystem::filesystem_error& error) {
    print_error(fmt::format("{}: {}", error.path1().string(), error.code().message()));
  } catch (const std::bad_alloc&) {
    print_error("out of memory: the input is too large for this machine");
  } catch (const std::exception& error) {
    print_error(error.what());
    return check_failed;
  }
  return bad_input;
}

}  // namespace scanfeed
