#include <fmt/format.h>

#include "compressor/base/errors.hpp"
#include "scanfeed/encoding.hpp"
#include "scenarios/flow/encoding/compression.hpp"
#include "scenarios/flow/grading/responders.hpp"
#include "scenarios/flow/machine/area_budget.hpp"
#include "scenarios/flow/machine/machine.hpp"
#include "scenarios/flow/machine/simulation.hpp"
#include "scenarios/flow/run/run.hpp"
#include "scenarios/kinds/kinds.hpp"
#include "scenarios/settings/setting_table.hpp"
#include "tester/tester_memory.hpp"

namespace scanfeed {
namespace {

settings settings_from(const program_options& options) {
  given_settings given;
  for (const auto& [name, value] : options) {
    const setting* known = find_setting(name);
    if (known == nullptr || (known->bears_on & run_stages) == 0) {
      throw input_error(fmt::format("a program has no option \"{}\"", name));
    }
    given_value& own = given[std::string(known->name)];
    own.origin = name;
    own.texts.push_back(value);
  }
  return apply_settings(given);
}

std::vector<bool> unpacked(const bit_string& bits) {
  std::vector<bool> flags(bits.size());
  for (std::size_t place = 0; place < flags.size(); ++place) flags[place] = bits[place];
  return flags;
}

}  // namespace

test_program make_program(const std::vector<std::string>& files, const program_options& options) {
  if (sc_core::sc_is_running()) throw input_error("make the program before the simulation starts");
  settings chosen = settings_from(options);
  test_input input = read_input(files, chosen, {.replay = true});
  if (chosen.chip.compactor == compactor_kind::assumed &&
      (!input.container || input.container->made_for.compactor.empty())) {
    chosen.chip.compactor = compactor_kind::none;
  }
  resolve_area_limit(chosen, input);
  const compression compressed = test_to_run(input, chosen);
  const applied_test& test = compressed.test;

  test_program program{.config = checked_machine(chosen.chip, test),
                       .warnings = summarise(input, compressed, chosen).warnings};
  program.decoders = decoders_of(test, program.config).model;
  auto vectors = std::make_shared<program_vectors>(program_vectors{
      ready_programs(test, program.config), test.played_protocol(),
      test.script ? test.script : std::make_shared<test_script>(), test.pattern_loads});
  response_loop good{test, expected_responder(test), &vectors->strobes};
  load_check check(test);
  program.tester_cycles =
      simulate(program.config, vectors->data, test,
               {.check = &check, .responses = test.expects_responses() ? &good : nullptr})
          .tester_cycles;
  program.expected_values = vectors->strobes.expected_values();
  if (program.expected_values == 0) {
    program.warnings.emplace_back("the input expects no responses, so every chip passes");
  }

  program.wiring = {test.layout.chains(), unpacked(test.layout.inverted_cells())};
  program.cells = vectors->script->structure.cell_names;
  program.cells.resize(test.layout.cells());
  if (const test_replay* replay = test.replay()) {
    program.wiring.input_cells = unpacked(replay->cell_is_input);
    for (const replay_input& each : replay->inputs) program.inputs.push_back(each.name);
    program.outputs = replay->outputs;
  }
  program.vectors = std::move(vectors);
  return program;
}

}  // namespace scanfeed
