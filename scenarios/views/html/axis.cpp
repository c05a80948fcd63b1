#include "scenarios/views/html/axis.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numbers>

#include "compressor/base/units.hpp"

namespace scanfeed {
namespace {

constexpr double most_steps = 5;
constexpr double logarithmic_from_ratio = 8;
constexpr double decades_only_from_ratio = 500;
constexpr double least_tick_gap = 0.07;

// By its series, since the last digit of std::log differs between processors.
double logarithm(double value) {
  int exponent = 0;
  const double fraction = std::frexp(value, &exponent);
  const double ratio = (fraction - 1) / (fraction + 1);
  double sum = exponent * std::numbers::ln2;
  double power = ratio;
  for (int odd = 1; odd < 24; odd += 2, power *= ratio * ratio) sum += 2 * power / odd;
  return sum;
}

// 1, 2 and 5 times each power of ten that a figure of ours can have.
std::vector<double> round_numbers(bool decades_only = false) {
  std::vector<double> numbers;
  for (int exponent = -15; exponent <= 24; ++exponent) {
    for (const int digit : {1, 2, 5}) {
      if (digit == 1 || !decades_only)
        numbers.push_back(std::stod(fmt::format("{}e{}", digit, exponent)));
    }
  }
  return numbers;
}

double round_step(double most) {
  const std::vector<double> numbers = round_numbers();
  return *std::lower_bound(numbers.begin(), numbers.end() - 1, most / most_steps);
}

}  // namespace

std::string short_number(double number) {
  std::string text = with_unit(number, "");
  std::erase(text, ' ');
  return number < 1 ? fmt::format("{:.3g}", number) : text;
}

double logarithmic_share(double value, double first, double last) {
  return first == last ? 0 : logarithm(value / first) / logarithm(last / first);
}

axis::axis(std::string title, double first, double last, bool logarithmic, labeller label)
    : title_(std::move(title)),
      first_(first),
      last_(last),
      logarithmic_(logarithmic),
      label_(std::move(label)) {}

axis axis::from_zero(std::string title, double most, labeller label) {
  if (most <= 0) most = 1;
  const double step = round_step(most);
  return up_to(std::move(title), std::ceil(most / step) * step, std::move(label));
}

axis axis::up_to(std::string title, double most, labeller label) {
  axis made(std::move(title), 0, most, false, std::move(label));
  constexpr double rounding = 1e-9;
  const double step = round_step(most * (1 - rounding));
  for (int steps = 0; steps <= most_steps && steps <= most / step + rounding; ++steps) {
    made.ticks_.push_back(steps * step);
  }
  return made;
}

axis axis::fitting(std::string title, const std::vector<double>& values, labeller label) {
  const auto [least, most] = std::minmax_element(values.begin(), values.end());
  if (*least <= 0 || *most < *least * logarithmic_from_ratio) {
    return from_zero(std::move(title), *most, std::move(label));
  }
  const std::vector<double> numbers = round_numbers(*most > *least * decades_only_from_ratio);
  const auto first = std::upper_bound(numbers.begin() + 1, numbers.end(), *least) - 1;
  const auto last = std::lower_bound(numbers.begin(), numbers.end() - 1, *most);
  axis made(title + " (log scale)", *first, *last, true, std::move(label));
  made.ticks_.assign(first, last + 1);
  return made;
}

axis axis::at_values(std::string title, const std::vector<double>& values) {
  constexpr double margin = 1.15;
  axis made(std::move(title), values.front() / margin, values.back() * margin, true,
            [](double value) { return fmt::format("{:.0f}", value); });
  if (values.size() > 1) made.title_ += " (log scale)";
  for (const double value : values) {
    if (made.ticks_.empty() ||
        made.share(value) - made.share(made.ticks_.back()) > least_tick_gap) {
      made.ticks_.push_back(value);
    }
  }
  return made;
}

double axis::share(double value) const {
  return logarithmic_ ? logarithmic_share(value, first_, last_)
                      : (value - first_) / (last_ - first_);
}

}  // namespace scanfeed
