#include <cmath>
#include <nlohmann/json.hpp>

#include "scenarios/studies/compare/compare_views.hpp"

namespace scanfeed {
namespace {

const char* timing(bool simulated) { return simulated ? "simulated" : "bound"; }

json result_json(const file_comparison& file, const method_result& result) {
  json out;
  out["file"] = file.file;
  out["method"] = result.method;
  out["bits"] = result.size.total_bits();
  out["rate"] = result.rate;
  out["original_bits"] = file.original_bits;
  out["stream_bits"] = result.size.stream_bits;
  out["table_bits"] = result.size.table_bits;
  out["parameters"] = json::object();
  for (const auto& [name, value] : result.parameters) out["parameters"][name] = value;
  out["verified"] = result.verified;
  out["smallest"] = result.smallest && !result.embeds;
  out["embeds"] = result.embeds;
  if (result.embeds) out["smallest_embedding"] = result.smallest;
  out["patterns_applied"] = result.patterns_applied;
  if (result.cost) {
    out["flip_flops"] = result.cost->flip_flops;
    out["decoder_area"] = std::llround(result.cost->area);
    out["within_area"] = result.within_area;
    out["pareto"] = result.pareto;
  }
  if (file.relaxed) {
    out["care_bits_before"] = file.relaxed->care_bits_before;
    out["care_bits_after"] = file.relaxed->care_bits_after;
  }
  if (result.time) {
    out["tester_cycles"] = result.time->tester_cycles;
    out["test_time_s"] = result.time->test_time_s;
    out["baseline_tester_cycles"] = file.baseline_tester_cycles.value();
    out["speedup"] = result.time->speedup;
    out["timing"] = timing(result.time->simulated);
    if (result.time->simulated) out["simulated_area"] = std::llround(result.time->simulated_area);
  }
  return out;
}

json table_json(const paper_table& table) {
  json out;
  out["table"] = table.number;
  for (const paper_row& row : table.rows) {
    json& line = out["rows"].emplace_back();
    line["file"] = row.file;
    line["original_bits"] = row.original_bits;
    for (std::size_t i = 0; i < row.rates.size(); ++i) line[table.columns[i].key] = row.rates[i];
  }
  for (const paper_column& column : table.columns) {
    out["means"][column.key] = column.mean;
    if (column.published_mean) out["paper_means"][column.key] = *column.published_mean;
  }
  return out;
}

}  // namespace

json as_json(const comparison& compared) {
  json out;
  for (const file_comparison& file : compared.files) {
    for (const method_result& result : file.results)
      out["results"].push_back(result_json(file, result));
  }
  for (const method_mean& mean : compared.means) {
    json& line = out["means"].emplace_back();
    line["method"] = mean.method;
    line["rate"] = mean.rate;
    line["smallest_on"] = mean.embeds ? 0 : mean.smallest_on;
    line["embeds"] = mean.embeds;
    if (mean.area) line["decoder_area"] = std::llround(*mean.area);
    if (!mean.speedup) continue;
    line["speedup"] = *mean.speedup;
    line["timing"] = timing(mean.simulated);
  }
  out["notes"] = compared.notes;
  out["warnings"] = compared.warnings;
  return out;
}

json as_json(const paper_tables& rebuilt) {
  json out;
  for (const paper_table& table : rebuilt.tables) out["tables"].push_back(table_json(table));
  out["notes"] = rebuilt.notes;
  out["warnings"] = rebuilt.warnings;
  return out;
}

}  // namespace scanfeed
