#include "scenarios/studies/advise/reasons.hpp"

#include <fmt/format.h>

#include <cmath>

#include "compressor/base/units.hpp"
#include "model/compactor/compactor_shape.hpp"
#include "scenarios/kinds/kinds.hpp"
#include "scenarios/settings/values.hpp"

namespace scanfeed {
namespace {

std::string gates(double area) { return with_commas(std::llround(area)) + " GE"; }

std::string how_much_more(double ratio, std::string_view quantity) {
  return ratio < 2
             ? fmt::format("{:.{}f}% more {}", 100 * (ratio - 1), ratio < 1.1 ? 1 : 0, quantity)
             : fmt::format("{:.1f} times the {}", ratio, quantity);
}

std::string why_it_lost(const candidate& loser, const candidate& winner, const candidate& fastest) {
  const double time = loser.result.test_time_s;
  const bool is_larger = loser.area() > winner.area();
  const std::string more_area = gates(loser.area() - winner.area()) + " more";
  if (time <= (1 + time_tolerance) * fastest.result.test_time_s) {
    return is_larger ? "about as fast, with " + more_area : "no smaller and no faster";
  }
  return how_much_more(time / winner.result.test_time_s, "time") +
         (is_larger ? " and " + more_area : "");
}

std::string verdict_of(const advice& made, bool has_decoder) {
  const candidate& best = made.recommended();
  const chip_config& chip = best.result.machine;
  const std::string pins =
      fmt::format("{} in and {} out", counted(chip.pins, "pin"), chip.out_pins);
  const std::string time = time_text(best.result.test_time_s);
  if (best.is_plain_scan) {
    return fmt::format("Use no decoder: plain scan with {} takes {}.", pins, time);
  }
  const bool compacts = chip.compactor != compactor_kind::none;
  const bool drops_patterns = !best.result.compressed.kept_faults.empty();
  const std::string gain =
      drops_patterns && best.result.hardware_speedup
          ? fmt::format(
                "{:.2f} times as fast as plain scan with the same --keep, and {:.2f} times as "
                "fast as with the source's patterns",
                *best.result.hardware_speedup, best.speedup_over_plain_scan)
          : fmt::format("{:.2f} times as fast as plain scan", best.speedup_over_plain_scan);
  return fmt::format(
      "{} {}, with {}: the test takes {}, which is {}, for {}.",
      has_decoder ? fmt::format("Build a {} for", kind_words(best)) : "Use no decoder, but",
      counted(chip.chains, "chain") +
          (compacts ? fmt::format(" and the {} compactor", name_of(chip.compactor)) : ""),
      pins, time, gain, gates(best.area()));
}

void note_what_would_change_it(advice& made, const circumstances& known) {
  const std::string limit = gates(static_cast<double>(made.budget.limit));
  if (made.over_area.empty()) {
    made.notes.push_back(fmt::format(
        "No decoder pays within {}, and none that was tried with more area saves a tenth of the "
        "time. {:.0f}% of the bits in these patterns are specified.",
        limit, 100 * known.care_share));
  } else {
    const candidate& larger = made.over_area.front();
    made.notes.push_back(fmt::format(
        "No decoder pays within {}. With --max-area {:.0f}, a {} for {} is {:.2f} times as fast as "
        "plain scan.",
        limit, std::ceil(larger.area()), kind_words(larger),
        counted(larger.result.machine.chains, "chain"), larger.speedup_over_plain_scan));
  }
  if (known.keeps_coverage) return;
  made.notes.push_back(fmt::format(
      "A decoder gains from bits that are left open, and every specified bit has to be delivered "
      "now. With {}--keep coverage, only the bits that detect faults are. Or have the ATPG write "
      "its "
      "patterns without fill.",
      made.budget.is_guess ? "--netlist, --library and " : ""));
}

}  // namespace

std::string kind_words(const candidate& chip) {
  const std::string& kind = chip.result.compressed.decoder_kind;
  if (chip.is_plain_scan) return "plain scan";
  return kind_named(kind).traits.expands ? kind + " decoder" : "no decoder";
}

void explain(advice& made, const circumstances& known) {
  const candidate& best = made.recommended();
  const candidate& fastest = *std::ranges::min_element(
      made.candidates, {}, [](const candidate& each) { return each.result.test_time_s; });
  for (candidate& each : made.candidates) {
    if (&each != &best) each.lost_because = why_it_lost(each, best, fastest);
  }
  for (candidate& each : made.over_area) each.lost_because = "over the area limit";

  made.verdict = verdict_of(made, known.has_decoder);
  made.notes.push_back(fmt::format("The area limit is {}.", budget_text(made.budget)));
  if (!known.has_decoder && !made.interrupted) note_what_would_change_it(made, known);
  if (made.budget.is_guess && best.result.machine.compactor != compactor_kind::none) {
    made.notes.emplace_back(
        "Without a netlist, nothing shows that every fault is still seen through the compactor.");
  }
  made.warnings = best.result.compressed.warnings;
  if (made.interrupted) {
    made.warnings.emplace_back("the search was interrupted; this is the best chip so far");
  }
}

}  // namespace scanfeed
