#include "scenarios/studies/advise/advice.hpp"

#include <algorithm>
#include <cmath>

#include "compressor/base/errors.hpp"
#include "scenarios/flow/encoding/stitching_choice.hpp"
#include "scenarios/flow/grading/graded_circuit.hpp"
#include "scenarios/flow/machine/machine.hpp"
#include "scenarios/flow/run/plain_scan.hpp"
#include "scenarios/kinds/kinds.hpp"
#include "scenarios/settings/command_text.hpp"
#include "scenarios/studies/advise/explore.hpp"
#include "scenarios/studies/advise/reasons.hpp"

namespace scanfeed {
namespace {

// Beside its best, each kind shows a smaller chip for each of these shares of its area.
constexpr std::array shown_area_shares{0.7, 0.45};
// Where no decoder pays, the area limit is raised by these factors until one saves this much time.
constexpr std::array raised_limits{4, 16, 64};
constexpr double clear_gain = 1.1;

using trial_list = std::vector<const trial*>;

std::vector<const decoder_kind*> kinds_to_try(const settings& chosen) {
  if (!chosen.encoder.kind.empty()) return {&kind_named(chosen.encoder.kind)};
  // The quickest to try come first, for the sake of a search that is interrupted.
  return {decoder_kinds().rbegin(), decoder_kinds().rend()};
}

design_space space_of(const test_input& input, const given_settings& given, unsigned scan_pins,
                      const area_budget& budget) {
  const settings chosen = apply_settings(given);
  const test_set& cubes = input.need_patterns().cubes;
  design_space space{
      .scan_pins = scan_pins,
      .cells = cubes.cells(),
      .care_share =
          static_cast<double>(cubes.care_bits()) / static_cast<double>(cubes.original_bits()),
      .area_limit = budget.limit,
      .has_free_chains = !fixes_chains(given),
      .has_free_stitching = chosen.layout.stitching.empty() && !chosen.layout.launch_on_shift};
  space.test_bits = cubes.original_bits();
  if (given.contains("compactor")) space.compactor = given.at("compactor").texts.front();
  if (chosen.chip.out_pins > 0) space.out_pins = chosen.chip.out_pins;
  return space;
}

// The source's own test, with as many pins in as out, and a chain for each. Other chains would need
// control pins, and a slower baseline would flatter every decoder.
trial plain_scan_of(test_input& input, given_settings given, unsigned scan_pins) {
  for (const char* name : {"decoder-kind", "hard-wired", "compactor", "out-pins", "keep"}) {
    given.erase(name);
  }
  if (!apply_settings(given).layout.launch_on_shift) {
    given.erase("chains");
    given.erase("stitching");
  }
  const unsigned each_way = std::min(scan_pins / 2, input.patterns->cubes.cells());
  const decoder_kind& kind = kind_without_decoder();
  trial_log log(input, std::move(given), 2 * each_way, {});
  const trial* made = log.attempt({.kind = &kind, .responses = {"none", each_way}});
  if (made == nullptr) throw input_error("not even plain scan works: " + log.refusal(kind));
  return *made;
}

const trial* smallest_of_the_fastest(const trial_list& trials) {
  return trials[smallest_near_best(
      trials, [](const trial* each) { return static_cast<double>(each->tester_cycles); },
      [](const trial* each) { return each->area; })];
}

// The winner, the fastest, plain scan, and the best of each kind at a few sizes.
trial_list worth_showing(const trial_log& log, const trial& plain) {
  trial_list all{&plain};
  for (const trial& each : log.trials()) all.push_back(&each);
  trial_list shown;
  const auto show = [&](const trial* each) {
    const auto is_alike = [&](const trial* other) {
      return other->point.kind == each->point.kind && other->area == each->area &&
             other->tester_cycles == each->tester_cycles;
    };
    if (std::ranges::none_of(shown, is_alike)) shown.push_back(each);
  };
  show(smallest_of_the_fastest(all));
  show(&plain);
  show(std::ranges::min(all, {}, &trial::tester_cycles));
  for (const decoder_kind* kind : decoder_kinds()) {
    trial_list own = all;
    std::erase_if(own, [&](const trial* each) { return each->point.kind != kind; });
    if (own.empty()) continue;
    const trial* best = smallest_of_the_fastest(own);
    show(best);
    for (const double share : shown_area_shares) {
      std::erase_if(own, [&](const trial* each) { return each->area > share * best->area; });
      if (!own.empty() && kind->traits.expands) show(smallest_of_the_fastest(own));
    }
  }
  std::stable_sort(shown.begin() + 1, shown.end(), [](const trial* a, const trial* b) {
    return a->tester_cycles < b->tester_cycles;
  });
  return shown;
}

// The smallest decoder, under a raised limit, that clearly beats the winner.
const trial* paying_with_more_area(std::span<const decoder_kind* const> kinds, design_space space,
                                   const trial& winner, trial_log& log) {
  const std::uint64_t limit = space.area_limit;
  for (const int factor : raised_limits) {
    space.area_limit = limit * factor;
    for (const decoder_kind* kind : kinds) {
      if (kind->traits.expands) survey(*kind, space, log);
    }
    const trial* smallest = nullptr;
    for (const trial& each : log.trials()) {
      const bool pays = clear_gain * static_cast<double>(each.tester_cycles) <
                        static_cast<double>(winner.tester_cycles);
      if (pays && (smallest == nullptr || each.area < smallest->area)) smallest = &each;
    }
    // Where a decoder of each kind has had room and none pays, the area is not what is lacking.
    const auto has_worked = [&](const decoder_kind* kind) {
      return std::ranges::count(log.trials(), kind,
                                [](const trial& each) { return each.point.kind; }) > 0;
    };
    if (smallest != nullptr || std::ranges::all_of(kinds, has_worked)) return smallest;
  }
  return nullptr;
}

candidate verified(const trial& tried, const trial& plain, const test_input& input,
                   const std::vector<std::string>& files,
                   std::optional<scan_protocol>& plain_patterns) {
  const settings chosen = apply_settings(tried.given);
  // They are the same for all chips that keep the coverage.
  const bool keeps_coverage = !tried.compressed.test.kept_faults.empty();
  if (keeps_coverage && !plain_patterns)
    plain_patterns = plain_scan_patterns(input, tried.compressed.test, chosen);
  candidate made{.result = run_test(input, tried.compressed, chosen, nullptr,
                                    keeps_coverage && plain_patterns ? &*plain_patterns : nullptr),
                 .arguments = shell_line(argument_words(files, tried.given, run_stages)),
                 .is_plain_scan = &tried == &plain};
  const run_result& result = made.result;
  made.scan_pins = result.machine.pins + result.machine.out_pins +
                   static_cast<unsigned>(result.control_pins.size() - pin_names({}).size());
  made.speedup_over_plain_scan =
      static_cast<double>(plain.tester_cycles) / static_cast<double>(result.cycles.tester_cycles);
  return made;
}

}  // namespace

std::string candidate::command(std::string_view name) const {
  return "scanfeed " + std::string(name) + " " + arguments;
}

const candidate& advice::plain_scan() const {
  return *std::ranges::find_if(candidates, &candidate::is_plain_scan);
}

advice advise(test_input& input, const std::vector<std::string>& files, const given_settings& given,
              unsigned scan_pins, const search_control& control) {
  const settings chosen = apply_settings(given);
  const std::uint32_t cells = input.need_patterns().cubes.cells();
  attach_circuit(input, chosen.circuit);
  // Chains that do not fit the file are the user's error, and no fault of one chip.
  choose_layout(*input.patterns, chosen.layout, input.circuit ? &input.circuit->test() : nullptr);
  advice made{.subject = input.name(),
              .scan_pins = scan_pins,
              .budget = budget_for(input, cells, chosen.chip.limits)};
  given_settings kept = given;
  kept.erase("max-area");  // each chip gets it in gate equivalents

  const design_space space = space_of(input, kept, scan_pins, made.budget);
  const std::vector<const decoder_kind*> kinds = kinds_to_try(chosen);
  const trial plain = plain_scan_of(input, kept, scan_pins);
  trial_log log(input, kept, scan_pins, control);
  explore(kinds, space, log);
  if (input.generated && !chosen.circuit.generates_once) generate_for_leaders(space, log);

  const trial_list shown = worth_showing(log, plain);
  for (const decoder_kind* kind : kinds) {
    const auto is_of_kind = [&](const trial* each) { return each->point.kind == kind; };
    if (std::ranges::any_of(shown, is_of_kind) || log.refusal(*kind).empty()) continue;
    made.refused.push_back({std::string(kind->traits.name), log.refusal(*kind)});
  }
  const bool has_decoder = shown.front()->point.kind->traits.expands;
  const trial* larger =
      has_decoder ? nullptr : paying_with_more_area(kinds, space, *shown.front(), log);
  made.chips_tried = log.trials().size() + 1;
  made.interrupted = control.stopped();

  std::optional<scan_protocol> fewest;
  for (const trial* each : shown)
    made.candidates.push_back(verified(*each, plain, input, files, fewest));
  if (larger != nullptr) made.over_area.push_back(verified(*larger, plain, input, files, fewest));
  explain(made, {.has_decoder = has_decoder,
                 .care_share = space.care_share,
                 .keeps_coverage = input.generated || chosen.circuit.keep == keeping::coverage});
  return made;
}

}  // namespace scanfeed
