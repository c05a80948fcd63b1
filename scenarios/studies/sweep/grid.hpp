#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "scenarios/settings/setting_table.hpp"

namespace scanfeed {

/// Every combination of the values that the settings of a run were given.
class sweep_grid {
 public:
  /// Expands lists and ranges. Throws input_error for a bad value, for a list where none can stand,
  /// and for more than most_sweep_points points.
  sweep_grid(std::vector<std::string> files, given_settings given);

  const std::vector<std::string>& files() const { return files_; }
  /// With each value of a list as a text of its own.
  const given_settings& given() const { return given_; }
  /// The settings with several values, in the order of their table. The last changes fastest.
  const std::vector<std::string>& axes() const { return axes_; }

  std::size_t size() const { return size_; }
  /// One text a setting.
  given_settings point(std::size_t index) const;

 private:
  std::vector<std::string> files_;
  given_settings given_;
  std::vector<std::string> axes_;
  std::size_t size_ = 1;
};

/// Those of a point's settings that its input depends on.
given_settings input_settings(given_settings point);

/// Those of a point's settings that its search depends on. Points for which these are the same get
/// the same tables, provided that the tables fit their machine.
given_settings search_settings(given_settings point, std::size_t sets);

}  // namespace scanfeed
