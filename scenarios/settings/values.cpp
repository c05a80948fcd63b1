#include "scenarios/settings/values.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <boost/algorithm/string/predicate.hpp>
#include <charconv>
#include <cmath>
#include <numeric>
#include <optional>
#include <vector>

#include "compressor/base/errors.hpp"
#include "compressor/base/limits.hpp"

namespace scanfeed {
namespace {

template <class Number>
std::optional<Number> number_in(std::string_view text) {
  Number value{};
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
  if (error != std::errc() || end != text.data() + text.size()) return std::nullopt;
  return value;
}

std::size_t edit_distance(std::string_view a, std::string_view b) {
  std::vector<std::size_t> row(b.size() + 1);
  std::iota(row.begin(), row.end(), 0);
  for (const char letter : a) {
    std::size_t diagonal = row[0]++;
    for (std::size_t j = 1; j <= b.size(); ++j) {
      const std::size_t replaced = diagonal + (letter == b[j - 1] ? 0 : 1);
      diagonal = row[j];
      row[j] = std::min({replaced, row[j] + 1, row[j - 1] + 1});
    }
  }
  return row.back();
}

}  // namespace

std::uint64_t whole_number(std::string_view text, std::uint64_t least, std::uint64_t most) {
  const auto value = number_in<std::uint64_t>(text);
  if (value && *value >= least && *value <= most) return *value;
  throw input_error(
      fmt::format("must be a whole number from {} to {}, not '{}'", least, most, text));
}

double real_number(std::string_view text, double least, double most) {
  const auto value = number_in<double>(text);
  if (value && *value >= least && *value <= most) return *value;
  throw input_error(fmt::format("must be a number from {} to {}, not '{}'", least, most, text));
}

std::uint64_t hertz_from_mhz(std::string_view text) {
  constexpr double mega = 1e6;
  return std::llround(
      mega * real_number(text, limits::slowest_clock_hz / mega, limits::fastest_clock_hz / mega));
}

double seconds_from(std::string_view text) {
  constexpr double longest_s = 1e9;
  // As an exponent, the unit adds no rounding of its own: 0.3ms is exactly 0.0003s.
  constexpr std::array<std::pair<std::string_view, std::string_view>, 6> exponents{
      {{"ms", "e-3"}, {"us", "e-6"}, {"µs", "e-6"}, {"ns", "e-9"}, {"s", ""}, {"", ""}}};
  const auto unit = std::find_if(exponents.begin(), exponents.end(),
                                 [&](const auto& each) { return text.ends_with(each.first); });
  std::string_view number = text.substr(0, text.size() - unit->first.size());
  if (number.ends_with(' ')) number.remove_suffix(1);
  const auto value = number_in<double>(fmt::format("{}{}", number, unit->second));
  if (value && *value >= 0 && *value <= longest_s) return *value;
  throw input_error(fmt::format("must be a time such as 2s, 1.5ms or 300us, not '{}'", text));
}

bool truth(std::string_view text) {
  return choice(text, std::array<std::string_view, 2>{"false", "true"}) == 1;
}

std::size_t choice(std::string_view text, std::span<const std::string_view> names) {
  const auto found = std::find_if(names.begin(), names.end(), [&](std::string_view name) {
    return boost::iequals(name, text);
  });
  if (found != names.end()) return found - names.begin();
  throw input_error(fmt::format("must be {} or {}, not '{}'",
                                fmt::join(names.first(names.size() - 1), ", "), names.back(),
                                text));
}

std::string suggestion(std::string_view word, std::span<const std::string> names) {
  std::size_t nearest = 3;
  std::string hint;
  for (const std::string& name : names) {
    const std::size_t distance = edit_distance(word, name);
    if (distance >= nearest) continue;
    nearest = distance;
    hint = fmt::format("; did you mean {}?", name);
  }
  return hint;
}

}  // namespace scanfeed
