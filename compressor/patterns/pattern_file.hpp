#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "compressor/patterns/scan_protocol.hpp"
#include "compressor/patterns/test_replay.hpp"
#include "compressor/patterns/test_set.hpp"

namespace scanfeed {

/// A chain that a file declares. Its cells are the next `length` cells of a pattern, in the order
/// in which their values are shifted in.
struct declared_chain {
  std::string name;
  std::uint32_t length = 0;
  std::string clock_domain;  ///< empty where the file names none

  bool operator==(const declared_chain&) const = default;
};

/// What a file says about the cells of its patterns.
struct scan_structure {
  std::vector<declared_chain> chains;   ///< empty, or chains that together hold every cell
  std::vector<std::string> cell_names;  ///< empty, or one name a cell
  /// Empty, or a one for each cell that holds the inverse of what was shifted in for it.
  bit_string inverted_cells;

  bool operator==(const scan_structure&) const = default;
};

/// What a file says about how its patterns are applied. A container carries this along.
struct test_conditions {
  scan_protocol protocol;
  std::optional<std::uint64_t> clock_hz;    ///< from the period of the shift cycles
  std::uint32_t primary_pins = 0;           ///< signals beside the scan data that need a channel
  std::uint64_t response_bits = 0;          ///< expected values of scan cells, where there are any
  std::uint64_t unknown_response_bits = 0;  ///< those of them that are X
  bool two_pattern = false;                 ///< each line of the file held two scan loads

  bool operator==(const test_conditions&) const = default;
};

/// A pattern file, whatever its format.
struct pattern_file {
  std::string name;    ///< as the user gave it, for messages
  std::string format;  ///< "cubes", "stil", "atalanta", "fan" "fault", or "applied" for a test that
                       ///< is ready
  test_set cubes;      ///< the values at the scan inputs
  scan_structure structure;
  test_conditions conditions;
  std::optional<std::uint64_t> source_cycles;  ///< STIL only: counted from the statements
  /// STIL only, and only on request: all that the file holds beside its scan loads, deflated.
  std::string stil_frame;
  /// STIL only, and only on request: the same, but without the expected responses either.
  std::string stil_template;
  std::optional<test_replay> replay;  ///< only on request
  /// What the reader had to guess or leave out. Each is a whole message, with the file's name.
  std::vector<std::string> warnings;

  /// Whether a tester ignores the values that the file expects as X. In the other formats an X only
  /// says that the ATPG did not know the value.
  bool masks_by_x() const { return format == "stil" || format == "applied"; }
};

}  // namespace scanfeed
