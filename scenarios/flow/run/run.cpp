#include "scenarios/flow/run/run.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "compressor/base/errors.hpp"
#include "model/rtl/compactor/compactor_hardware.hpp"
#include "scenarios/flow/grading/pin_coverage.hpp"
#include "scenarios/flow/grading/responders.hpp"
#include "scenarios/flow/machine/added_logic.hpp"
#include "scenarios/flow/machine/machine.hpp"
#include "scenarios/flow/machine/program_outline.hpp"
#include "scenarios/flow/machine/simulation.hpp"
#include "scenarios/flow/run/bottleneck.hpp"
#include "scenarios/flow/run/faulty_chip.hpp"
#include "scenarios/flow/run/plain_scan.hpp"
#include "scenarios/flow/run/response_trial.hpp"
#include "scenarios/kinds/kinds.hpp"
#include "scenarios/settings/values.hpp"
#include "tester/stil/stil_export.hpp"

namespace scanfeed {
namespace {

double ratio(std::uint64_t part, std::uint64_t whole) {
  return static_cast<double>(part) / static_cast<double>(whole);
}

// A larger buffer never makes a test longer, so bisection finds the least that is as fast.
std::uint64_t smallest_buffer(const applied_test& test, chip_config config, std::uint64_t least,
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

shift_power measure_power(const test_input& input, const applied_test& test) {
  const power_meter unused(test.layout);
  power_meter decoded = unused;
  for (std::uint64_t applied = 0; applied < test.applied_patterns(); ++applied) {
    decoded.add(test.slices(applied));
  }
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

void add_coverage(const test_input& input, const tested_chip& chip, const settings& chosen,
                  compression_summary& summary) {
  summary.coverage =
      checked_coverage(input, chip, {chosen.circuit.threads, !chosen.outputs.faults.empty()});
  summary.warnings.insert(summary.warnings.end(), chip.warnings().begin(), chip.warnings().end());
}

void simulate_and_check(const test_input& input, const applied_test& test, const settings& chosen,
                        probe* watcher, run_result& result) {
  const std::vector<tester_program> programs = ready_programs(test, result.machine);
  const std::string& inject = chosen.circuit.inject;
  const bool compares = test.expects_responses() &&
                        (result.machine.compactor != compactor_kind::assumed || !inject.empty());
  // A good chip gives the cycles, and with them those of the strobes.
  load_check check(test);
  strobe_lists strobes;
  response_loop good{test, expected_responder(test), &strobes};
  result.cycles = simulate(
      result.machine, programs, test,
      {.fittings = {.watcher = watcher}, .check = &check, .responses = compares ? &good : nullptr});

  std::optional<tested_chip> chip;
  responder circuit = expected_responder(test);
  if (input.circuit) {
    chip.emplace(*input.circuit, test, compactor_shape(result.machine));
    add_coverage(input, *chip, chosen, result.compressed);
    circuit = inject.empty() ? simulated_responder(chip->circuit())
                             : faulty_responder(*chip, input.circuit->fault_named(inject),
                                                result.compressed.warnings);
  }
  if (compares) {
    result.responses = try_chip({test,
                                 result.machine,
                                 programs,
                                 strobes,
                                 circuit,
                                 inject,
                                 {chosen.tester.stop_at_failure, chosen.tester.fail_log_depth}});
  }

  const tester_program& longest = *std::max_element(
      programs.begin(), programs.end(),
      [](const tester_program& a, const tester_program& b) { return a.vectors() < b.vectors(); });
  result.vectors_per_pin = longest.vectors();
  result.padding_vectors = longest.vectors() - longest.data_words();
}

void measure_delivery(const test_input& input, const applied_test& test, chip_settings chosen,
                      run_result& result) {
  chosen.limits.max_area.reset();
  chip_config chip = result.machine;
  try {
    if (input.circuit && chip.compactor == compactor_kind::assumed)
      chip = delivered_machine(input, test, chosen);
    const stil_signals signals = program_outline(input, test, chip).signals();
    result.channels = {signals.all().size(), signals.responses.members.size(),
                       signals.design.members.size()};
  } catch (const input_error&) {
    result.channels.reset();  // the model runs some tests that no program can hold
  }
  result.added_area = test_logic_area(test, chip);
  if (!input.circuit) return;
  const chain_cost chains = cost_of_chains(input.circuit->test(), test.layout);
  result.added_area += chains.area;
  if (!chains.obstacle.empty()) result.compressed.warnings.push_back(chains.obstacle);
}

void derive_figures(run_result& result) {
  const chip_config& machine = result.machine;
  const test_size& size = result.compressed.size;
  const std::uint64_t cycles = result.cycles.tester_cycles;
  result.test_time_s = ratio(cycles, machine.tester_hz);
  result.baseline_time_s = ratio(result.baseline_tester_cycles, machine.tester_hz);
  result.table_load_time_s = ratio(result.cycles.table_load_cycles, machine.tester_hz);
  result.speedup = ratio(result.baseline_tester_cycles, cycles);
  if (result.hardware_baseline_cycles)
    result.hardware_speedup = ratio(*result.hardware_baseline_cycles, cycles);
  result.throughput_bits_per_s = static_cast<double>(size.original_bits) / result.test_time_s;
  result.pin_utilisation = ratio(size.total_bits(), cycles) / machine.pins;
}

void warn_of_limits(run_result& result) {
  std::vector<std::string>& warnings = result.compressed.warnings;
  const std::uint64_t vectors = setup_vectors + result.cycles.tester_cycles;
  if (vectors > result.memory_depth.value_or(vectors)) {
    warnings.push_back(fmt::format(
        "the program that `export` writes needs {} vectors a pin and the tester holds {}, so it "
        "would have to reload",
        vectors, *result.memory_depth));
  }
  // It names no area of its own, so that a sweep can give it once for all its points.
  const auto limit = static_cast<double>(result.budget.limit);
  const bool expands = kind_named(result.compressed.decoder_kind).traits.expands;
  if (result.decoder_area + result.compactor_area <= limit) {
    if (result.added_area <= limit || !(expands || result.budget.is_given)) return;
    warnings.push_back(fmt::format(
        "with its new chains the chip adds more than {}{}", budget_text(result.budget),
        result.compressed.stitching == "cut" ? ""
                                             : "; --stitching cut needs the fewest multiplexers"));
  } else if (expands) {
    warnings.push_back(
        fmt::format("the decoder{} more than {}; --max-area sets a limit, and `scanfeed advise` "
                    "finds a chip within it",
                    result.compactor_area > 0 ? " and the compactor take" : " takes",
                    budget_text(result.budget)));
  }
}

}  // namespace

compression_summary summarise(const test_input& input, const compression& compressed) {
  const applied_test& test = compressed.test;
  compression_summary summary{.sets = input.sets,
                              .decoder_kind = test.kind,
                              .patterns = test.patterns(),
                              .patterns_applied = test.applied_patterns() - test.chain_tests(),
                              .chain_tests = test.chain_tests(),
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
  if (const test_size& size = summary.size; size.tables > 0) {
    summary.framing = size.pattern_framed_tables == 0             ? "stream"
                      : size.pattern_framed_tables == size.tables ? "pattern"
                                                                  : "mixed";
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
  const applied_test& test = compressed.test;
  const tested_chip chip(*input.circuit, test, compactor_shape(plain_machine(chosen.chip, test)));
  add_coverage(input, chip, chosen, summary);
  return summary;
}

run_result run_test(const test_input& input, const compression& compressed, const settings& chosen,
                    probe* watcher, const scan_protocol* plain_patterns) {
  const applied_test& test = compressed.test;
  const test_conditions& conditions = test.conditions;
  run_result result{.compressed = summarise(input, compressed),
                    .machine = checked_machine(chosen.chip, test),
                    .primary_pins = conditions.primary_pins,
                    .checked_care_bits = input.patterns && test.kept_faults.empty(),
                    .memory_depth = chosen.tester.memory_depth};
  const fitted_decoders fitted = decoders_of(test, result.machine);
  result.control_pins = pin_names(controls_of(test, result.machine));
  result.decoder_facts = fitted.facts;
  result.decoder_area = fitted.area;
  result.compactor_area = compactor_area(compactor_shape(result.machine));
  result.scan_area = input.scan_area;
  result.budget = budget_for(input, test.layout.cells(), chosen.chip.limits);

  simulate_and_check(input, test, chosen, watcher, result);
  result.baseline_tester_cycles =
      simulate_baseline(plain_machine(chosen.chip, test), conditions.protocol).tester_cycles;
  const std::optional<scan_protocol> fewest =
      plain_patterns != nullptr ? *plain_patterns : plain_scan_patterns(input, test, chosen);
  if (fewest) result.hardware_baseline_cycles = plain_scan_cycles(*fewest, test, result.machine);
  measure_delivery(input, test, chosen.chip, result);
  derive_figures(result);
  name_bottleneck(result, test, chosen);

  if (fitted.least_buffer && result.machine.flow == flow_control::open_loop) {
    result.smallest_buffer_bits =
        smallest_buffer(test, result.machine, *fitted.least_buffer, result.cycles.tester_cycles);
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
