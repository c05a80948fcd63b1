#include <fmt/format.h>

#include <nlohmann/json.hpp>

#include "compressor/base/output_file.hpp"
#include "compressor/base/units.hpp"
#include "scenarios/cli/command.hpp"
#include "scenarios/cli/console.hpp"
#include "scenarios/flow/input/test_input.hpp"
#include "scenarios/views/json.hpp"

namespace scanfeed {
namespace {

void run_convert(const invocation& call) {
  const test_input input = read_input(call.files, apply_settings(call.given));
  const test_set& cubes = input.need_patterns().cubes;
  print_warnings(input.need_patterns().warnings);
  const std::string path = call.value("output");
  output_file file(path);
  for (std::uint64_t pattern = 0; pattern < cubes.patterns(); ++pattern) {
    file.write(cubes.pattern(pattern).text() + "\n");
  }
  file.commit();

  if (path == "-") return;
  print(call.json
            ? json_text({{"patterns", cubes.patterns()}, {"cells", cubes.cells()}})
            : fmt::format("{}: {} of {}\n", printable(path), counted(cubes.patterns(), "pattern"),
                          counted(cubes.cells(), "cell")));
}

}  // namespace

command convert_command() {
  return {"convert",
          "FILE... -o OUT",
          "Write patterns as plain cubes, with their don't-cares",
          reading_stage,
          {{"output", "OUT", "one line of 0, 1 and X a pattern", true}},
          run_convert};
}

}  // namespace scanfeed
