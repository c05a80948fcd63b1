#pragma once

#include <algorithm>
#include <string>
#include <vector>

#include "scenarios/views/html/html.hpp"

namespace scanfeed {

struct kind_point {
  std::string kind;
  double area = 0;
  double time_s = 0;
  std::size_t number = 0;  ///< of its row in the page's table
  std::string label;
  bool is_recommended = false;
};

/// Bare wires have no area, which a logarithmic axis cannot show.
inline double area_shown(double area) { return std::max(area, 10.0); }

/// Test time against area, with a series for each kind of decoder. A line joins the points that no
/// other of their kind beats in both. There must be a point.
markup kind_chart(std::vector<kind_point> points, double area_limit);

}  // namespace scanfeed
