#include "scenarios/views/grade_views.hpp"

#include <fmt/format.h>

#include <cmath>
#include <nlohmann/json.hpp>

#include "compressor/base/units.hpp"
#include "scenarios/views/coverage_view.hpp"
#include "scenarios/views/html/chart.hpp"
#include "scenarios/views/text/text_page.hpp"

namespace scanfeed {
namespace {

constexpr std::size_t most_curve_points = 1000;

std::string area_words(double area) { return with_commas(std::llround(area)) + " GE"; }

std::string response_words(const response_check& check) {
  if (check.checked == 0) return "none to check";
  return fmt::format("{} checked, {} wrong", with_commas(check.checked),
                     check.mismatches == 0 ? "none" : with_commas(check.mismatches));
}

markup coverage_chart(const std::vector<double>& curve) {
  const std::size_t last = curve.size() - 1;
  std::vector<position> points;
  for (std::size_t i = 0; i < last; i += 1 + i / (most_curve_points / 8))
    points.push_back({static_cast<double>(i), curve[i]});
  points.push_back({static_cast<double>(last), curve[last]});
  chart drawn(
      axis::from_zero("patterns", static_cast<double>(last),
                      [](double count) { return fmt::format("{:.10g}", count); }),
      axis::up_to("coverage", 100, [](double share) { return fmt::format("{:g}%", share); }));
  drawn.area(0, points);
  return drawn.finish("Fault coverage against the number of patterns applied");
}

}  // namespace

json as_json(const grade_result& result) {
  json classes;
  for (std::size_t kind = 0; kind < fault_class_names.size(); ++kind)
    classes[std::string(fault_class_names[kind])] = result.class_sizes[kind];
  json all{{"top", result.top},
           {"instances", result.instances},
           {"scan_cells", result.scan_cells},
           {"chains", result.chains},
           {"circuit_area", result.circuit_area},
           {"circuit_area_is_guess", result.circuit_area_is_guess},
           {"patterns", result.patterns},
           {"patterns_not_simulated", result.patterns_not_simulated},
           {"sequential", result.sequential},
           {"fault_model", fault_model_names[static_cast<unsigned>(result.model)]},
           {"faults", result.graded.faults},
           {"detected", result.graded.detected},
           {"coverage", result.graded.coverage()},
           {"coverage_by_model", as_json(result.by_model)},
           {"fault_classes", classes},
           {"responses_checked", result.responses.checked},
           {"response_mismatches", result.responses.mismatches},
           {"first_mismatch", nullptr},
           {"warnings", result.warnings}};
  if (const auto& first = result.responses.first_mismatch)
    all["first_mismatch"] = {{"pattern", first->pattern}, {"name", first->place}};
  return all;
}

std::string as_text(const grade_result& result) {
  text_page page;
  page.heading("Circuit " + printable(result.top));
  page.row("size", fmt::format("{}, {}{}", counted(result.instances, "instance"),
                               area_words(result.circuit_area),
                               result.circuit_area_is_guess ? " by estimate" : ""));
  page.row("scan", fmt::format("{} on {}, matched by {}", counted(result.scan_cells, "cell"),
                               counted(result.chains, "chain"),
                               result.matched_by_name ? "name" : "tracing"));
  if (const std::uint64_t others = result.storage_elements - result.scan_cells; others != 0)
    page.row("not scanned", counted(others, "storage element"));
  page.heading("Test " + printable(result.name));
  page.row("patterns",
           with_commas(result.patterns) + (result.sequential ? ", in one sequential test" : ""));
  page.row("responses", response_words(result.responses));
  page.heading("Faults");
  page.row("model",
           fmt::format("{}{}", model_words(result.model),
                       result.launches_on_shift ? ", with launches on the last shift" : ""));
  for (const model_coverage& each : result.by_model) {
    page.row(result.by_model.size() > 1 ? model_words(each.model) : "coverage",
             fmt::format("{:.2f}%: {} of {}", each.percent(), with_commas(each.detected),
                         counted(each.faults, "fault")));
  }
  constexpr std::array<std::string_view, fault_class_names.size()> meanings{
      "by simulation",
      "which break shifts that are strobed",
      "scan enables stuck on that no pattern shows, not counted",
      "on constant pins",
      "with no path to an observed value",
      "others",
      "that the test of this chip cannot reach"};
  for (std::size_t kind = 0; kind < meanings.size(); ++kind) {
    if (result.class_sizes[kind] == 0) continue;
    page.row(fault_class_names[kind],
             fmt::format("{} {}", with_commas(result.class_sizes[kind]), meanings[kind]));
  }
  return page.text();
}

std::string grade_report(const grade_result& result, const std::string& command) {
  const std::string coverage = percent_text(result.by_model);
  page_lead lead{
      .kind = "grade",
      .subject = result.name,
      .verdict = fmt::format(
          "The test detects {} of the {}faults of {}.", coverage,
          result.by_model.size() > 1 ? "" : std::string(model_words(result.model)) + " ",
          result.top),
      .tiles = {{"Coverage", coverage, counted(result.graded.faults, "fault")},
                {"Patterns", with_commas(result.patterns), counted(result.scan_cells, "scan cell")},
                {"Wrong responses", with_commas(result.responses.mismatches),
                 with_commas(result.responses.checked) + " checked"},
                {"Circuit", area_words(result.circuit_area),
                 counted(result.instances, "instance")}},
      .command = command,
      .warnings = result.warnings};
  if (result.responses.first_mismatch)
    lead.findings.push_back(mismatch_message(result.name, result.top, result.responses));
  html_page page(lead);
  page.section("coverage", html_page::half, "Coverage against patterns",
               "The curve starts at the faults that break shifting, which need no capture.",
               coverage_chart(result.coverage_curve));
  page.section("figures", html_page::half, "All figures", "As the terminal shows them.",
               scrolling("All figures", {"<pre>" + escaped(as_text(result)) + "</pre>\n"}));
  return page.text();
}

json as_json(const relaxation& result) {
  return {{"patterns", result.cubes.size()},
          {"patterns_passed_through", result.patterns_passed_through},
          {"care_bits_before", result.care_bits_before},
          {"care_bits_after", result.care_bits_after},
          {"fault_model", fault_model_names[static_cast<unsigned>(result.model)]},
          {"faults", result.kept.applied.faults},
          {"detected", result.kept.applied.detected},
          {"coverage", result.kept.applied.coverage()},
          {"coverage_by_model", as_json(result.by_model)},
          {"lost_faults", result.kept.lost.size()},
          {"warnings", result.warnings}};
}

std::string as_text(const relaxation& result) {
  text_page page;
  page.heading("Relaxed patterns");
  page.row("patterns", fmt::format("{}, of which {} untouched", with_commas(result.cubes.size()),
                                   with_commas(result.patterns_passed_through)));
  page.row("care bits", fmt::format("{}, from {}", with_commas(result.care_bits_after),
                                    with_commas(result.care_bits_before)));
  page.row("coverage", percent_text(result.by_model) + " under any fill, and no fault lost");
  page.row("kept", fmt::format("{} faults only: what else the source detects may change",
                               model_words(result.model)));
  return page.text();
}

}  // namespace scanfeed
