#include "scenarios/studies/sweep/verdict.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "compressor/base/units.hpp"
#include "scenarios/studies/sweep/point_words.hpp"

namespace scanfeed {
namespace {

std::string why_none(const sweep_result& result) {
  if (result.points.empty()) return "No point of this sweep can work.";
  const sweep_goals& goals = result.goals;
  const swept_point& fastest = result.points[result.fastest];
  if (!fastest.meets_max_time.value_or(true)) {
    return fmt::format("No point meets {}: the fastest, {}, takes {}.",
                       time_text(*goals.max_time_s), point_words(fastest),
                       time_text(fastest.test_time_s));
  }
  std::uint64_t fewest = fastest.channels_per_die;
  for (const swept_point& point : result.points) {
    if (point.meets_max_time.value_or(true)) fewest = std::min(fewest, point.channels_per_die);
  }
  return fmt::format("No point{} fits a tester with {}: a die needs at least {}.",
                     goals.max_time_s ? " that meets " + time_text(*goals.max_time_s) : "",
                     counted(goals.channels.value_or(0), "channel"), with_commas(fewest));
}

std::string knee_words(const sweep_result& result, unsigned most_pins) {
  const swept_point& knee = result.points[result.knee];
  if (knee.pins < most_pins) {
    return fmt::format("The knee is at {} ({}): more pins, up to {}, gain {:.0f}% at most.",
                       counted(knee.pins, "pin"), time_text(knee.test_time_s), most_pins,
                       100 * time_tolerance);
  }
  return fmt::format(
      "The test is shortest with {} pins ({}), the most that were tried, so the knee is there or "
      "beyond.",
      knee.pins, time_text(knee.test_time_s));
}

// What the area limit kept out, or let through because nothing else meets the goals.
std::string area_words(const sweep_result& result, const swept_point& larger) {
  const std::string limit = budget_text(larger.budget);
  if (result.recommended && result.points[*result.recommended].is_over_area()) {
    return fmt::format("That takes {} GE. Nothing within {} meets the goals.", rounded(larger.area),
                       limit);
  }
  return fmt::format(
      "The area limit is {}. Without it the choice would be {}, which takes {} and {} GE. "
      "--max-area "
      "sets another limit, and `scanfeed advise` searches within one.",
      limit, point_words(larger), time_text(larger.test_time_s), rounded(larger.area));
}

}  // namespace

std::string recommendation(const sweep_result& result) {
  const swept_point* chosen = result.choice();
  if (chosen == nullptr) return why_none(result);
  const sweep_goals& goals = result.goals;
  const swept_point& best = *chosen;
  const std::string advice =
      fmt::format("Use {}{}: the test takes {}", result.plain_scan ? "no decoder, with " : "",
                  point_words(best), time_text(best.test_time_s));
  if (goals.channels) {
    return fmt::format(
        "{}, and {} test {} at a time, {} an hour{}. No point within the area{} tests {:.0f}% "
        "more.",
        advice, counted(*goals.channels, "channel"), counted(*best.dies_in_parallel, "die"),
        rounded(*best.dies_per_hour),
        best.cost_per_die ? ", at a cost of " + cost_text(*best.cost_per_die) + " for a million"
                          : "",
        goals.max_time_s ? " and " + time_text(*goals.max_time_s) : "", 100 * time_tolerance);
  }
  if (goals.max_time_s) {
    return fmt::format("{}, and no point{} meets {} with fewer pins.", advice,
                       result.best_at_any_area && !best.is_over_area() ? " within the area" : "",
                       time_text(*goals.max_time_s));
  }
  if (result.plain_scan) {
    return fmt::format("{}, and no point within the area is {:.0f}% faster.", advice,
                       100 * time_tolerance);
  }
  return fmt::format("{}, against {} without compression.", advice,
                     time_text(best.baseline_time_s));
}

std::vector<std::string> findings(const sweep_result& result) {
  if (result.points.empty()) return {};
  std::vector<std::string> sentences;
  if (result.best_at_any_area) {
    sentences.push_back(area_words(result, result.points[*result.best_at_any_area]));
  }
  const auto [fewest, most] = std::ranges::minmax_element(result.points, {}, &swept_point::pins);
  if (fewest->pins < most->pins) sentences.push_back(knee_words(result, most->pins));
  const swept_point& shown = result.points[result.recommended.value_or(result.fastest)];
  // Plain scan may have the same pins and chains, and must not be taken for this point.
  sentences.push_back(result.plain_scan
                          ? fmt::format("At the fastest point, which takes {} with {}, {}.",
                                        time_text(shown.test_time_s), point_words(shown),
                                        shown.advice)
                          : fmt::format("With {}, {}.", point_words(shown), shown.advice));
  if (shown.speedup <= 1) {
    sentences.emplace_back(
        "Compression gains nothing there: raw bits on the same pins are as fast.");
  }
  if (result.goals.channels && result.goals.index_time_s == 0) {
    sentences.emplace_back(
        "Dies an hour count the scan test alone; --index-time adds handling and other tests.");
  }
  if (result.goals.channels && !result.goals.contacted_pins &&
      2 * shown.port_channels > shown.channels_per_die) {
    sentences.push_back(fmt::format(
        "Most of a die's channels go to its {}; --contacted-pins says how many the tester touches.",
        counted(shown.port_channels, "primary pin")));
  }
  return sentences;
}

}  // namespace scanfeed
