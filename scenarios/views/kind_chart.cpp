#include "scenarios/views/kind_chart.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "compressor/base/units.hpp"
#include "scenarios/kinds/kinds.hpp"
#include "scenarios/views/html/chart.hpp"

namespace scanfeed {

markup kind_chart(std::vector<kind_point> points, double area_limit) {
  std::ranges::stable_sort(
      points, {}, [](const kind_point& each) { return std::pair(each.area, each.time_s); });
  const auto place_of = [](const kind_point& each) {
    return position{area_shown(each.area), each.time_s};
  };
  std::vector<double> areas{area_limit};
  std::vector<double> times;
  for (const kind_point& each : points) {
    areas.push_back(place_of(each).x);
    times.push_back(each.time_s);
  }
  chart drawing(axis::fitting("Area in gate equivalents", areas, short_number),
                axis::fitting("Test time", times, time_text));
  drawing.upright_rule(area_limit, "limit");

  const std::span<const std::string_view> kinds = decoder_kind_names();
  for (std::size_t index = 0; index < kinds.size(); ++index) {
    const std::size_t series = index % most_series;
    std::vector<position> front;
    for (const kind_point& each : points) {
      const bool gains = front.empty() || each.time_s < front.back().y;
      if (each.kind == kinds[index] && gains) front.push_back(place_of(each));
    }
    if (front.empty()) continue;
    drawing.line(series, front);
    drawing.legend(series, kinds[index]);
    for (const kind_point& each : points) {
      if (each.kind != kinds[index]) continue;
      drawing.mark(series, place_of(each), each.number,
                   fmt::format("{}: {}, {} GE", each.label, time_text(each.time_s),
                               with_commas(std::llround(each.area))));
      if (each.is_recommended) drawing.ring(place_of(each));
    }
  }
  return drawing.finish("Test time against area, for each kind of decoder");
}

}  // namespace scanfeed
