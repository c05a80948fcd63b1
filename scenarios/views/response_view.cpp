#include "scenarios/views/response_view.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "compressor/base/units.hpp"
#include "model/compactor/compactor_shape.hpp"
#include "scenarios/settings/values.hpp"
#include "scenarios/views/coverage_view.hpp"

namespace scanfeed {
namespace {

constexpr std::size_t most_fails_shown = 5;

std::string models_text(std::string_view name) {
  return name == "both" ? "stuck-at and transition" : std::string(name);
}

std::string verdict_text(const response_result& responses, bool signs) {
  if (responses.log.passed()) {
    return responses.injected.empty() ? "passes the good chip" : "passes the bad chip";
  }
  return fmt::format("fails the chip {}, with {} in all",
                     responses.first_failing_pattern ? fmt::format("in pattern {} (counted from 0)",
                                                                   *responses.first_failing_pattern)
                     : signs                         ? "on its signature"
                                                     : "in its chain test",
                     counted(responses.log.failed_bits, "wrong bit"));
}

}  // namespace

std::string scan_out_text(const chip_config& machine) {
  const std::string pins = counted(machine.out_pins, "pin");
  if (machine.compactor == compactor_kind::assumed && machine.out_pins == 0) {
    return "a compactor is assumed, with no time, pins or area; --compactor builds one";
  }
  if (machine.mask_slices == 0) return pins + ", uncompacted";
  return fmt::format("{} behind the compactor {}, with {} for a mask in each load", pins,
                     name_of(machine.compactor), counted(machine.mask_slices, "slice"));
}

std::string area_text(const run_result& result) {
  const auto gates = [](double area) { return with_commas(static_cast<std::uint64_t>(area)); };
  std::string text = fmt::format("about {} gate equivalents", gates(result.added_area));
  const std::optional<double> share = result.area_share();
  if (share) {
    text += fmt::format(", {:.1f}% of the circuit's {}{}", 100 * *share,
                        gates(result.budget.circuit_area),
                        result.budget.has_estimated_cells ? " (by estimate)" : "");
  }
  const double rest = result.added_area - result.decoder_area - result.compactor_area;
  if (result.compactor_area == 0 && rest < 1) return text;
  text += fmt::format(": {} for the decoder", gates(result.decoder_area));
  if (result.compactor_area > 0)
    text += fmt::format(", {} for the compactor", gates(result.compactor_area));
  return rest < 1 ? text : text + fmt::format(", {} for the new chains", gates(rest));
}

std::string channels_text(const channel_count& channels) {
  return with_commas(channels.all) + " in the program" +
         (channels.design == 0 ? ""
                               : fmt::format(", {} of them for the design's own pins",
                                             with_commas(channels.design)));
}

void add_coverage_rows(text_page& page, const compression_summary& summary) {
  if (!summary.coverage && summary.kept_faults.empty()) return;
  page.heading("Coverage");
  page.row("kept", summary.kept_faults.empty()
                       ? "every care bit"
                       : fmt::format("the {} faults that the source detects, and no others",
                                     models_text(summary.kept_faults)));
  page.row("patterns applied",
           fmt::format("{}, for the source's {}", with_commas(summary.patterns_applied),
                       with_commas(summary.patterns)));
  if (!summary.coverage) return;
  const coverage_result& found = *summary.coverage;
  if (!summary.kept_faults.empty() && found.patterns_passed_through > 0) {
    page.row("left untouched", counted(found.patterns_passed_through, "pattern") +
                                   " that test the chains, leave state or are not fully simulated");
  }
  if (summary.chain_tests > 0) page.row("chain test", counted(summary.chain_tests, "further load"));
  for (std::size_t place = 0; place < found.by_model.size(); ++place) {
    const model_coverage& each = found.by_model[place];
    std::string text = fmt::format("{:.2f}% of {} {} faults", each.percent(),
                                   with_commas(each.faults), model_words(each.model));
    if (found.knows_source) {
      text += fmt::format("; the source detects {:.2f}%", found.source_by_model[place].percent());
    }
    page.row(place == 0 ? "detected" : "", text);
  }
  if (found.faults_outside_test > 0) {
    page.row("outside the test",
             counted(found.faults_outside_test, "fault") + " on old scan links and unused pads");
  }
  page.row("lost", found.knows_source ? counted(found.lost_faults, "fault")
                                      : "not known; that needs the pattern file");
}

void add_response_rows(text_page& page, const run_result& result) {
  const bool has_compactor = result.machine.compactor != compactor_kind::assumed;
  if (!has_compactor && !result.responses && !result.unknown_response_share) return;
  page.heading("Responses");
  if (result.unknown_response_share) {
    page.row("unknown", fmt::format("{:.1f}% of the bits{}", 100 * *result.unknown_response_share,
                                    has_compactor ? "" : "; masking them is not modelled"));
  }
  if (has_compactor && !result.compressed.coverage) {
    page.row("coverage", "not checked; that needs the pattern file and --netlist");
  }
  if (!result.responses) return;
  const response_result& responses = *result.responses;
  page.row("compared",
           fmt::format("{}, expected by the {}", counted(responses.log.compared_bits, "bit"),
                       responses.from_netlist ? "simulated circuit" : "pattern file"));
  if (result.machine.mask_slices > 0)
    page.row("masked", counted(responses.masked_patterns, "pattern"));
  if (!responses.injected.empty()) page.row("injected", printable(responses.injected));
  page.row("the tester", verdict_text(responses, compactor_shape(result.machine).accumulates()));
  if (const auto cycle = responses.log.stopped_at)
    page.row("stopped", "in cycle " + with_commas(*cycle));
  for (std::size_t i = 0; i < std::min(responses.log.first_fails.size(), most_fails_shown); ++i) {
    const auto& [cycle, pin, pattern, expected, seen] = responses.log.first_fails[i];
    page.row(i == 0 ? "first fails" : "",
             fmt::format("cycle {}, pin {}{}{}", with_commas(cycle), printable(pin),
                         seen == 'X' ? " is X" : "",
                         pattern ? fmt::format(", pattern {}", *pattern) : ""));
  }
}

}  // namespace scanfeed
