#include "scenarios/studies/advise/advice_views.hpp"

#include <fmt/format.h>

#include <cmath>
#include <nlohmann/json.hpp>

#include "compressor/base/units.hpp"
#include "model/compactor/compactor_shape.hpp"
#include "scenarios/settings/values.hpp"
#include "scenarios/studies/advise/reasons.hpp"
#include "scenarios/views/coverage_view.hpp"
#include "scenarios/views/json.hpp"
#include "scenarios/views/response_view.hpp"
#include "scenarios/views/text/text_page.hpp"

namespace scanfeed {
namespace {

json candidate_json(const candidate& chip) {
  json out = as_json(chip.result);
  out["scan_pins"] = chip.scan_pins;
  out["speedup_over_plain_scan"] = chip.speedup_over_plain_scan;
  out["plain_scan"] = chip.is_plain_scan;
  out["lost_because"] = chip.lost_because.empty() ? json() : json(chip.lost_because);
  out["command"] = chip.command("run");
  return out;
}

json candidates_json(const std::vector<candidate>& chips) {
  json out = json::array();
  for (const candidate& chip : chips) out.push_back(candidate_json(chip));
  return out;
}

cell_rows::value_type row_of(const candidate& chip) {
  const run_result& result = chip.result;
  const chip_config& machine = result.machine;
  return {{chip.is_plain_scan ? "plain scan" : result.compressed.decoder_kind, false},
          {with_commas(machine.pins), true},
          {with_commas(machine.out_pins), true},
          {with_commas(machine.chains), true},
          {name_of(machine.compactor), false},
          {time_text(result.test_time_s), true},
          {fmt::format("{:.2f}", result.hardware_speedup.value_or(0)), true},
          {fmt::format("{:.2f}", chip.speedup_over_plain_scan), true},
          {with_commas(std::llround(chip.area())), true},
          {chip.lost_because.empty() ? "recommended" : chip.lost_because, false}};
}

void add_choice(text_page& page, const advice& made) {
  const candidate& best = made.recommended();
  const run_result& result = best.result;
  page.heading("The chip");
  for (const auto& [label, text] : result.decoder_facts) page.row(label, text);
  page.row("chains",
           fmt::format("{}, {}", with_commas(result.machine.chains), result.compressed.stitching));
  page.row("scan pins",
           fmt::format("{} of {}: {} in, {} out, {} for control", best.scan_pins, made.scan_pins,
                       result.machine.pins, result.machine.out_pins,
                       best.scan_pins - result.machine.pins - result.machine.out_pins));
  if (result.channels) page.row("tester channels", channels_text(*result.channels));
  page.row("added area", area_text(result));
  if (result.hardware_speedup) {
    page.row("hardware speed-up", fmt::format("{:.2f} times, over plain scan with the same --keep",
                                              *result.hardware_speedup));
  }
  page.row("test", fmt::format("{}, against {} for plain scan",
                               counted(result.cycles.tester_cycles, "tester cycle"),
                               with_commas(made.plain_scan().result.cycles.tester_cycles)));
  if (const auto& coverage = result.compressed.coverage) {
    page.row(
        "coverage",
        fmt::format(
            "{} of the {}faults, with {} lost{}", percent_text(coverage->by_model),
            coverage->by_model.size() > 1 ? "" : name_of(coverage->model, fault_model_names) + " ",
            coverage->lost_faults,
            result.compressed.kept_faults.empty() ? "" : "; no other fault model is kept"));
  }
}

}  // namespace

cell_rows candidate_rows(const advice& made) {
  cell_rows rows{{{"Decoder", false},
                  {"In", true},
                  {"Out", true},
                  {"Chains", true},
                  {"Compactor", false},
                  {"Test time", true},
                  {"By hardware", true},
                  {"Speed-up", true},
                  {"Added (GE)", true},
                  {"Outcome", false}}};
  for (const auto* chips : {&made.candidates, &made.over_area}) {
    for (const candidate& chip : *chips) rows.push_back(row_of(chip));
  }
  return rows;
}

std::vector<next_step> next_steps(const advice& made) {
  const candidate& best = made.recommended();
  return {{"Simulate it", best.command("run")},
          {"Write its Verilog", best.command("rtl -o rtl")},
          {"Write the tester's program", best.command("export -o test.stil")}};
}

std::string as_text(const advice& made) {
  text_page choice;
  choice.paragraph(made.verdict);
  add_choice(choice, made);
  choice.heading(fmt::format("The best of {} tried; speed-ups are over plain scan on {}",
                             counted(made.chips_tried, "chip"), counted(made.scan_pins, "pin")));
  text_page notes;
  for (const auto& [kind, reason] : made.refused) notes.row(kind, "no chip worked: " + reason);
  for (const std::string& note : made.notes) notes.paragraph(note);
  std::string text =
      choice.text() + table_text(candidate_rows(made), page_format::terminal) + notes.text();
  for (const auto& [purpose, command] : next_steps(made)) {
    text += fmt::format("\n{}:\n  {}\n", purpose, command);
  }
  return text;
}

std::string as_json_text(const advice& made) {
  json out{{"recommendation", made.verdict},
           {"notes", made.notes},
           {"scan_pins", made.scan_pins},
           {"circuit_area", made.budget.circuit_area},
           {"circuit_area_assumed", made.budget.is_guess},
           {"area_limit", made.budget.limit},
           {"plain_scan_tester_cycles", made.plain_scan().result.cycles.tester_cycles},
           {"recommended", candidate_json(made.recommended())},
           {"candidates", candidates_json(made.candidates)},
           {"over_area", candidates_json(made.over_area)},
           {"refused", json::array()},
           {"chips_tried", made.chips_tried},
           {"interrupted", made.interrupted},
           {"warnings", made.warnings}};
  for (const auto& [kind, reason] : made.refused) {
    out["refused"].push_back({{"decoder_kind", kind}, {"reason", reason}});
  }
  return json_text(out);
}

}  // namespace scanfeed
