#include "scenarios/flow/input/generated_input.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "compressor/base/errors.hpp"
#include "compressor/base/random.hpp"
#include "compressor/patterns/replay_builder.hpp"
#include "model/circuit/generation/form/sample_test.hpp"

namespace scanfeed {
namespace {

constexpr double share_of_survey = 0.2;

// The same options for a part of the work.
generation_options for_stage(generation_options options, double first, double share) {
  if (options.progress) {
    options.progress = [=, whole = options.progress](double done) { whole(first + share * done); };
  }
  return options;
}

}  // namespace

generated_source::generated_source(const logic_design& design, const pattern_file& sample,
                                   const std::vector<bool>& known, dont_cares fill,
                                   generation_options options)
    : survey(design.design, design.logic, sample, known, for_stage(options, 0, share_of_survey)),
      compact(compact_test(survey, fill,
                           for_stage(std::move(options), share_of_survey, 1 - share_of_survey))) {}

generation_options generation_options_for(const netlist& design, const circuit_settings& chosen,
                                          const search_control& control) {
  generation_options options{.model = chosen.model.value_or(fault_model::stuck_at),
                             .threads = chosen.threads,
                             .progress = control.progress,
                             .stop = control.stop};
  if (chosen.abort_conflicts) options.abort_conflicts = *chosen.abort_conflicts;
  for (const auto& [name, level] : chosen.held_ports) {
    bool is_known = false;
    for (std::uint32_t index = 0; index < design.ports.size(); ++index) {
      const port& pin = design.ports[index];
      if (pin.direction == pin_direction::output || (pin.name != name && pin.bus != name)) continue;
      is_known = true;
      std::erase_if(options.held, [&](const held_port& earlier) { return earlier.port == index; });
      options.held.push_back({index, level});
    }
    if (!is_known)
      throw input_error(fmt::format("--hold: the design {} has no input {}", design.top, name));
  }
  return options;
}

void ready_for_chip(generated_source& made) {
  std::vector<generated_load>& loads = made.compact.loads;
  std::erase_if(loads, [](const generated_load& load) { return load.procedure == no_index; });
  if (loads.empty()) loads.push_back(made.survey.form().blank_load());
  random_source random(1);
  for (generated_load& load : loads) {
    for (std::uint32_t input = made.survey.form().cells(); input < load.values.size(); ++input) {
      if (!load.values.care[input]) load.values.set(input, random.below(2) == 1);
    }
  }
}

std::vector<bool> shown_targets(const grading& graded) {
  std::vector<bool> shown;
  shown.reserve(graded.first_patterns.size());
  for (const std::uint32_t first : graded.first_patterns) shown.push_back(first != no_index);
  return shown;
}

std::optional<pattern_file> top_up_for(const pattern_file& file, const logic_design& design,
                                       const circuit_settings& chosen,
                                       const search_control& control) {
  const generation_options options = generation_options_for(design.design, chosen, control);
  const bool names_nothing = std::ranges::all_of(
      file.replay.value().inputs, [](const replay_input& input) { return input.name.empty(); });
  if (file.conditions.two_pattern || (names_nothing && options.model != fault_model::stuck_at)) {
    throw input_error(file.name,
                      "--top-up adds patterns in this file's form, which cannot hold a launch and "
                      "a capture; leave the file out, and all patterns are generated");
  }
  const std::vector<bool> known = [&] {
    const circuit_test test(design, file, {options.model, false}, chosen.threads);
    return shown_targets(grade(test, test.source_patterns(), {.threads = chosen.threads}));
  }();
  generated_source more(design, file, known, dont_cares::kept, options);
  if (more.survey.ranking().empty()) return std::nullopt;
  ready_for_chip(more);
  pattern_file added = as_pattern_file(more.survey, more.compact.loads, "top-up");
  added.format = file.format;
  added.warnings = more.survey.warnings();
  if (names_nothing) added.replay = plain_replay(added);
  return added;
}

}  // namespace scanfeed
