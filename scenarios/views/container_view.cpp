#include "scenarios/views/container_view.hpp"

#include <fmt/format.h>

#include <nlohmann/json.hpp>

#include "compressor/base/units.hpp"
#include "compressor/table/table_code.hpp"
#include "scenarios/settings/values.hpp"
#include "scenarios/views/terminal.hpp"
#include "scenarios/views/text/text_page.hpp"

namespace scanfeed {
namespace {

json segment_json(const applied_test& test, unsigned decoder, std::size_t index) {
  const std::span<const segment> segments = segments_of(*test.codes[decoder]);
  const segment& shown = segments[index];
  const code_table& table = shown.table;
  const std::vector<std::uint64_t> uses = entry_uses(shown);
  json out{{"decoder", decoder},
           {"patterns", shown.patterns},
           {"block", table.block_bits()},
           {"framing", name_of(shown.frame, framing_names)}};
  for (unsigned entry = 0; entry < table.size(); ++entry) {
    out["table"].push_back({{"vector", table.entries()[entry].vector.text(table.block_bits())},
                            {"codeword", table.codeword_text(entry)},
                            {"uses", uses[entry]}});
  }
  out["table_image"] = segment_image(segments, index, test.loads().slices).text();
  out["stream"] = shown.stream.text();
  return out;
}

json segments_json(const applied_test& test) {
  json all = json::array();
  for (unsigned decoder = 0; decoder < test.decoders(); ++decoder) {
    const decoder_code& code = *test.codes[decoder];
    for (std::size_t index = 0; index < segments_of(code).size(); ++index) {
      all.push_back(segment_json(test, decoder, index));
    }
    if (!segments_of(code).empty()) continue;
    all.push_back({{"decoder", decoder},
                   {"patterns", test.loads().loads},
                   {"stream", code.program().text()}});
  }
  return all;
}

}  // namespace

json container_json(const compression_summary& summary, const applied_test& test, bool bits) {
  json out{{"format", "container"}, {"version", test.version}};
  out.update(as_json(summary));
  out["pins"] = test.made_for.pins ? json(*test.made_for.pins) : nullptr;
  if (!bits) return out;
  json segments = segments_json(test);
  for (const char* key : {"block", "framing", "table", "table_image", "stream"}) {
    out[key] = segments.front()[key];
  }
  if (segments.size() > 1) out["segments"] = std::move(segments);
  return out;
}

std::string container_text(const compression_summary& summary, const applied_test& test,
                           bool bits) {
  if (!bits) return as_text(summary);
  text_page page;
  for (json& each : segments_json(test)) {
    const bool has_table = each.contains("table");
    page.heading(fmt::format("{} of decoder {} for {}", has_table ? "Table" : "Stream",
                             each["decoder"].get<unsigned>(),
                             counted(each["patterns"], "pattern")));
    for (const json& entry : each["table"]) {
      page.row(
          entry["codeword"].get<std::string>(),
          fmt::format("{} {}", entry["vector"].get<std::string>(), counted(entry["uses"], "use")));
    }
    if (has_table) page.row("image", each["table_image"].get<std::string>());
    page.row("stream", each["stream"].get<std::string>());
  }
  return as_text(summary) + "\n" + page.text();
}

}  // namespace scanfeed
