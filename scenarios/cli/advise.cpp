#include <filesystem>
#include <optional>

#include "compressor/base/errors.hpp"
#include "compressor/base/output_file.hpp"
#include "scenarios/cli/command.hpp"
#include "scenarios/cli/console.hpp"
#include "scenarios/cli/prepared_run.hpp"
#include "scenarios/settings/values.hpp"
#include "scenarios/studies/advise/advice_report.hpp"
#include "scenarios/studies/advise/advice_views.hpp"

namespace scanfeed {
namespace {

unsigned scan_pins_of(const invocation& call) {
  try {
    return static_cast<unsigned>(whole_number(call.value("scan-pins"), 2, limits::pins));
  } catch (const input_error& error) {
    throw input_error(std::string("--scan-pins ") + error.what());
  }
}

// Opened before the search, so that a bad path is refused at once.
struct advice_folder {
  output_file page;
  output_file figures;

  explicit advice_folder(const std::filesystem::path& path)
      : page(made(path) / "report.html"), figures(path / "advice.json") {}

  static const std::filesystem::path& made(const std::filesystem::path& path) {
    if (path.empty() || path == "-") throw input_error("the report needs a folder: give -o DIR");
    std::error_code error;
    std::filesystem::create_directories(path, error);
    if (error) throw input_error(path.string(), "cannot make this folder: " + error.message());
    return path;
  }
};

advice watched_advice(test_input& input, const invocation& call, unsigned scan_pins) {
  watched_search search;
  return advise(input, call.files, call.given, scan_pins, search.control());
}

void run_advise(const invocation& call) {
  const unsigned scan_pins = scan_pins_of(call);
  test_input input = watched_input(call, apply_settings(call.given), {.replay = true});
  input.need_patterns();
  std::optional<advice_folder> folder;
  if (call.has("output")) folder.emplace(call.value("output"));

  const advice made = watched_advice(input, call, scan_pins);
  if (folder) {
    folder->page.write(advice_report(made));
    folder->figures.write(as_json_text(made));
    output_file::commit_together({&folder->page, &folder->figures});
  }
  print_warnings(made.warnings);
  print(call.json ? as_json_text(made) : as_text(made));
}

}  // namespace

command advise_command() {
  return {"advise",
          "FILE... | SCENARIO.toml --scan-pins P",
          "Choose the decoder, the compactor, the chains and the split of the pins",
          run_stages,
          {{"scan-pins", "P", "pins for scan data, in and out together", true},
           {"output", "DIR", "a folder for report.html and advice.json"}},
          run_advise,
          {"pins"}};
}

}  // namespace scanfeed
