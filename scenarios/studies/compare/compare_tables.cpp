#include "scenarios/studies/compare/compare_tables.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "compressor/base/units.hpp"
#include "scenarios/studies/compare/set_names.hpp"

namespace scanfeed {
namespace {

constexpr std::size_t most_files_side_by_side = 8;

table_cell speedup_cell(double speedup, bool simulated) {
  const char* bound = simulated ? "" : "≤ ";
  return figure(speedup < 0.01 ? fmt::format("{}{:.1e}", bound, speedup)
                               : fmt::format("{}{:.2f}", bound, speedup));
}

table_cell area_cell(double area, bool within_area) {
  return figure((within_area ? "" : "! ") + area_text(area));
}

std::vector<table_cell> time_cells(const method_time& time) {
  const std::string bound = time.simulated ? "" : "≥ ";
  return {figure(bound + with_commas(time.tester_cycles)),
          figure(bound + time_text(time.test_time_s)), speedup_cell(time.speedup, time.simulated)};
}

cell_rows result_rows(const file_comparison& file, bool embedding) {
  cell_rows rows = {{{"method"}, {"bits"}, {"in table"}, {"rate %"}, {"flip-flops"}, {"GE"}}};
  const auto add = [&](const std::vector<table_cell>& cells) {
    rows.back().insert(rows.back().end(), cells.begin(), cells.end());
  };
  if (file.baseline_tester_cycles) add({{"tester cycles"}, {"test time"}, {"speedup"}});
  if (file.baseline_tester_cycles && !embedding) add({{"simulated GE"}});
  if (embedding) add({{"patterns"}});
  add({{"parameters"}});
  for (const method_result& result : file.results) {
    if (result.embeds != embedding) continue;
    rows.push_back({{result.method},
                    figure(with_commas(result.size.total_bits())),
                    figure(with_commas(result.size.table_bits)),
                    rate_cell(result.rate, result.smallest),
                    figure(result.cost ? with_commas(result.cost->flip_flops) : ""),
                    result.cost ? area_cell(result.cost->area, result.within_area) : figure("")});
    if (const auto& time = result.time) {
      add(time_cells(*time));
      if (!embedding) add({figure(time->simulated ? area_text(time->simulated_area) : "")});
    }
    if (embedding) add({figure(with_commas(result.patterns_applied))});
    add({{parameter_text(result.parameters)}});
  }
  return rows;
}

template <class OfResult, class OfMean>
cell_rows matrix(const comparison& compared, bool embedding, OfResult of_result, OfMean of_mean) {
  const bool side_by_side = compared.files.size() <= most_files_side_by_side;
  cell_rows rows;
  const auto add_row = [&](std::string label, const auto& items, auto cell_of) {
    rows.push_back({{std::move(label)}});
    for (const auto& item : items) {
      if (item.embeds == embedding) rows.back().push_back(cell_of(item));
    }
  };
  add_row(side_by_side ? "method" : "file", compared.means,
          [](const method_mean& mean) { return table_cell{mean.method}; });
  const std::vector<std::string> labels = labels_of(compared.files);
  for (std::size_t i = 0; i < labels.size(); ++i) {
    add_row(labels[i], compared.files[i].results, of_result);
  }
  add_row("mean", compared.means, of_mean);
  return side_by_side ? transposed(rows) : rows;
}

void add_summaries(std::vector<titled_rows>& tables, const comparison& compared, bool embedding) {
  const auto add = [&](const std::string& title, auto of_result, auto of_mean) {
    tables.push_back({title + (embedding ? ", of the schemes that embed the cubes" : ""),
                      matrix(compared, embedding, of_result, of_mean)});
  };
  const auto rate = [](const auto& item) { return rate_cell(item.rate, item.smallest); };
  add("Compression rate in percent", rate, rate);
  if (compared.means.front().speedup) {
    add(
        "Speedup over no decoder",
        [](const method_result& result) {
          const method_time& time = result.time.value();
          return speedup_cell(time.speedup, time.simulated);
        },
        [](const method_mean& mean) { return speedup_cell(mean.speedup.value(), mean.simulated); });
  }
  add(
      "Rough area in gate equivalents",
      [](const method_result& result) {
        return result.cost ? area_cell(result.cost->area, result.within_area) : figure("");
      },
      [](const method_mean& mean) {
        return mean.area ? area_cell(*mean.area, mean.within_area) : figure("");
      });
  if (!embedding) return;
  add(
      "Patterns applied",
      [](const method_result& result) { return figure(with_commas(result.patterns_applied)); },
      [](const method_mean&) { return figure(""); });
}

}  // namespace

table_cell rate_cell(double rate, bool stands_out) {
  return figure(fmt::format("{:.1f}", rate), stands_out);
}

std::string area_text(double area) { return with_commas(std::llround(area)); }

std::string parameter_text(const std::vector<scheme_parameter>& parameters) {
  std::string text;
  for (const auto& [name, value] : parameters) {
    if (value == 0 && !name.ends_with("_order")) continue;
    const bool is_switch = name == "inverted" || name == "difference" || name == "pattern_framing";
    text += (text.empty() ? "" : ", ") + (is_switch ? name : fmt::format("{} {}", name, value));
  }
  std::replace(text.begin(), text.end(), '_', ' ');
  return text;
}

std::vector<titled_rows> file_tables(const file_comparison& file) {
  std::string title = fmt::format("File {}: {}", file.file, counted(file.original_bits, "bit"));
  if (const auto& relaxed = file.relaxed) {
    title +=
        fmt::format(", relaxed from {} care bits to {}", with_commas(relaxed->care_bits_before),
                    with_commas(relaxed->care_bits_after));
  }
  if (file.baseline_tester_cycles) {
    title += fmt::format(", {} without a decoder",
                         counted(*file.baseline_tester_cycles, "tester cycle"));
  }
  const std::string apart =
      fmt::format("schemes that embed its {} in a longer sequence", counted(file.patterns, "cube"));
  const cell_rows exact = result_rows(file, false);
  const cell_rows embedding = result_rows(file, true);
  if (embedding.size() == 1) return {{title, exact}};
  if (exact.size() == 1) return {{title + ". The " + apart, embedding}};
  return {{title, exact}, {"The " + apart, embedding}};
}

std::vector<titled_rows> summary_tables(const comparison& compared) {
  std::vector<titled_rows> tables;
  for (const bool embedding : {false, true}) {
    if (std::any_of(compared.means.begin(), compared.means.end(),
                    [&](const method_mean& mean) { return mean.embeds == embedding; })) {
      add_summaries(tables, compared, embedding);
    }
  }
  return tables;
}

std::string winners_text(const comparison& compared, bool embedding) {
  std::string names;
  for (const method_mean& mean : compared.means) {
    if (mean.smallest_on == 0 || mean.embeds != embedding) continue;
    names += (names.empty() ? "" : ", ") + mean.method;
    if (compared.files.size() > 1) names += " on " + counted(mean.smallest_on, "file");
  }
  if (names.empty()) return names;
  return fmt::format("Fewest bits{}: {}.", embedding ? " by embedding" : "", names);
}

}  // namespace scanfeed
