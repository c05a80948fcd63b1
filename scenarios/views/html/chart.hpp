#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "scenarios/views/html/axis.hpp"
#include "scenarios/views/html/html.hpp"

namespace scanfeed {

struct position {
  double x = 0;
  double y = 0;
};

/// Each series has a colour and a shape of its own, so that neither has to be told apart.
inline constexpr std::size_t most_series = 6;
/// Beside those: the grey, hollow series of what is drawn for comparison.
inline constexpr std::size_t muted_series = most_series;

/// An SVG chart with a legend. What is drawn later lies on top.
class chart {
 public:
  chart(axis x, axis y) : x_(std::move(x)), y_(std::move(y)) {}

  void line(std::size_t series, const std::vector<position>& through);
  /// The same, filled down to the axis.
  void area(std::size_t series, const std::vector<position>& through);
  /// `point` is the number of the sweep's point that it shows.
  void mark(std::size_t series, position at, std::size_t point, std::string_view tip);
  /// Names a mark, where there is room beside the marks and the labels so far.
  void label(position at, std::string_view text);
  void ring(position around);
  void upright_rule(double x, std::string_view label);
  void level_rule(double y, std::string_view label);
  void legend(std::size_t series, std::string_view label);

  markup finish(std::string_view description) const;

 private:
  struct box {
    double left, top, right, bottom;
  };

  double left_of(double x) const;
  double top_of(double y) const;
  std::string corners(const std::vector<position>& through) const;
  std::string frame() const;

  axis x_;
  axis y_;
  std::string drawn_;
  std::string legend_;
  std::vector<box> taken_;
  bool has_ring_ = false;
};

}  // namespace scanfeed
