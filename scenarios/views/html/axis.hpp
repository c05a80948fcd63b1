#pragma once

#include <functional>
#include <string>
#include <vector>

namespace scanfeed {

/// Places values along one side of a chart, and chooses the ticks.
class axis {
 public:
  using labeller = std::function<std::string(double)>;

  /// From zero to a round number, which is at least `most`.
  static axis from_zero(std::string title, double most, labeller label);
  /// From zero to exactly `most`.
  static axis up_to(std::string title, double most, labeller label);
  /// For positive values: logarithmic if they lie far apart, and else from zero.
  static axis fitting(std::string title, const std::vector<double>& values, labeller label);
  /// Logarithmic, with ticks at as many of these rising, positive whole numbers as have room.
  static axis at_values(std::string title, const std::vector<double>& values);

  /// 0 at the start of the axis and 1 at its end.
  double share(double value) const;
  const std::string& title() const { return title_; }
  const std::vector<double>& ticks() const { return ticks_; }
  std::string label(double value) const { return label_(value); }

 private:
  axis(std::string title, double first, double last, bool logarithmic, labeller label);

  std::string title_;
  double first_;
  double last_;
  bool logarithmic_;
  labeller label_;
  std::vector<double> ticks_;
};

/// For a tick: "25k".
std::string short_number(double number);

/// Where a positive value lies between two others on a logarithmic scale; 0 if they are the same.
double logarithmic_share(double value, double first, double last);

}  // namespace scanfeed
