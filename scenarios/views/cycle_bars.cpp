#include "scenarios/views/cycle_bars.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "compressor/base/units.hpp"

namespace scanfeed {
namespace {

constexpr double least_labelled_percent = 9;

struct cycle_kind {
  std::string_view key;  // as in the JSON; the style sheet gives each its colour
  std::string_view words;
  std::uint64_t cycle_counts::*count;
};

constexpr std::array<cycle_kind, 6> cycle_kinds{{
    {"shifting", "shifting", &cycle_counts::shifting},
    {"capture", "capture and set-up", &cycle_counts::capture},
    {"table_load", "table load", &cycle_counts::table_load},
    {"waiting_for_pins", "waiting for pins", &cycle_counts::waiting_for_pins},
    {"waiting_for_decoder", "waiting for decoder", &cycle_counts::waiting_for_decoder},
    {"waiting_for_scan_out", "waiting for scan-out", &cycle_counts::waiting_for_scan_out},
}};

std::string parts_of(const cycle_counts& cycles) {
  std::string html;
  for (const cycle_kind& kind : cycle_kinds) {
    const std::uint64_t count = cycles.*kind.count;
    if (count == 0) continue;
    const double percent =
        100 * static_cast<double>(count) / static_cast<double>(cycles.shift_cycles);
    html += fmt::format(
        "<span class=\"{}\" style=\"width:{:.2f}%\" title=\"{}: {} ({:.1f}%)\">{}</span>", kind.key,
        percent, kind.words, counted(count, "cycle"), percent,
        percent < least_labelled_percent ? "" : fmt::format("{:.0f}%", percent));
  }
  return html;
}

}  // namespace

markup cycle_bars(const std::vector<cycle_bar>& bars) {
  std::string html;
  for (const cycle_bar& bar : bars) {
    html += fmt::format(
        "<div class=\"bar\" "
        "data-point=\"{}\"><p><span>{}</span><span>{}</span></p><div>{}</div></div>\n",
        bar.point, escaped(bar.label), escaped(bar.total), parts_of(bar.cycles));
  }
  html += "<ul class=\"legend\">\n";
  for (const cycle_kind& kind : cycle_kinds) {
    if (std::any_of(bars.begin(), bars.end(),
                    [&](const cycle_bar& bar) { return bar.cycles.*kind.count > 0; })) {
      html += fmt::format("<li><i class=\"{}\"></i>{}</li>\n", kind.key, kind.words);
    }
  }
  return {html + "</ul>\n"};
}

}  // namespace scanfeed
