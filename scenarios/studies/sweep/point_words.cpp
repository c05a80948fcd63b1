#include "scenarios/studies/sweep/point_words.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "compressor/base/units.hpp"

namespace scanfeed {
namespace {

std::string other_settings(const swept_point& point) {
  planned_point others = point.planned;
  std::erase_if(others.given, [](const auto& given) { return has_own_column(given.first); });
  return given_text(others);
}

}  // namespace

bool has_own_column(const std::string& key) { return key == "pins" || key == "chains"; }

std::string given_text(const planned_point& point) {
  std::string text;
  for (auto [key, value] : point.given) {
    std::replace(key.begin(), key.end(), '_', '-');
    text += fmt::format("{}{} {}", text.empty() ? "" : ", ", key, value);
  }
  return text;
}

std::string point_label(const swept_point& point) {
  const std::string others = other_settings(point);
  return fmt::format("{}, {}{}{}", counted(point.pins, "pin"), counted(point.chains, "chain"),
                     others.empty() ? "" : ", ", others);
}

std::string point_words(const swept_point& point) {
  const std::string others = other_settings(point);
  return fmt::format("{} and {}{}", counted(point.pins, "pin"), counted(point.chains, "chain"),
                     others.empty() ? "" : " (" + others + ")");
}

std::string rounded(double number) { return with_commas(std::llround(number)); }

std::string cost_text(double cost_per_die) {
  const double cost = 1e6 * cost_per_die;
  if (cost >= 1000 && cost < 1e18) return rounded(cost);
  int decimals = 2;
  for (double scaled = cost; scaled > 0 && scaled < 1; scaled *= 10) ++decimals;
  return fmt::format("{:.{}f}", cost, decimals);
}

}  // namespace scanfeed
