#pragma once

#include <optional>
#include <string>
#include <vector>

#include "compressor/layout/shift_power.hpp"
#include "model/stages/probe.hpp"
#include "scenarios/flow/encoding/compression.hpp"
#include "scenarios/flow/grading/coverage_result.hpp"
#include "scenarios/flow/machine/area_budget.hpp"
#include "scenarios/flow/run/response_trial.hpp"

namespace scanfeed {

struct shift_power {
  transition_count decoded;
  /// Both need the cubes, so a container has neither.
  std::optional<transition_count> random_fill;
  std::optional<transition_count> minimum_transition_fill;
};

/// A test's sizes and tables, for every view of them.
struct compression_summary {
  std::vector<named_set> sets;
  std::string decoder_kind;
  std::uint64_t patterns = 0;
  std::uint64_t patterns_applied = 0;  ///< without those dropped, and with those repeated
  std::uint64_t chain_tests = 0;       ///< added to those
  std::uint64_t loads = 0;             ///< with the chain tests and the fillers
  std::uint32_t cells = 0;
  unsigned chains = 0;
  unsigned decoders = 0;
  std::string stitching;
  std::string method;   ///< empty where there was no choice, like the next two
  std::string framing;  ///< "mixed" if the tables differ in it
  std::string objective;
  std::string kept_faults;                  ///< see applied_test
  std::optional<coverage_result> coverage;  ///< with a netlist
  test_size size;
  std::vector<table_choice> choices;
  std::vector<std::string> warnings;
};

/// Leaves out the coverage.
compression_summary summarise(const test_input& input, const compression& compressed);
/// With the coverage of the loads as software decodes them, if the input has a circuit. Throws
/// check_failure if a fault is lost.
compression_summary summarise(const test_input& input, const compression& compressed,
                              const settings& chosen);

/// The signals of the program that `export` writes.
struct channel_count {
  std::uint64_t all = 0;
  std::uint64_t responses = 0;
  std::uint64_t design = 0;
};

/// What a verified run found. There is no such thing for a run that failed.
struct run_result {
  compression_summary compressed;
  chip_config machine;
  std::vector<std::string> control_pins;
  std::uint32_t primary_pins = 0;
  std::vector<decoder_fact> decoder_facts;
  double decoder_area = 0;  ///< gate equivalents, estimated, like the next
  double compactor_area = 0;
  double added_area = 0;  ///< those two, and with a netlist all else that `rtl` adds to it
  /// Of making plain flip-flops scannable; none for a design that came with scan.
  std::optional<double> scan_area;
  std::optional<channel_count> channels;  ///< none if there can be no such program
  area_budget budget;
  std::optional<response_result> responses;  ///< where the tester has compared them
  bool checked_care_bits = false;            ///< else the container's checksum

  cycle_counts cycles;
  std::uint64_t baseline_tester_cycles = 0;
  double test_time_s = 0;
  double baseline_time_s = 0;
  double table_load_time_s = 0;
  double speedup = 0;
  /// See plain_scan.hpp, also for when these two are not known.
  std::optional<std::uint64_t> hardware_baseline_cycles;
  std::optional<double> hardware_speedup;
  double throughput_bits_per_s = 0;  ///< of original bits
  double pin_utilisation = 0;        ///< share of pins times tester cycles that carries data
  std::string bottleneck;
  std::string advice;

  /// Up to the last word. The program of `export` has one for each tester cycle instead.
  std::uint64_t vectors_per_pin = 0;
  std::uint64_t padding_vectors = 0;
  std::optional<std::uint64_t> memory_depth;
  std::optional<std::uint64_t> smallest_buffer_bits;  ///< open-loop only: as fast as this run
  std::optional<double> unknown_response_share;
  shift_power power;

  /// The added area over the circuit, if that is known.
  std::optional<double> area_share() const {
    if (!compressed.coverage || compressed.coverage->circuit_area <= 0) return std::nullopt;
    return added_area / compressed.coverage->circuit_area;
  }
};

/// Simulates a test and its baseline, and checks every load. Throws input_error, before
/// simulating, for a machine that cannot work, and check_failure if a bit does not arrive or a
/// fault is lost. `plain_patterns` spares it the work of plain_scan_patterns().
run_result run_test(const test_input& input, const compression& compressed, const settings& chosen,
                    probe* watcher = nullptr, const scan_protocol* plain_patterns = nullptr);

}  // namespace scanfeed
