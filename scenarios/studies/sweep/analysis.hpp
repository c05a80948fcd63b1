#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "scenarios/flow/machine/area_budget.hpp"
#include "scenarios/studies/sweep/folder.hpp"

namespace scanfeed {

/// A point that works, and how it compares with the others.
struct swept_point : point_figures {
  std::size_t number = 0;  ///< its place in the plan, from 1
  planned_point planned;
  std::string run_json;
  double area = 0;  ///< all that is added
  area_budget budget;
  /// No other point is as good in test time, pins and area, and better in one of them.
  bool pareto = false;
  /// Its data pins and these make the channels of a die. They are those of its program, where that
  /// has them. Behind an assumed compactor there is one scan-out pin.
  std::uint64_t scan_out_channels = 0;
  std::uint64_t control_channels = 0;
  std::uint64_t port_channels = 0;  ///< if all ports are contacted
  std::uint64_t channels_per_die = 0;

  // Each is there if the goals ask for it.
  std::optional<bool> meets_max_time;
  std::optional<std::uint64_t> dies_in_parallel;
  std::optional<double> dies_per_hour;
  std::optional<double> cost_per_die;  ///< none where not one die fits the tester

  /// A baseline is always a candidate, whatever its chains take.
  bool is_over_area() const { return number != 0 && area > static_cast<double>(budget.limit); }
};

struct infeasible_point {
  std::size_t number = 0;
  planned_point planned;
  std::string reason;
};

struct sweep_result {
  std::vector<std::string> files;
  std::string command;
  sweep_goals goals;
  std::vector<swept_point> points;
  std::vector<infeasible_point> infeasible;
  std::vector<std::string> warnings;  ///< of all points, each once

  // Places in `points`. The first two mean nothing if there are no points.
  std::size_t fastest = 0;
  /// The fastest point with the fewest pins that come within time_tolerance of the fastest of all.
  std::size_t knee = 0;
  /// docs/sweeps.md gives the rule. At most one of these two is there.
  std::optional<std::size_t> recommended;
  std::optional<swept_point> plain_scan;  ///< the baseline of a point, as a point with number 0
  /// What the rule would choose without an area limit, if that is over the limit.
  std::optional<std::size_t> best_at_any_area;

  /// Null if nothing meets the goals.
  const swept_point* choice() const {
    return recommended ? &points[*recommended] : plain_scan ? &*plain_scan : nullptr;
  }
};

/// `saved` has an entry for each point of the plan.
sweep_result analyse(const sweep_plan& plan, std::vector<saved_point> saved);

/// The primary pins that take a channel of the tester.
std::uint64_t contacted_pins(const swept_point& point, const sweep_goals& goals);

/// Shorter in time; between equals, cheaper.
bool is_faster(const swept_point& a, const swept_point& b);

}  // namespace scanfeed
