#pragma once

#include "compressor/code/decoder_code.hpp"
#include "compressor/table/search/options/search_options.hpp"
#include "scanfeed/chip_config.hpp"

namespace scanfeed {

/// Tests within this share of the shortest count as equally fast.
inline constexpr double time_tolerance = 0.02;

/// What a decoder is built with, or may not go past. What is unset follows from the test.
struct decoder_limits {
  std::optional<std::uint64_t> buffer_bits;
  std::optional<unsigned> max_block;
  std::optional<unsigned> max_entries;
  std::optional<unsigned> max_codeword;
  std::optional<std::uint64_t> max_area;
  std::optional<double> max_area_share;  ///< of the circuit; see resolve_area_limit
  /// Refuse a table that is within the area only without the new chains.
  bool chains_must_fit = false;
};

/// Which tables several test sets get.
enum class table_sharing : std::uint8_t { best, per_set, shared };

/// How cubes become bits.
struct encoder_settings {
  std::string kind;  ///< of decoder; empty for the default
  std::optional<unsigned> stages;
  search_options search;  ///< but for its objective, bounds, link and control
  std::optional<search_objective> objective;
  std::string table;  ///< empty, or the path of a container
  table_sharing sharing = table_sharing::best;
  unsigned max_tables = 4;
};

/// The chip with the buffer and the capacity that the limits name, or that the tables need.
chip_config sized_for(chip_config config, const decoder_limits& limits, const test_size& tables);

}  // namespace scanfeed
