#include "compressor/applied/decompress.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <nlohmann/json.hpp>

#include "compressor/base/errors.hpp"
#include "compressor/base/output_file.hpp"
#include "compressor/base/units.hpp"
#include "compressor/writers/filled_stil.hpp"
#include "scenarios/cli/command.hpp"
#include "scenarios/cli/console.hpp"
#include "scenarios/cli/pattern_output.hpp"
#include "scenarios/flow/input/test_input.hpp"
#include "scenarios/views/json.hpp"

namespace scanfeed {
namespace {

// The applied patterns in the order of the source's cells. A repeat only serves a compactor.
class applied_patterns {
 public:
  explicit applied_patterns(const compressed_test& test) : test_(test), decoded_(test) {
    std::vector<std::uint32_t>& origins = plan_.origins = test.plan.origins;
    origins.erase(std::unique(origins.begin(), origins.end()), origins.end());
  }

  std::uint64_t size() const {
    return plan_.origins.empty() ? test_.patterns() : plan_.origins.size();
  }
  scan_protocol protocol() const { return plan_.applied_protocol(test_.conditions.protocol); }

  std::optional<bit_string> next() {
    if (given_ == size()) return std::nullopt;
    const std::uint64_t wanted = plan_.origins.empty() ? given_ : plan_.origins[given_];
    ++given_;
    const bit_string* slices = &decoded_.next();
    while (decoded_.origin() != wanted) slices = &decoded_.next();
    return test_.layout.in_cell_order(*slices);
  }

  /// For a STIL frame, which has a place for each of the source's patterns: zeros for a dropped
  /// one.
  std::optional<bit_string> next_of_source() {
    const bool dropped = given_ < plan_.origins.size() && plan_.origins[given_] != source_given_;
    ++source_given_;
    return dropped ? bit_string(test_.layout.cells()) : next();
  }

  void verify() { decoded_.verify(); }

 private:
  const compressed_test& test_;
  load_plan plan_;
  decompressor decoded_;
  std::uint64_t given_ = 0;
  std::uint64_t source_given_ = 0;
};

void write_cubes(const compressed_test& test, applied_patterns& filled, output_file& file) {
  for (std::uint64_t pattern = 0; const auto cells = filled.next(); ++pattern) {
    file.write(cells->text());
    if (!test.conditions.two_pattern || pattern % 2 == 1) file.write("\n");
  }
}

void write_stil(const compressed_test& test, applied_patterns& filled, output_file& file) {
  if (!test.stil_frame.empty()) {
    return write_filled_stil(
        test.stil_frame, [&] { return filled.next_of_source(); }, file);
  }
  test_conditions conditions = test.conditions;
  conditions.protocol = filled.protocol();
  write_filled_stil(
      test.layout, conditions, {}, [&] { return filled.next(); }, file);
}

void run_decompress(const invocation& call) {
  const auto write = asks_for_stil(call) ? write_stil : write_cubes;
  const std::string& source = call.files.front();
  const compressed_test test = read_container(source);
  const std::string kind = apply_settings(call.given).decoder_kind;
  if (!kind.empty() && kind != test.kind) {
    throw input_error(source, fmt::format("was compressed with --decoder-kind {}", test.kind));
  }
  const std::string path = call.value("output");
  output_file file(path);
  applied_patterns filled(test);
  write(test, filled, file);
  filled.verify();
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
