#include "scenarios/settings/value_list.hpp"

#include <fmt/format.h>

#include <filesystem>
#include <optional>
#include <set>

#include "compressor/base/errors.hpp"

namespace scanfeed {
namespace {

// Ranges count in millionths, so that steps such as 0.1 MHz add up without rounding.
using millionths = __uint128_t;
constexpr std::size_t most_decimals = 6;
constexpr std::uint64_t one = 1'000'000;
constexpr std::size_t most_whole_digits = 19;

std::optional<millionths> decimal(std::string_view text) {
  const std::string_view whole = text.substr(0, text.find('.'));
  std::string fraction(text.substr(std::min(text.size(), whole.size() + 1)));
  if (whole.empty() || whole.size() > most_whole_digits || fraction.size() > most_decimals)
    return {};
  fraction.resize(most_decimals, '0');
  millionths value = 0;
  for (const char digit : std::string(whole) + fraction) {
    if (digit < '0' || digit > '9') return {};
    value = 10 * value + static_cast<unsigned>(digit - '0');
  }
  return value;
}

std::string decimal_text(millionths value) {
  std::string text = fmt::format("{}.{:06}", static_cast<std::uint64_t>(value / one),
                                 static_cast<std::uint64_t>(value % one));
  text.erase(text.find_last_not_of('0') + 1);
  if (text.ends_with('.')) text.pop_back();
  return text;
}

[[noreturn]] void refuse_length() {
  throw input_error(fmt::format("has more than {} values, the most points that a sweep may have",
                                most_sweep_points));
}

std::vector<std::string> range_values(std::string_view range) {
  const std::string_view ends = range.substr(0, range.find(':'));
  std::string_view stride = ends == range ? "1" : range.substr(ends.size() + 1);
  const bool multiplies = stride.starts_with('x');
  stride.remove_prefix(multiplies ? 1 : 0);
  const std::size_t dots = ends.find("..");
  const auto first = decimal(ends.substr(0, dots));
  const auto last = dots == ends.npos ? std::nullopt : decimal(ends.substr(dots + 2));
  const auto step = decimal(stride);
  const bool grows = first && step && (multiplies ? *first > 0 && *step > one : *step > 0);
  if (!grows || !last || *last < *first || (multiplies && *step % one != 0)) {
    throw input_error(fmt::format(
        "must be a rising range such as 1..8, 10..50:10 or 8..256:x2, not '{}'", range));
  }
  std::vector<std::string> values;
  for (millionths value = *first; value <= *last;) {
    if (values.size() == most_sweep_points) refuse_length();
    values.push_back(decimal_text(value));
    if (multiplies && value > *last / (*step / one)) break;
    value = multiplies ? value * (*step / one) : value + *step;
  }
  return values;
}

std::vector<std::string> items_of(std::string_view text) {
  std::vector<std::string> items(1);
  for (std::size_t i = 0; i < text.size(); ++i) {
    if (text[i] == ',') {
      items.emplace_back();
    } else if (text[i] != ' ' || items.size() == 1 || !items.back().empty()) {
      if (text.substr(i).starts_with("\\,")) ++i;
      items.back() += text[i];
    }
  }
  return items;
}

}  // namespace

std::vector<std::string> listed_values(const setting& known,
                                       const std::vector<std::string>& texts) {
  std::vector<std::string> values;
  std::set<std::string> seen;
  const auto add = [&](const std::string& value) {
    if (seen.insert(value).second) values.push_back(value);
    if (values.size() > most_sweep_points) refuse_length();
  };
  for (const std::string& text : texts) {
    std::error_code error;
    const bool is_file = known.is_path && std::filesystem::exists(text, error);
    for (const std::string& item : is_file ? std::vector{text} : items_of(text)) {
      const bool is_range = !known.is_path && item.find("..") != item.npos;
      for (const std::string& value : is_range ? range_values(item) : std::vector{item}) add(value);
    }
  }
  return values;
}

std::string list_text(const std::vector<std::string>& values) {
  std::string text;
  for (const std::string& value : values) {
    if (!text.empty()) text += ',';
    for (const char letter : value) text += letter == ',' ? "\\," : std::string(1, letter);
  }
  return text;
}

}  // namespace scanfeed
