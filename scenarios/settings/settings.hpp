#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <optional>
#include <string>

#include "compressor/table/search/options/search_options.hpp"
#include "scanfeed/chip_config.hpp"
#include "scenarios/settings/circuit_settings.hpp"
#include "scenarios/settings/reading_settings.hpp"

namespace scanfeed {

/// Which tables several test sets get.
enum class table_sharing : std::uint8_t { best, per_set, shared };

/// What the points of a sweep are judged by.
struct sweep_goals {
  std::optional<double> max_time_s;
  std::optional<std::uint64_t> channels;
  std::optional<double> cost_per_hour;
  double index_time_s = 0;
  std::optional<unsigned> contacted_pins;  ///< of the primary ones
};

inline constexpr std::array<std::string_view, 3> stitching_names{"file", "contiguous",
                                                                 "interleaved"};

/// Whether a value of --stitching is a path and not a built-in name.
inline bool names_a_map(std::string_view stitching) {
  return std::count(stitching_names.begin(), stitching_names.end(), stitching) == 0;
}

/// All that options and scenario files can say. What is unset follows from the input.
struct settings {
  // [tester]
  std::optional<unsigned> pins;
  std::optional<std::uint64_t> tester_hz;
  flow_control flow = flow_control::handshake;
  unsigned out_pins = 0;
  std::optional<std::uint64_t> memory_depth;

  // [decoder]
  std::string decoder_kind;  ///< empty for the default
  std::optional<unsigned> stages;
  std::optional<unsigned> decoders;
  std::optional<std::uint64_t> decoder_hz;
  std::optional<std::uint64_t> buffer_bits;
  unsigned decoder_width = 0;
  std::optional<unsigned> max_block;
  std::optional<unsigned> max_entries;
  std::optional<unsigned> max_codeword;
  std::optional<std::uint64_t> max_area;
  std::optional<double> max_area_share;  ///< of the circuit; see resolve_area_limit

  // [scan]
  std::optional<unsigned> chains;
  std::string stitching;  ///< empty, a built-in name or the path of a map
  std::optional<std::uint64_t> shift_hz;
  std::optional<std::uint64_t> capture_cycles;
  reading_settings reading;
  bool launch_on_shift = false;
  std::optional<std::uint32_t> window;
  bool fixed_patterns = false;

  compactor_kind compactor = compactor_kind::assumed;

  // [compressor]
  search_options search;  ///< but for its objective, bounds, link and control
  std::optional<search_objective> objective;
  std::string table;  ///< empty, or the path of a container
  table_sharing sharing = table_sharing::best;
  unsigned max_tables = 4;

  circuit_settings circuit;

  // [sweep]
  sweep_goals goals;
  unsigned jobs = 0;  ///< 0 for all cores
  unsigned slurm_tasks = 100;
  std::string slurm_options;

  // [output]
  std::string vcd;
  std::string report;
  std::string inject;  ///< empty, or the name of a fault
};

}  // namespace scanfeed
