#include "scenarios/studies/advise/trials.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "compressor/base/errors.hpp"
#include "scenarios/flow/encoding/stitching_choice.hpp"
#include "scenarios/flow/grading/graded_circuit.hpp"
#include "scenarios/flow/machine/added_logic.hpp"
#include "scenarios/flow/machine/machine.hpp"
#include "scenarios/flow/machine/simulation.hpp"
#include "scenarios/kinds/kinds.hpp"
#include "scenarios/settings/command_text.hpp"

namespace scanfeed {
namespace {

// Nobody knows how many chips will be tried. The bar is half full after so many.
constexpr double usual_trials = 20;

}  // namespace

trial_log::trial_log(test_input& input, given_settings given, unsigned scan_pins,
                     search_control control)
    : input_(input),
      given_(std::move(given)),
      scan_pins_(scan_pins),
      control_(std::move(control)) {}

std::string trial_log::refusal(const decoder_kind& kind) const {
  return refusals_.contains(&kind) ? refusals_.at(&kind) : "";
}

given_settings trial_log::settings_of(const design_point& point, unsigned pins) const {
  given_settings given = given_;
  std::erase_if(given, [&](const auto& each) { return !heeds(*point.kind, each.first); });
  const auto propose = [&](std::string_view name, const std::string& text) {
    given.try_emplace(std::string(name), given_value{{text}, "--" + std::string(name)});
  };
  const unsigned chains = point.chains > 0 ? point.chains : pins;
  propose("decoder-kind", std::string(point.kind->traits.name));
  propose("pins", std::to_string(pins));
  propose("compactor", point.responses.compactor);
  propose("out-pins", std::to_string(point.responses.pins));
  if (!fixes_chains(given_)) propose("chains", std::to_string(chains));
  if (!point.stitching.empty()) propose("stitching", point.stitching);
  const layout_settings layout = apply_settings(given).layout;
  const bool keeps_file_chains =
      layout.launch_on_shift || layout.chains == input_.patterns->structure.chains.size();
  if (input_.circuit && !keeps_file_chains) propose("stitching", "cut");
  if (point.area_limit > 0) propose("max-area", std::to_string(point.area_limit));
  const auto sizes = point.kind->sizes(pins, chains, static_cast<double>(point.area_limit));
  for (const auto& [name, text] : sizes[point.size % sizes.size()]) propose(name, text);
  if (heeds(*point.kind, "method")) propose("effort", std::to_string(point.effort));
  if (input_.generated && point.kind->traits.expands && !point.generates_anew)
    propose("generate-once", "true");
  return given;
}

double trial_log::chain_area(const settings& chosen) {
  if (!input_.circuit) return 0;
  const std::pair key(chosen.layout.chains, chosen.layout.stitching);
  if (!chain_areas_.contains(key)) {
    const circuit_test& circuit = input_.circuit->test();
    const scan_layout layout = choose_layout(*input_.patterns, chosen.layout, &circuit).layout;
    chain_areas_.emplace(key, cost_of_chains(circuit, layout).area);
  }
  return chain_areas_.at(key);
}

trial_log::outcome trial_log::outcome_on(const design_point& point, unsigned pins) {
  const given_settings given = settings_of(point, pins);
  const auto [known, is_new] = outcomes_.try_emplace(run_command_text({}, given));
  outcome& result = known->second;
  if (!is_new) return result;
  if (control_.progress) {
    control_.progress(1 - usual_trials / (usual_trials + static_cast<double>(outcomes_.size())));
  }
  try {
    settings chosen = apply_settings(given);
    chosen.chip.limits.chains_must_fit = true;
    const double chains = chain_area(chosen);
    const auto check_area = [&](std::string_view what, double area) {
      if (point.area_limit == 0 || area <= static_cast<double>(point.area_limit)) return;
      throw input_error(fmt::format("{} about {:.0f} gate equivalents, over the {} of --max-area",
                                    what, area, point.area_limit));
    };
    check_area("its new chains alone take", chains);
    trial tried{point, given, test_to_run(input_, chosen, {.stop = control_.stop})};
    if (control_.stopped()) return result;  // its command would give something else

    const applied_test& test = tried.compressed.test;
    const chip_config chip = checked_machine(chosen.chip, test);
    const control_pins controls = controls_of(test, chip);
    result.control_pins = controls.ready + (controls.unload ? 1 : 0) + (controls.hold ? 1 : 0);
    if (pins + chip.out_pins + *result.control_pins > scan_pins_) {
      refusals_[point.kind] = too_few_pins;
      return result;
    }
    tried.area = test_logic_area(test, chip) + chains;
    check_area("with its new chains it takes", tried.area);
    tried.tester_cycles = simulate_timing(test, chip).tester_cycles;
    result.made = &trials_.emplace_back(std::move(tried));
  } catch (const input_error& error) {
    refusals_[point.kind] = error.what();
  }
  return result;
}

// The control pins are known only once a chip is. So it is tried with as many as the last of its
// sort needed, and again if that guess was wrong.
const trial* trial_log::attempt(const design_point& point) {
  unsigned& guess = control_pins_[{point.kind, point.responses.compactor}];
  const trial* made = nullptr;
  for (int tries = 0; tries < 3 && !control_.stopped(); ++tries) {
    if (point.responses.pins + guess >= scan_pins_) {
      refusals_[point.kind] = too_few_pins;
      guess = 0;
      break;
    }
    unsigned pins = scan_pins_ - point.responses.pins - guess;
    if (point.chains == 0) pins = std::min(pins, input_.patterns->cubes.cells());
    const outcome tried = outcome_on(point, pins);
    if (tried.made != nullptr) made = tried.made;
    if (tried.control_pins.value_or(guess) == guess) break;
    guess = *tried.control_pins;
  }
  return made;
}

bool fixes_chains(const given_settings& given) {
  const settings chosen = apply_settings(given);
  return chosen.layout.chains || chosen.layout.launch_on_shift ||
         chosen.layout.stitching == "file" ||
         (!chosen.layout.stitching.empty() && names_a_map(chosen.layout.stitching));
}

}  // namespace scanfeed
