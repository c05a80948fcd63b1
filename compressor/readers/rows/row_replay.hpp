#pragma once

#include <string>
#include <vector>

#include "compressor/patterns/pattern_file.hpp"

namespace scanfeed {

/// What a file of rows says beside its cells. A row starts with a cell for each input, and a
/// delay test may end with a second cell for each.
struct row_pins {
  enum class launch : std::uint8_t { none, on_capture, on_shift };

  std::vector<std::string> inputs;   ///< a name may be empty
  std::vector<std::string> outputs;  ///< likewise
  launch launches = launch::none;
  bool second_inputs = false;
  /// Row after row: a value for each output, and with a launch another for each.
  trit_string expected_outputs;
  trit_string expected_cells;  ///< empty, or row after row a value for each cell
  std::string scan_ins;        ///< with a launch on shift, a value for each row
};

/// The replay of such rows. Throws input_error past limits::replay_bytes.
test_replay row_replay(const pattern_file& file, row_pins pins);

}  // namespace scanfeed
