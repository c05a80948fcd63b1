#include <fmt/format.h>

#include <nlohmann/json.hpp>
#include <optional>

#include "compressor/base/errors.hpp"
#include "compressor/writers/replay_stil.hpp"
#include "scenarios/cli/command.hpp"
#include "scenarios/cli/console.hpp"
#include "scenarios/cli/pattern_output.hpp"
#include "scenarios/flow/input/load_circuit.hpp"
#include "scenarios/settings/values.hpp"
#include "scenarios/views/generation_view.hpp"

namespace scanfeed {
namespace {

constexpr std::array<std::string_view, 2> fill_names{"random", "none"};

dont_cares fill_of(const invocation& call, bool as_stil) {
  if (!call.has("fill")) return as_stil ? dont_cares::filled : dont_cares::kept;
  try {
    return static_cast<dont_cares>(choice(call.value("fill"), fill_names));
  } catch (const input_error& error) {
    throw input_error(fmt::format("--fill {}", error.what()));
  }
}

void run_generate(const invocation& call) {
  const settings chosen = apply_settings(call.given);
  need_netlist("generate", chosen.circuit);
  if (!call.files.empty())
    throw input_error("`generate` takes no FILE; to add to a file's patterns, give --top-up FILE");
  const bool as_stil = asks_for_stil(call);
  const generation_request request{as_stil, fill_of(call, as_stil), call.value("output"),
                                   call.value("top-up")};
  if (call.has("top-up")) protect_input(request.top_up);
  if (call.has("faults") && call.value("faults") == request.name)
    throw input_error("--faults needs a file of its own");
  output_file file(request.name);
  std::optional<output_file> list_file;
  if (call.has("faults")) list_file.emplace(call.value("faults"));

  const generation_result result = [&] {
    watched_search watched("generating (Ctrl-C keeps the patterns so far)");
    return generate(request, chosen, watched.control());
  }();
  const test_set& cubes = result.patterns.cubes;
  if (as_stil) {
    const std::string title = fmt::format("Patterns for {} faults of {}, from scanfeed",
                                          model_words(result.graded.model), result.graded.top);
    write_replay_stil(result.patterns, title, [&](std::string_view text) { file.write(text); });
  } else {
    for (std::uint64_t pattern = 0; pattern < cubes.patterns(); ++pattern)
      file.write(cubes.pattern(pattern).text() + "\n");
  }
  std::vector<output_file*> files{&file};
  if (list_file) {
    write_fault_list(result, *list_file);
    files.push_back(&*list_file);
  }
  output_file::commit_together(files);
  print_warnings(result.graded.warnings);
  if (request.name != "-" && call.value("faults") != "-")
    print(call.json ? json_text(as_json(result)) : as_text(result));
}

}  // namespace

command generate_command() {
  return {"generate",
          "[--top-up FILE] --netlist FILE --library FILE -o OUT",
          "Generate test patterns for a design with scan chains",
          0,
          {{"output", "OUT", "cubes, or STIL if it is named .stil", true},
           pattern_format_option(),
           {"fill", "HOW", "of don't-cares: random or none (default: random for STIL, else none)",
            false, fill_names},
           {"top-up", "FILE", "generate only for the faults that these patterns miss"},
           {"faults", "OUT", "write each fault with its class and its first pattern"}},
          run_generate,
          {},
          {"netlist", "library", "top", "define", "fault-model", "hold", "abort-limit", "seed",
           "threads"}};
}

}  // namespace scanfeed
