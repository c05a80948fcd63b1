#include "scenarios/views/json.hpp"

#include <nlohmann/json.hpp>

#include "model/compactor/compactor_shape.hpp"
#include "scenarios/settings/values.hpp"
#include "scenarios/views/coverage_view.hpp"
#include "tester/stil/stil_export.hpp"

namespace scanfeed {
namespace {

// For what only some kinds of decoder have.
template <class Value>
json unless_empty(const Value& value) {
  return value == Value{} ? json(nullptr) : json(value);
}

json as_json(const std::optional<transition_count>& count) {
  if (!count) return nullptr;
  return {{"mean", count->mean}, {"peak", count->peak}};
}

double mhz(std::uint64_t hz) { return static_cast<double>(hz) / 1e6; }

void add_machine(json& out, const chip_config& machine) {
  out["pins"] = machine.pins;
  out["out_pins"] = machine.out_pins;
  out["tester_mhz"] = mhz(machine.tester_hz);
  out["decoder_mhz"] = mhz(machine.decoder_hz);
  out["shift_mhz"] = mhz(machine.shift_hz);
  out["flow"] = name_of(machine.flow, flow_names);
  out["buffer_bits"] = machine.buffer_bits;
  out["decoder_width"] = machine.decoder_width;
  out["max_block"] = unless_empty(machine.capacity.block_bits);
  out["max_entries"] = unless_empty(machine.capacity.entries);
  out["max_codeword"] = unless_empty(machine.capacity.codeword_bits);
  out["slices"] = machine.slices - machine.mask_slices;
  out["compactor"] = machine.compactor == compactor_kind::assumed
                         ? json(nullptr)
                         : json(name_of(machine.compactor));
  out["mask_slices"] = machine.mask_slices;
}

void add_coverage(json& out, const compression_summary& summary) {
  out["keep"] = summary.kept_faults.empty() ? keeping_names[0] : keeping_names[1];
  out["patterns_applied"] = summary.patterns_applied;
  out["chain_tests"] = summary.chain_tests;
  const coverage_result found = summary.coverage.value_or(coverage_result{});
  const auto add = [&](const char* key, const json& value) {
    out[key] = summary.coverage ? value : nullptr;
  };
  add("fault_model", name_of(found.model, fault_model_names));
  add("faults", found.faults);
  add("detected", found.detected);
  add("coverage", found.percent);
  add("coverage_by_model", as_json(found.by_model));
  add("faults_outside_test", found.faults_outside_test);
  add("source_coverage", found.knows_source ? json(found.source_percent) : nullptr);
  add("lost_faults", found.knows_source ? json(found.lost_faults) : nullptr);
  add("patterns_passed_through", found.patterns_passed_through);
  add("circuit_area", found.circuit_area);
  if (!summary.kept_faults.empty()) out["fault_model"] = summary.kept_faults;
}

void add_responses(json& out, const std::optional<response_result>& responses) {
  const response_result found = responses.value_or(response_result{});
  const auto add = [&](const char* key, const json& value) {
    out[key] = responses ? value : nullptr;
  };
  add("test_passed", found.log.passed());
  add("first_failing_pattern", or_null(found.first_failing_pattern));
  add("injected", unless_empty(found.injected));
  add("compared_bits", found.log.compared_bits);
  add("failed_bits", found.log.failed_bits);
  add("stopped_at_cycle", or_null(found.log.stopped_at));
  add("masked_patterns", found.masked_patterns);
  out["fail_log"] = json::array();
  for (const auto& [cycle, pin, pattern, expected, seen] : found.log.first_fails) {
    out["fail_log"].push_back({{"cycle", cycle},
                               {"pin", pin},
                               {"pattern", or_null(pattern)},
                               {"expected", std::string(1, expected)},
                               {"seen", std::string(1, seen)}});
  }
}

}  // namespace

json as_json(const compression_summary& summary) {
  json out;
  out["files"] = json::array();
  for (const named_set& set : summary.sets) out["files"].push_back(set.name);
  out["patterns"] = summary.patterns;
  out["cells"] = summary.cells;
  out["chains"] = summary.chains;
  out["stitching"] = summary.stitching;
  out["decoder_kind"] = summary.decoder_kind;
  out["decoders"] = summary.decoders;
  out["stages"] = unless_empty(summary.size.stages);
  out["loads"] = summary.loads;
  out["method"] = unless_empty(summary.method);
  out["objective"] = unless_empty(summary.objective);
  out["framing"] = unless_empty(summary.framing);
  out["block"] = unless_empty(summary.size.block_bits);
  out["entries"] = unless_empty(summary.size.entries);
  out["tables"] = summary.size.tables;
  out["original_bits"] = summary.size.original_bits;
  out["stream_bits"] = summary.size.stream_bits;
  out["table_bits"] = summary.size.table_bits;
  out["stream_rate"] = summary.size.stream_rate();
  out["total_rate"] = summary.size.total_rate();
  out["table_choices"] = json::array();
  for (const table_choice& choice : summary.choices) {
    out["table_choices"].push_back({{"name", choice.name},
                                    {"stream_bits", choice.size.stream_bits},
                                    {"table_bits", choice.size.table_bits},
                                    {"tester_cycles", or_null(choice.tester_cycles)},
                                    {"chosen", choice.chosen}});
  }
  add_coverage(out, summary);
  out["warnings"] = summary.warnings;
  return out;
}

json as_json(const run_result& result) {
  const cycle_counts& cycles = result.cycles;
  json out = as_json(result.compressed);
  add_machine(out, result.machine);
  out["control_pins"] = result.control_pins.size();
  out["primary_pins"] = result.primary_pins;
  out["decoder_area"] = result.decoder_area;
  out["compactor_area"] = result.compactor_area;
  out["added_area"] = result.added_area;
  out["scan_area"] = or_null(result.scan_area);
  out["circuit_area_is_guess"] = result.budget.is_guess || result.budget.has_estimated_cells;
  const auto& channels = result.channels;
  out["tester_channels"] = channels ? json(channels->all) : json();
  out["response_channels"] = channels ? json(channels->responses) : json();
  out["design_channels"] = channels ? json(channels->design) : json();
  out["setup_vectors"] = setup_vectors;
  out["area_limit"] = result.budget.limit;
  out["area_share"] = or_null(result.area_share());
  out["tester_cycles"] = cycles.tester_cycles;
  out["test_time_s"] = result.test_time_s;
  out["baseline_tester_cycles"] = result.baseline_tester_cycles;
  out["baseline_time_s"] = result.baseline_time_s;
  out["hardware_baseline_cycles"] = or_null(result.hardware_baseline_cycles);
  out["hardware_speedup"] = or_null(result.hardware_speedup);
  out["speedup"] = result.speedup;
  out["throughput_bits_per_s"] = result.throughput_bits_per_s;
  out["pin_utilisation"] = result.pin_utilisation;
  out["table_load_cycles"] = cycles.table_load_cycles;
  out["shift_cycles"] = cycles.shift_cycles;
  out["cycles"] = {{"shifting", cycles.shifting},
                   {"capture", cycles.capture},
                   {"table_load", cycles.table_load},
                   {"waiting_for_pins", cycles.waiting_for_pins},
                   {"waiting_for_decoder", cycles.waiting_for_decoder},
                   {"waiting_for_scan_out", cycles.waiting_for_scan_out}};
  out["bottleneck"] = result.bottleneck;
  out["advice"] = result.advice;
  out["vectors_per_pin"] = result.vectors_per_pin;
  out["padding_vectors"] = result.padding_vectors;
  out["memory_depth"] = or_null(result.memory_depth);
  out["smallest_buffer_bits"] = or_null(result.smallest_buffer_bits);
  out["unknown_response_share"] = or_null(result.unknown_response_share);
  out["shift_power"] = {{"decoded", as_json(result.power.decoded)},
                        {"random_fill", as_json(result.power.random_fill)},
                        {"minimum_transition_fill", as_json(result.power.minimum_transition_fill)}};
  add_responses(out, result.responses);
  out["verified"] = true;  // a run that does not verify throws, and has no result
  return out;
}

std::string json_text(const json& value) {
  return value.dump(2, ' ', false, json::error_handler_t::replace) + "\n";
}

}  // namespace scanfeed
