#include <nlohmann/json.hpp>

#include "scenarios/cli/command.hpp"
#include "scenarios/cli/console.hpp"
#include "scenarios/flow/input/test_input.hpp"
#include "scenarios/views/container_view.hpp"
#include "scenarios/views/pattern_view.hpp"

namespace scanfeed {
namespace {

void run_inspect(const invocation& call) {
  test_input input = read_input(call.files, apply_settings(call.given));
  const bool bits = call.has("bits");
  print_warnings(input.warnings);
  if (input.patterns) {
    print(call.json ? json_text(pattern_json(*input.patterns, input.warnings, bits))
                    : pattern_text(*input.patterns, bits));
    return;
  }
  const compression held{.test = std::move(*input.container)};
  const compression_summary summary = summarise(input, held);
  print(call.json ? json_text(container_json(summary, held.test, bits))
                  : container_text(summary, held.test, bits));
}

}  // namespace

command inspect_command() {
  return {"inspect",
          "FILE",
          "Show what a pattern file or a container holds",
          reading_stage,
          {{"bits", "", "also a container's tables, images and streams, or a file's cubes"}},
          run_inspect};
}

}  // namespace scanfeed
