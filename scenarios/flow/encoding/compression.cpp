#include "scenarios/flow/encoding/compression.hpp"

#include <fmt/format.h>

#include <cmath>

#include "compressor/applied/decode.hpp"
#include "compressor/base/errors.hpp"
#include "compressor/writers/updated_stil.hpp"
#include "model/circuit/simulation/carried_state.hpp"
#include "model/stages/decoder_config.hpp"
#include "scenarios/flow/encoding/chain_test.hpp"
#include "scenarios/flow/encoding/file_cubes.hpp"
#include "scenarios/flow/encoding/generated_cubes.hpp"
#include "scenarios/flow/encoding/graded_cubes.hpp"
#include "scenarios/flow/encoding/stitching_choice.hpp"
#include "scenarios/flow/grading/responders.hpp"
#include "scenarios/flow/input/generated_input.hpp"
#include "scenarios/flow/machine/added_logic.hpp"
#include "scenarios/flow/machine/machine.hpp"
#include "scenarios/kinds/kinds.hpp"
#include "scenarios/settings/values.hpp"

namespace scanfeed {
namespace {

void check_container_settings(const applied_test& test, const std::string& name,
                              const settings& chosen) {
  const test_size size = size_of(test);
  const auto check = [&](const char* option, const std::optional<unsigned>& asked, unsigned held) {
    if (asked.value_or(held) == held || !heeds(kind_of(test), option)) return;
    throw input_error(
        name, fmt::format("was compressed with --{} {}; for {}, start from the pattern file",
                          option, held, *asked));
  };
  check("chains", chosen.layout.chains, test.layout.chain_count());
  check("decoders", chosen.chip.decoders, test.decoders());
  check("block", chosen.encoder.search.block_bits, size.block_bits);
  check("stages", chosen.encoder.stages, size.stages);
}

void check_launch(const pattern_file& file, const scan_layout& layout,
                  const graded_circuit* circuit) {
  if (circuit == nullptr || !circuit->test().launches_on_shift()) return;
  if (!layout.changes(file.structure)) return;
  throw input_error(file.name,
                    "launches transitions with its last shift, so new chains would lose them; keep "
                    "its chains with --launch-on-shift, or give --fault-model stuck-at");
}

// The storage off the chains must get from the new shifts what it got from the file's.
void check_state(const pattern_file& file, const scan_layout& layout,
                 const graded_circuit* circuit) {
  if (circuit == nullptr || !layout.changes(file.structure)) return;
  const carried_state& state = circuit->test().state();
  if (!state.is_sequential() && state.steady().empty()) return;
  const shift_effects& effects = state.effects();
  if (effects.never_rests || (state.is_sequential() && effects.takes_shifted_bits)) {
    throw input_error(
        file.name,
        "is a sequential test, whose shifts also clock storage off the chains, so new "
        "chains would change its responses; keep its chains with --stitching file");
  }
  if (layout.slices() >= effects.settling) return;
  throw input_error(
      file.name, fmt::format("needs {} shifts in each load to flush the sequential logic off the "
                             "chains, and the new chains have {}; give fewer --chains",
                             effects.settling, layout.slices()));
}

std::unique_ptr<cube_source> source_for(const pattern_file& file, const scan_layout& layout,
                                        const compactor_shape& shape, const graded_circuit* circuit,
                                        keeping keep, bool masks_are_dear) {
  if (circuit == nullptr || (keep == keeping::care_bits && shape.mask_bits() == 0)) {
    return std::make_unique<file_cubes>(file, layout, shape);
  }
  return std::make_unique<graded_cubes>(file, layout, shape, circuit->plan(), keep, masks_are_dear);
}

keeping kept_of(const generated_source& generated, const decoder_kind& kind) {
  return kind.traits.expands && !generated.survey.guards_buses() ? keeping::coverage
                                                                 : keeping::care_bits;
}

// A linear decoder keeps one pace for a whole load, so a mask slows all its slices to plain scan.
bool masks_are_dear(const decoder_kind& kind, const chip_config& chip) {
  constexpr unsigned loads_for_a_dear_mask = 4;
  return heeds(kind, "stages") && chip.chains > loads_for_a_dear_mask * chip.pins;
}

// A load takes its shifts however few bits it has, which matters only to the time.
load_prices prices_on(const chip_config& chip, const decoder_kind& kind,
                      const test_conditions& conditions, search_objective objective) {
  load_prices prices{.adds_to_empty = heeds(kind, "method")};
  if (objective != search_objective::time && prices.adds_to_empty) return prices;
  const std::uint64_t cycles_a_shift = std::max<std::uint64_t>(
      ceil_div(chip.tester_hz, chip.shift_hz), compactor_shape(chip).response_cycles());
  prices.least = chip.pins * cycles_a_shift * chip.slices;
  prices.between_loads = chip.pins * conditions.protocol[1].held_cycles();
  return prices;
}

std::shared_ptr<const test_script> script_for(const applied_test& test, const pattern_file& file,
                                              const graded_circuit* circuit) {
  if (circuit == nullptr) {
    const bool is_known = file.replay || file.format == "cubes";
    return is_known ? std::make_shared<test_script>(test_script{file.structure, file.replay})
                    : nullptr;
  }
  std::vector<applied_pattern> patterns;
  for (std::uint64_t applied = 0; applied < test.applied_patterns(); ++applied) {
    patterns.push_back({test.plan.origin(applied).pattern, fully_specified(test.cells(applied))});
  }
  return simulated_script(circuit->test(), file.structure, test.plan.origins, patterns);
}

// The source's own text, with the responses to the new loads. It has a place for each of the
// source's patterns, so a dropped one is all zeros there, and a repeated one has its first fill.
std::string kept_frame(const pattern_file& source, const circuit_test& circuit,
                       const applied_test& test) {
  std::vector<applied_pattern> patterns;
  for (std::uint64_t pattern = 0; pattern < test.patterns(); ++pattern) {
    patterns.push_back({pattern, fully_specified(bit_string(test.layout.cells()))});
  }
  for (std::uint64_t applied = test.applied_patterns(); applied-- > 0;) {
    const load_origin origin = test.plan.origin(applied);
    if (!origin.is_chain_test()) patterns[origin.pattern].cells.value = test.cells(applied);
  }
  test_set loads(test.layout.cells());
  for (const applied_pattern& pattern : patterns) loads.add(pattern.cells);
  return updated_stil_frame(source, loads, expected_values_of(circuit, patterns));
}

compression compress_on(chosen_layout stitched, const pattern_file& file,
                        const std::vector<named_set>& sets, const settings& chosen,
                        search_objective objective, const search_control& control,
                        const graded_circuit* circuit) {
  const decoder_kind& kind = kind_named(chosen.encoder.kind);
  const scan_layout& layout = stitched.layout;
  if (circuit != nullptr && circuit->generated() != nullptr) stitched.warnings.clear();
  const unsigned decoders = heeds(kind, "decoders") ? chosen.chip.decoders.value_or(1) : 1;
  const chip_config chip = machine_for(chosen.chip, layout, file.conditions, decoders);
  check_config(chip);

  load_cubes listed{file.name, &file.cubes, layout, file.conditions.protocol};
  for (const named_set& set : sets) listed.parts.push_back(set.patterns);
  const compactor_shape shape(chip);
  const generated_source* const generated = circuit != nullptr ? circuit->generated() : nullptr;
  const keeping keep = generated != nullptr ? kept_of(*generated, kind) : chosen.circuit.keep;
  std::optional<generated_cubes> in_loop;
  if (generated != nullptr && kind.traits.expands && !chosen.circuit.generates_once) {
    in_loop.emplace(
        *circuit, layout, shape,
        prices_on(chip, kind, file.conditions, chosen.encoder.objective.value_or(objective)),
        masks_are_dear(kind, chip), chosen.circuit.threads);
  }
  const auto source =
      in_loop ? nullptr
              : source_for(file, layout, shape, circuit, keep, masks_are_dear(kind, chip));
  load_sequencer loads(
      in_loop ? *in_loop : *source, std::move(listed),
      {response_mask::idle(shape).slices(shape), response_mask{}.slices(shape),
       !kind.traits.unloads_without_data || chip.mask_slices > 0,
       circuit != nullptr ? chain_tests_for(circuit->test(), layout) : std::vector<trit_string>()});
  encoding_task task{loads,
                     chosen.encoder,
                     chosen.chip.limits,
                     chip,
                     chosen.encoder.objective.value_or(objective),
                     control,
                     stitched.hint};
  if (!chosen.encoder.table.empty() && heeds(kind, "table")) {
    task.given_table = read_container(chosen.encoder.table);
  }
  encoding coded = kind.encode(task);

  compression done{.test = {.layout = layout,
                            .conditions = file.conditions,
                            .codes = std::move(coded.codes),
                            .method = coded.method,
                            .stitching = stitched.stitching,
                            .kind = std::string(kind.traits.name),
                            .plan = loads.plan(),
                            .made_for = intention_of(chosen.chip)},
                   .objective = coded.objective,
                   .choices = std::move(coded.choices),
                   .warnings = std::move(stitched.warnings)};
  done.warnings.insert(done.warnings.end(), coded.warnings.begin(), coded.warnings.end());
  if (in_loop || (circuit != nullptr && keep == keeping::coverage)) {
    for (const std::string& reason : circuit->plan().reasons())
      done.warnings.push_back(fmt::format("{}: {}", file.name, reason));
    done.test.kept_faults = name_of(circuit->test().faults().model(), fault_model_names);
    done.test.checksum = decode(done.test);
    // That text has its own primary inputs, and cannot take those that the chains now give.
    if (!file.stil_template.empty() && circuit->test().replay().cell_is_input.empty()) {
      done.test.stil_frame = kept_frame(file, circuit->test(), done.test);
    }
  } else {
    done.test.stil_frame = file.stil_frame;
    seal(done.test, file.cubes);
  }
  done.test.script = in_loop ? in_loop->script(done.test) : script_for(done.test, file, circuit);
  if (generated != nullptr) {
    test_script script = *done.test.script;
    script.cube_order = generated->cube_order;
    done.test.script = std::make_shared<const test_script>(std::move(script));
  }
  return done;
}

}  // namespace

compression compress(const pattern_file& file, const std::vector<named_set>& sets,
                     const settings& chosen, search_objective objective,
                     const search_control& control, const graded_circuit* circuit) {
  const chosen_layout stitched =
      choose_layout(file, chosen.layout, circuit == nullptr ? nullptr : &circuit->test());
  check_launch(file, stitched.layout, circuit);
  check_state(file, stitched.layout, circuit);
  // A decoder that is sized by its area leaves room for the new chains, if it can.
  const decoder_limits& limits = chosen.chip.limits;
  if (circuit != nullptr && limits.max_area && heeds(kind_named(chosen.encoder.kind), "method")) {
    const double chains = std::ceil(cost_of_chains(circuit->test(), stitched.layout).area);
    settings smaller = chosen;
    smaller.chip.limits.max_area =
        static_cast<std::uint64_t>(std::max(static_cast<double>(*limits.max_area) - chains, 1.0));
    try {
      return compress_on(stitched, file, sets, smaller, objective, control, circuit);
    } catch (const input_error&) {
      if (limits.chains_must_fit) throw;
    }
  }
  return compress_on(stitched, file, sets, chosen, objective, control, circuit);
}

compression test_to_run(test_input& input, const settings& chosen, const search_control& control) {
  attach_circuit(input, chosen.circuit);
  if (!chosen.circuit.inject.empty()) input.circuit->fault_named(chosen.circuit.inject);
  if (input.patterns) {
    return compress(*input.patterns, input.sets, chosen, search_objective::time, control,
                    input.circuit.get());
  }
  applied_test& test = *input.container;
  if (!chosen.encoder.kind.empty() && chosen.encoder.kind != test.kind &&
      !change_kind(test, kind_named(chosen.encoder.kind))) {
    throw input_error(
        input.name(),
        fmt::format("was compressed with --decoder-kind {}; for {}, start from the pattern file",
                    test.kind, chosen.encoder.kind));
  }
  check_container_settings(test, input.name(), chosen);
  return {.test = std::move(test)};
}

}  // namespace scanfeed
