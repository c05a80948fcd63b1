#include "scenarios/flow/run/run.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "model/rtl/compactor/compactor_hardware.hpp"
#include "scenarios/flow/grading/pin_coverage.hpp"
#include "scenarios/flow/machine/machine.hpp"
#include "scenarios/flow/machine/simulation.hpp"
#include "scenarios/flow/run/bottleneck.hpp"
#include "scenarios/flow/run/response_trial.hpp"
#include "scenarios/kinds/kinds.hpp"
#include "scenarios/settings/values.hpp"

namespace scanfeed {
namespace {

double ratio(std::uint64_t part, std::uint64_t whole) {
  return static_cast<double>(part) / static_cast<double>(whole);
}

// A larger buffer never makes a test longer, so bisection finds the least that is as fast.
std::uint64_t smallest_buffer(const compressed_test& test, chip_config config, std::uint64_t least,
                              std::uint64_t tester_cycles) {
  const std::vector<tester_program> programs = programs_for(test, config.pins);
  config.flow = flow_control::handshake;
  std::uint64_t enough = config.buffer_bits;
  while (least < enough) {
    config.buffer_bits = (least + enough) / 2;
    if (simulate(config, programs, test).tester_cycles <= tester_cycles) {
      enough = config.buffer_bits;
    } else {
      least = config.buffer_bits + 1;
    }
  }
  return enough;
}

shift_power measure_power(const test_input& input, const compressed_test& test) {
  const power_meter unused(test.layout);
  power_meter decoded = unused;
  decompressor filled(test);
  for (std::uint64_t left = test.applied_patterns(); left > 0; --left) decoded.add(filled.next());
  if (!input.patterns) return {decoded.result()};

  power_meter random = unused;
  power_meter minimum = unused;
  const sliced_set cubes(input.patterns->cubes, test.layout);
  trit_string cube;
  for (std::uint64_t pattern = 0; pattern < cubes.patterns(); ++pattern) {
    cubes.read(pattern, cube);
    random.add_random_fill(cube);
    minimum.add_minimum_transition_fill(cube);
  }
  return {decoded.result(), random.result(), minimum.result()};
}

void simulate_and_check(const test_input& input, const compressed_test& test,
                        const settings& chosen, probe* watcher, run_result& result) {
  const std::vector<tester_program> programs = ready_programs(test, result.machine);
  load_check check(test, result.checked_care_bits ? &input.patterns->cubes : nullptr);
  std::vector<bit_string> loads;
  if (input.circuit) check.keep_loads(loads);
  const auto trial = response_trial::plan(input, test, result.machine, chosen);
  result.cycles = simulate(result.machine, programs, test,
                           {.fittings = {.watcher = watcher},
                            .check = &check,
                            .responses = trial ? &trial->loop() : nullptr});
  if (trial) result.responses = trial->result();
  if (input.circuit) {
    result.compressed.coverage = checked_coverage(
        *input.circuit, test, compactor_shape(result.machine), loads, chosen.search.threads);
  }
  const tester_program& longest = *std::max_element(
      programs.begin(), programs.end(),
      [](const tester_program& a, const tester_program& b) { return a.vectors() < b.vectors(); });
  result.vectors_per_pin = longest.vectors();
  result.padding_vectors = longest.vectors() - longest.data_words();
}

void derive_figures(run_result& result) {
  const chip_config& machine = result.machine;
  const test_size& size = result.compressed.size;
  const std::uint64_t cycles = result.cycles.tester_cycles;
  result.test_time_s = ratio(cycles, machine.tester_hz);
  result.baseline_time_s = ratio(result.baseline_tester_cycles, machine.tester_hz);
  result.table_load_time_s = ratio(result.cycles.table_load_cycles, machine.tester_hz);
  result.speedup = ratio(result.baseline_tester_cycles, cycles);
  result.throughput_bits_per_s = static_cast<double>(size.original_bits) / result.test_time_s;
  result.pin_utilisation = ratio(size.total_bits(), cycles) / machine.pins;
}

void warn_of_limits(run_result& result) {
  std::vector<std::string>& warnings = result.compressed.warnings;
  const std::uint64_t vectors = result.cycles.tester_cycles;
  if (vectors > result.memory_depth.value_or(vectors)) {
    warnings.push_back(fmt::format(
        "the program that `export` writes needs {} vectors a pin and the tester holds {}, so it "
        "would have to reload",
        vectors, *result.memory_depth));
  }
  // It names no area of its own, so that a sweep can give it once for all its points.
  if (kind_named(result.compressed.decoder_kind).expands() &&
      result.decoder_area + result.compactor_area > static_cast<double>(result.budget.limit)) {
    warnings.push_back(
        fmt::format("the decoder{} more than {}; --max-area sets a limit, and `scanfeed advise` "
                    "finds a chip within it",
                    result.compactor_area > 0 ? " and the compactor take" : " takes",
                    budget_text(result.budget)));
  }
}

}  // namespace

compression_summary summarise(const test_input& input, const compression& compressed) {
  const compressed_test& test = compressed.test;
  compression_summary summary{.sets = input.sets,
                              .decoder_kind = test.kind,
                              .patterns = test.patterns(),
                              .patterns_applied = test.applied_patterns(),
                              .loads = test.loads().loads,
                              .cells = test.layout.cells(),
                              .chains = test.layout.chain_count(),
                              .decoders = test.decoders(),
                              .stitching = test.stitching,
                              .method = test.method,
                              .kept_faults = test.kept_faults,
                              .size = size_of(test),
                              .choices = compressed.choices,
                              .warnings = input.warnings};
  for (const shared_code& code : test.codes) {
    for (const segment& each : code->segments()) {
      const std::string name = name_of(each.frame, framing_names);
      summary.framing = summary.framing.empty() || summary.framing == name ? name : "mixed";
    }
  }
  if (compressed.objective) summary.objective = name_of(*compressed.objective, objective_names);
  summary.warnings.insert(summary.warnings.end(), compressed.warnings.begin(),
                          compressed.warnings.end());
  return summary;
}

compression_summary summarise(const test_input& input, const compression& compressed,
                              const settings& chosen) {
  compression_summary summary = summarise(input, compressed);
  if (!input.circuit) return summary;
  const compressed_test& test = compressed.test;
  summary.coverage =
      checked_coverage(*input.circuit, test, compactor_shape(plain_machine(chosen, test)),
                       decoded_loads(test), chosen.search.threads);
  return summary;
}

run_result run_test(const test_input& input, const compression& compressed, const settings& chosen,
                    probe* watcher) {
  const compressed_test& test = compressed.test;
  const test_conditions& conditions = test.conditions;
  run_result result{.compressed = summarise(input, compressed),
                    .machine = checked_machine(chosen, test),
                    .primary_pins = conditions.primary_pins,
                    .checked_care_bits = input.patterns && test.kept_faults.empty(),
                    .memory_depth = chosen.memory_depth};
  const decoder_kind& kind = kind_of(test);
  result.control_pins = pin_names(controls_of(test, result.machine));
  result.decoder_facts = kind.facts(test, result.machine);
  result.decoder_area = kind.area(test, result.machine);
  result.compactor_area = compactor_area(compactor_shape(result.machine));
  result.budget = budget_for(input, test.layout.cells(), chosen);

  simulate_and_check(input, test, chosen, watcher, result);
  result.baseline_tester_cycles =
      simulate_baseline(plain_machine(chosen, test), conditions.protocol).tester_cycles;
  derive_figures(result);
  name_bottleneck(result, test, chosen);

  const std::optional<std::uint64_t> least_buffer = kind.least_buffer(test, result.machine);
  if (least_buffer && result.machine.flow == flow_control::open_loop) {
    result.smallest_buffer_bits =
        smallest_buffer(test, result.machine, *least_buffer, result.cycles.tester_cycles);
  }
  warn_of_limits(result);
  if (result.responses && result.responses->from_netlist) {
    result.unknown_response_share = result.responses->unknown_share;
  } else if (conditions.response_bits > 0) {
    result.unknown_response_share =
        ratio(conditions.unknown_response_bits, conditions.response_bits);
  }
  result.power = measure_power(input, test);
  return result;
}

}  // namespace scanfeed
