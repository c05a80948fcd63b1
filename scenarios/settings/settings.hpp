#pragma once

#include <algorithm>
#include <array>
#include <optional>
#include <string>

#include "model/circuit/faults/fault_model.hpp"
#include "model/circuit/insertion/scan/scan_options.hpp"
#include "scanfeed/chip_config.hpp"
#include "scenarios/kinds/base/decoder_settings.hpp"

namespace scanfeed {

/// How pattern files are read.
struct reading_settings {
  bool primary_inputs_in_chain = false;
  bool two_pattern = false;
  std::string cell_fields;  ///< empty, or as field_choice::parse reads it
  std::optional<std::uint64_t> capture_cycles;
};

/// What an applied test has in common with its source.
enum class keeping : std::uint8_t { care_bits, coverage };
inline constexpr std::array<std::string_view, 2> keeping_names{"care-bits", "coverage"};

/// The gate-level design behind the chains.
struct circuit_settings {
  std::vector<std::string> netlists;  ///< empty where the circuit is not known
  std::vector<std::string> libraries;
  std::string top;  ///< empty for the one module that no other uses
  std::vector<std::string> defines;
  bool masks_mismatches = false;
  std::vector<std::pair<std::string, bool>> held_ports;
  scan_options scan;                 ///< but for its chains and held ports
  std::optional<fault_model> model;  ///< unset: stuck-at, or both if a transition test is kept
  keeping keep = keeping::care_bits;
  std::string inject;    ///< empty, or the name of a fault
  unsigned threads = 0;  ///< 0 for all cores

  /// The rest is for patterns that scanfeed generates.
  bool tops_up = false;
  bool generates_once = false;  ///< for all chips, and not with the encoder in the loop
  std::optional<unsigned> abort_conflicts;
};

inline constexpr std::array<std::string_view, 4> stitching_names{"file", "contiguous",
                                                                 "interleaved", "cut"};

/// Whether a value of --stitching is a path and not a built-in name.
inline bool names_a_map(std::string_view stitching) {
  return std::count(stitching_names.begin(), stitching_names.end(), stitching) == 0;
}

/// How cells are put on chains.
struct layout_settings {
  std::optional<unsigned> chains;
  std::string stitching;  ///< empty, a built-in name or the path of a map
  bool launch_on_shift = false;
  std::optional<std::uint32_t> window;  ///< for `stitch`, like the next
  bool fixed_patterns = false;
};

/// Pins, clocks and hardware.
struct chip_settings {
  std::optional<unsigned> pins;
  unsigned out_pins = 0;
  std::optional<unsigned> decoders;
  std::optional<std::uint64_t> tester_hz;
  std::optional<std::uint64_t> decoder_hz;
  std::optional<std::uint64_t> shift_hz;
  flow_control flow = flow_control::handshake;
  unsigned decoder_width = 0;
  compactor_kind compactor = compactor_kind::assumed;
  decoder_limits limits;
};

struct tester_settings {
  std::optional<std::uint64_t> memory_depth;
  bool stop_at_failure = false;
  std::uint64_t fail_log_depth = 256;
};

/// What the points of a sweep are judged by.
struct sweep_goals {
  std::optional<double> max_time_s;
  std::optional<std::uint64_t> channels;
  std::optional<double> cost_per_hour;
  double index_time_s = 0;
  std::optional<unsigned> contacted_pins;  ///< of the primary ones
};

/// Where they run.
struct worker_settings {
  unsigned jobs = 0;  ///< 0 for all cores
  unsigned slurm_tasks = 100;
  std::string slurm_options;
};

struct output_settings {
  std::string vcd;
  std::string report;
  std::string faults;
};

/// All that options and scenario files can say, stage by stage. What is unset follows from the
/// input.
struct settings {
  reading_settings reading;
  circuit_settings circuit;
  layout_settings layout;
  chip_settings chip;
  encoder_settings encoder;
  tester_settings tester;
  sweep_goals goals;
  worker_settings workers;
  output_settings outputs;

  void use_threads(unsigned threads) { circuit.threads = encoder.search.threads = threads; }
};

}  // namespace scanfeed
