#include "scenarios/studies/advise/advice_report.hpp"

#include <fmt/format.h>

#include <cmath>

#include "compressor/base/units.hpp"
#include "scenarios/settings/values.hpp"
#include "scenarios/studies/advise/advice_views.hpp"
#include "scenarios/studies/advise/reasons.hpp"
#include "scenarios/views/coverage_view.hpp"
#include "scenarios/views/kind_chart.hpp"

namespace scanfeed {
namespace {

std::vector<const candidate*> all_of(const advice& made) {
  std::vector<const candidate*> all;
  for (const auto* chips : {&made.candidates, &made.over_area}) {
    for (const candidate& chip : *chips) all.push_back(&chip);
  }
  return all;
}

std::string label_of(const candidate& chip) {
  return fmt::format("{}, {}", kind_words(chip), counted(chip.result.machine.chains, "chain"));
}

page_lead lead_of(const advice& made) {
  const candidate& best = made.recommended();
  const run_result& result = best.result;
  const auto& coverage = result.compressed.coverage;
  page_lead lead{
      .kind = "advise",
      .subject = made.subject,
      .verdict = made.verdict,
      .findings = made.notes,
      .tiles = {{"Test time", time_text(result.test_time_s),
                 counted(result.cycles.tester_cycles, "tester cycle")},
                {"Hardware speed-up", fmt::format("{:.2f}×", result.hardware_speedup.value_or(0)),
                 fmt::format("{:.2f}× over the source's test on {}", best.speedup_over_plain_scan,
                             counted(made.scan_pins, "pin"))},
                {"Added area", with_commas(std::llround(best.area())) + " GE",
                 fmt::format("{:.1f}% of the circuit",
                             100 * best.area() / made.budget.circuit_area)},
                {"Chains", with_commas(result.machine.chains),
                 fmt::format("{} in, {} out", counted(result.machine.pins, "pin"),
                             result.machine.out_pins)},
                {"Coverage", coverage ? percent_text(coverage->by_model) : "not known",
                 coverage ? counted(coverage->lost_faults, "fault") + " lost"
                          : "it needs a netlist"}},
      .command = best.command("run"),
      .warnings = made.warnings};
  for (const auto& [kind, reason] : made.refused) {
    lead.findings.push_back(fmt::format("No {} decoder worked: {}.", kind, reason));
  }
  return lead;
}

markup time_against_area(const advice& made) {
  std::vector<kind_point> points;
  for (const candidate* chip : all_of(made)) {
    points.push_back({chip->result.compressed.decoder_kind, chip->area(), chip->result.test_time_s,
                      points.size() + 1, label_of(*chip), chip == &made.recommended()});
  }
  return kind_chart(points, static_cast<double>(made.budget.limit));
}

// Row n stands for candidate n, which its mark in the chart leads to.
markup candidate_table(std::string_view label, const cell_rows& rows) {
  std::string html = "<table>\n";
  for (std::size_t place = 0; place < rows.size(); ++place) {
    const char* tag = place == 0 ? "th" : "td";
    html += place == 0 ? "<thead><tr>"
                       : fmt::format("<tr data-point=\"{}\"{}>", place,
                                     place == 1 ? " class=\"chosen\"" : "");
    for (const table_cell& cell : rows[place]) {
      html += fmt::format("<{0}{1}>{2}</{0}>", tag, cell.is_figure ? " class=\"number\"" : "",
                          escaped(cell.text));
    }
    html += place == 0 ? "</tr></thead>\n<tbody>\n" : "</tr>\n";
  }
  return scrolling(label, {html + "</tbody>\n</table>\n"});
}

cell_rows coverage_rows(const advice& made) {
  cell_rows rows{{{"Chip", false},
                  {"Patterns applied", true},
                  {"Coverage", true},
                  {"The source's", true},
                  {"Faults lost", true}}};
  for (const candidate* chip : all_of(made)) {
    const compression_summary& test = chip->result.compressed;
    if (!test.coverage) continue;
    rows.push_back({{label_of(*chip), false},
                    {with_commas(test.patterns_applied), true},
                    {percent_text(test.coverage->by_model), true},
                    {percent_text(test.coverage->source_by_model), true},
                    {with_commas(test.coverage->lost_faults), true}});
  }
  return rows;
}

markup power_bars(const advice& made) {
  const auto mean_of = [](const candidate* chip) { return chip->result.power.decoded.mean; };
  const std::vector<const candidate*> chips = all_of(made);
  const double most = std::max(1.0, mean_of(std::ranges::max(chips, {}, mean_of)));
  markup bars;
  for (const candidate* chip : chips) {
    bars += bar(label_of(*chip), with_commas(std::llround(mean_of(chip))),
                chip == chips.front() ? "compressed" : "raw", mean_of(chip) / most);
  }
  return bars;
}

}  // namespace

std::string advice_report(const advice& made) {
  html_page page(lead_of(made));
  page.section("kinds", html_page::half, "Test time against area",
               "Lower and further left is better. The area is all that the chip adds.",
               time_against_area(made));
  page.section("power", html_page::half, "Shift power",
               "Weighted transitions in a load, on average. Shorter chains have fewer.",
               power_bars(made));
  page.section(
      "points", html_page::full, "Candidates",
      fmt::format(
          "The best of {} tried. Each was simulated and verified. Speed-ups are over plain scan.",
          counted(made.chips_tried, "chip")),
      candidate_table("Candidates", candidate_rows(made)));
  if (const auto& coverage = made.recommended().result.compressed.coverage) {
    page.section("coverage", html_page::full, "Coverage",
                 fmt::format("Of {} {} faults, as seen at the tester's pins.",
                             with_commas(coverage->faults), model_words(coverage->model)),
                 candidate_table("Coverage", coverage_rows(made)));
  }
  markup steps;
  for (const auto& [purpose, command] : next_steps(made)) {
    steps += paragraph(purpose + ":");
    steps += command_box(command);
  }
  page.section("steps", html_page::full, "Next steps", "For the recommended chip.", steps);
  return page.text();
}

}  // namespace scanfeed
