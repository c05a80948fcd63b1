#include "scenarios/studies/sweep/analysis.hpp"

#include <algorithm>
#include <set>
#include <tuple>

#include "scenarios/flow/machine/machine.hpp"
#include "scenarios/kinds/kinds.hpp"
#include "scenarios/settings/command_text.hpp"

namespace scanfeed {
namespace {

constexpr double seconds_per_hour = 3600;

void add_area(swept_point& point) {
  point.area = point.added_area.value_or(point.decoder_area + point.compactor_area.value_or(0));
  point.budget = budget_for(point.circuit_area, point.cells, {.max_area = point.area_limit});
}

// A program that expects no responses leaves out the scan-out and the design's pins, so it gives
// only the least that a die needs.
void add_channels(swept_point& point) {
  const auto [all, responses, design] = point.channels.value_or(channel_count{});
  point.scan_out_channels = responses > 0 ? responses : std::max(point.out_pins, 1U);
  point.port_channels = design > 0 ? design : point.primary_pins;
  const std::uint64_t others = point.pins + point.scan_out_channels + design;
  point.control_channels =
      responses > 0 ? all - others : std::max(all, others + point.control_pins) - others;
}

void apply_goals(swept_point& point, const sweep_goals& goals) {
  point.channels_per_die =
      point.pins + point.scan_out_channels + point.control_channels + contacted_pins(point, goals);
  if (goals.max_time_s) point.meets_max_time = point.test_time_s <= *goals.max_time_s;
  if (!goals.channels) return;
  const std::uint64_t dies = *goals.channels / point.channels_per_die;
  point.dies_in_parallel = dies;
  point.dies_per_hour =
      static_cast<double>(dies) * seconds_per_hour / (point.test_time_s + goals.index_time_s);
  if (goals.cost_per_hour && dies > 0)
    point.cost_per_die = *goals.cost_per_hour / *point.dies_per_hour;
}

bool dominates(const swept_point& a, const swept_point& b) {
  return a.test_time_s <= b.test_time_s && a.pins <= b.pins && a.area <= b.area &&
         (a.test_time_s < b.test_time_s || a.pins < b.pins || a.area < b.area);
}

// The baseline of a point: its pins and chains, without decoder or compactor.
swept_point without_decoder(const swept_point& point, const sweep_result& result) {
  const control_pins controls{.unload = point.pins != point.chains,
                              .hold = point.out_pins > 0 && point.out_pins < point.chains};
  swept_point plain{{.pins = point.pins,
                     .out_pins = point.out_pins,
                     .control_pins = static_cast<unsigned>(pin_names(controls).size()),
                     .primary_pins = point.primary_pins,
                     .chains = point.chains,
                     .test_time_s = point.baseline_time_s,
                     .baseline_time_s = point.baseline_time_s,
                     .speedup = 1}};
  plain.scan_out_channels = point.scan_out_channels;
  plain.control_channels = plain.control_pins + (point.circuit_area ? 1 : 0);  // for test mode
  plain.port_channels = point.port_channels;
  plain.area = point.area - point.decoder_area - point.compactor_area.value_or(0);
  plain.decoder_kind = kind_without_decoder().traits.name;
  plain.budget = point.budget;
  plain.planned.command = plain_scan_command(point.planned.command, result.files);
  apply_goals(plain, result.goals);
  return plain;
}

using point_list = std::vector<const swept_point*>;

void keep_fewest_pins(point_list& points) {
  const unsigned fewest = std::ranges::min(points, {}, &swept_point::pins)->pins;
  std::erase_if(points, [&](const swept_point* each) { return each->pins > fewest; });
}

// A time per die where the tester's channels are shared, and else the test time.
double time_cost(const swept_point* point) {
  return point->dies_per_hour ? 1 / *point->dies_per_hour : point->test_time_s;
}

// Null if none meets the goals.
const swept_point* best_among(point_list points, const sweep_goals& goals) {
  std::erase_if(points, [](const swept_point* each) {
    return !each->meets_max_time.value_or(true) || each->dies_in_parallel == 0U;
  });
  if (points.empty()) return nullptr;
  if (!goals.max_time_s || goals.channels) {
    const double enough = (1 + time_tolerance) * time_cost(std::ranges::min(points, {}, time_cost));
    std::erase_if(points, [&](const swept_point* each) { return time_cost(each) > enough; });
  }
  keep_fewest_pins(points);
  return std::ranges::min(points, {}, [](const swept_point* each) {
    return std::tuple(each->area, time_cost(each), each->channels_per_die);
  });
}

void recommend(sweep_result& result) {
  std::vector<swept_point> baselines;
  point_list all;
  for (const swept_point& point : result.points) {
    all.push_back(&point);
    // A point without a decoder stands for itself.
    if (kind_named(point.decoder_kind).traits.expands)
      baselines.push_back(without_decoder(point, result));
  }
  for (const swept_point& plain : baselines) all.push_back(&plain);
  const swept_point* unlimited = best_among(all, result.goals);
  std::erase_if(all, [](const swept_point* each) { return each->is_over_area(); });
  const swept_point* best = best_among(all, result.goals);
  if (best == nullptr) best = unlimited;
  if (best == nullptr) return;

  if (unlimited->is_over_area()) result.best_at_any_area = unlimited - result.points.data();
  if (best->number == 0) {
    result.plain_scan = *best;
  } else {
    result.recommended = best - result.points.data();
  }
}

void compare_points(sweep_result& result) {
  std::vector<swept_point>& points = result.points;
  for (swept_point& point : points) {
    point.pareto = std::none_of(points.begin(), points.end(),
                                [&](const swept_point& other) { return dominates(other, point); });
  }
  result.fastest = std::ranges::min_element(points, is_faster) - points.begin();
  const double nearly_as_fast = points[result.fastest].test_time_s * (1 + time_tolerance);
  const auto knee_rank = [&](const swept_point& point) {
    return std::tuple(point.test_time_s > nearly_as_fast, point.pins, point.test_time_s, point.area,
                      point.channels_per_die);
  };
  result.knee = std::ranges::min_element(points, {}, knee_rank) - points.begin();
  recommend(result);
}

}  // namespace

std::uint64_t contacted_pins(const swept_point& point, const sweep_goals& goals) {
  return goals.contacted_pins ? std::min<std::uint64_t>(point.port_channels, *goals.contacted_pins)
                              : point.port_channels;
}

bool is_faster(const swept_point& a, const swept_point& b) {
  return std::tie(a.test_time_s, a.pins, a.area, a.channels_per_die) <
         std::tie(b.test_time_s, b.pins, b.area, b.channels_per_die);
}

sweep_result analyse(const sweep_plan& plan, std::vector<saved_point> saved) {
  sweep_result result{plan.files, plan.command, plan.goals};
  std::set<std::string> warned;
  for (std::size_t place = 0; place < saved.size(); ++place) {
    saved_point& each = saved[place];
    if (!each.figures) {
      result.infeasible.push_back({place + 1, plan.points[place], std::move(each.reason)});
      continue;
    }
    result.points.push_back(
        {std::move(*each.figures), place + 1, plan.points[place], std::move(each.run_json)});
    add_area(result.points.back());
    add_channels(result.points.back());
    apply_goals(result.points.back(), plan.goals);
    const std::string area_limit = budget_text(result.points.back().budget);
    for (const std::string& warning : result.points.back().warnings) {
      // The marks tell which points are too large, which a warning for all could not.
      if (warning.starts_with("the decoder") && warning.find(area_limit) != std::string::npos)
        continue;
      if (warned.insert(warning).second) result.warnings.push_back(warning);
    }
  }
  if (!result.points.empty()) compare_points(result);
  return result;
}

}  // namespace scanfeed
