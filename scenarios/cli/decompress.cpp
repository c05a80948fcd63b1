
#include <fmt/format.h>

#include <algorithm>
#include <nlohmann/json.hpp>

#include "compressor/base/errors.hpp"
#include "compressor/base/output_file.hpp"
#include "compressor/base/units.hpp"
#include "compressor/writers/filled_stil.hpp"
#include "compressor/writers/replay_stil.hpp"
#include "scenarios/cli/command.hpp"
#include "scenarios/cli/console.hpp"
#include "scenarios/cli/pattern_output.hpp"
#include "scenarios/flow/input/test_input.hpp"
#include "scenarios/views/json.hpp"

namespace scanfeed {
namespace {

// A repeat only serves a compactor, and a chain test only the new chains.
std::vector<std::uint64_t> distinct_patterns(const applied_test& test) {
  std::vector<std::uint64_t> places;
  for (std::uint64_t applied = 0; applied < test.applied_patterns(); ++applied) {
    const load_origin origin = test.plan.origin(applied);
    const bool repeats = applied > 0 && origin == test.plan.origin(applied - 1);
    if (!repeats && !origin.is_chain_test()) places.push_back(applied);
  }
  return places;
}

bool was_generated(const applied_test& test) {
  return test.script && !test.script->cube_order.empty();
}

void write_cubes(const applied_test& test, std::span<const std::uint64_t> places,
                 output_file& file) {
  if (was_generated(test)) {
    for (const std::uint64_t applied : places) file.write(plain_cube(test, applied) + "\n");
    return;
  }
  for (std::size_t written = 0; written < places.size(); ++written) {
    file.write(test.cells(places[written]).text());
    if (!test.conditions.two_pattern || written % 2 == 1) file.write("\n");
  }
}

void write_as_stil(const applied_test& test, std::span<const std::uint64_t> places,
                   output_file& file) {
  if (was_generated(test)) {
    return write_replay_stil(as_pattern_file(test, "the container"),
                             "Filled patterns from scanfeed",
                             [&](std::string_view text) { file.write(text); });
  }
  if (!test.stil_frame.empty()) {
    // A frame has a place for each of the source's patterns, and a dropped one is zeros there.
    std::uint64_t pattern = 0;
    const auto next = [&]() -> std::optional<bit_string> {
      if (places.empty()) return std::nullopt;
      if (test.plan.origin(places.front()).pattern != pattern++)
        return bit_string(test.layout.cells());
      return test.cells(std::exchange(places, places.subspan(1)).front());
    };
    return write_filled_stil(test.stil_frame, next, file);
  }
  const test_replay* replay = test.replay();
  if (!test.kept_faults.empty() && replay != nullptr && !replay->chains.empty()) {
    pattern_file filled{.cubes = test_set(test.layout.cells()),
                        .structure = test.script->structure,
                        .conditions = test.conditions};
    std::vector<load_origin> picked;
    for (const std::uint64_t applied : places) {
      picked.push_back({static_cast<std::uint32_t>(applied)});
      filled.cubes.add(fully_specified(test.cells(applied)));
    }
    filled.replay = picked_cycles(*replay, picked);
    return write_replay_stil(filled, "filled patterns",
                             [&](std::string_view text) { file.write(text); });
  }
  load_plan plan;
  for (const std::uint64_t applied : places) plan.origins.push_back(test.plan.origin(applied));
  test_conditions conditions = test.conditions;
  conditions.protocol = plan.applied_protocol(conditions.protocol);
  const auto next = [&]() -> std::optional<bit_string> {
    if (places.empty()) return std::nullopt;
    return test.cells(std::exchange(places, places.subspan(1)).front());
  };
  write_filled_stil(test.layout, conditions, {}, next, file);
}

void run_decompress(const invocation& call) {
  const auto write = asks_for_stil(call) ? write_as_stil : write_cubes;
  const std::string& source = call.files.front();
  const applied_test test = read_container(source);
  const std::string kind = apply_settings(call.given).encoder.kind;
  if (!kind.empty() && kind != test.kind) {
    throw input_error(source, fmt::format("was compressed with --decoder-kind {}", test.kind));
  }
  const std::string path = call.value("output");
  output_file file(path);
  const std::vector<std::uint64_t> filled = distinct_patterns(test);
  write(test, filled, file);
  file.commit();

  if (path == "-") return;
  print(call.json
            ? json_text({{"patterns", filled.size()},
                         {"decoder_kind", test.kind},
                         {"cells", test.layout.cells()},
                         {"verified", true}})
            : fmt::format("{}: {} of {}, checksum verified\n", printable(path),
                          counted(filled.size(), "pattern"), counted(test.layout.cells(), "cell")));
}

}  // namespace

command decompress_command() {
  return {"decompress",
          "FILE.sfc -o OUT",
          "Write a container's filled patterns",
          0,
          {{"output", "OUT", "the filled patterns", true}, pattern_format_option()},
          run_decompress,
          {},
          {"decoder-kind"}};
}

}  // namespace scanfeed
