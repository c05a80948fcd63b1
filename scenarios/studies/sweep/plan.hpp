#pragma once

#include <cstddef>
#include <map>
#include <string>
#include <utility>
#include <vector>

#include "scenarios/flow/input/test_input.hpp"
#include "scenarios/studies/sweep/grid.hpp"

namespace scanfeed {

struct planned_point {
  /// Scenario key and text of each setting that the sweep varies.
  std::vector<std::pair<std::string, std::string>> given;
  std::string command;  ///< the `scanfeed run` that gives the same figures
  /// Names the saved result. It follows from the release, the input and the settings.
  std::string key;
  std::size_t search = 0;  ///< the same for points that share a search; counts from 0

  bool operator==(const planned_point&) const = default;
};

/// All that is needed to put saved points together. It needs neither the input nor the settings.
struct sweep_plan {
  std::vector<std::string> files;
  std::string command;
  sweep_goals goals;
  std::vector<planned_point> points;
  std::size_t shards = 1;

  std::size_t searches() const;
  /// From 1 to `shards`. Points that share a search stay together.
  std::size_t shard_of(std::size_t point) const { return points[point].search % shards + 1; }
};

/// Throws input_error for standard input, a pipe or a device.
void need_rereadable(const std::string& path);

/// The input of a sweep's points, with the tables and maps that they name.
class sweep_inputs {
 public:
  /// Reads the files once for each way of reading them that the grid has, and keeps one.
  /// Throws input_error.
  explicit sweep_inputs(const sweep_grid& grid);

  const test_input& any() const { return kept_; }
  /// Changes when anything that the point reads does.
  std::string fingerprint_of(const given_settings& point) const;
  /// For one call in a worker. Throws input_error if what it has to read again has changed.
  test_input take(const given_settings& point);
  /// Throws input_error if a table or map that the point names has changed.
  void check_named_files(const given_settings& point) const;

 private:
  std::vector<std::string> files_;
  test_input kept_;
  std::string kept_reading_;
  std::map<std::string, std::string> by_reading_;
  std::map<std::string, std::string> by_path_;
};

/// Throws input_error for goals that do not fit together.
sweep_plan plan_sweep(const sweep_grid& grid, const sweep_inputs& inputs);

}  // namespace scanfeed
