#pragma once

#include <string>
#include <vector>

#include "compressor/patterns/pattern_file.hpp"
#include "model/circuit/scan/scan_trace.hpp"

namespace scanfeed {

/// Which flip-flop or port of a design each cell and signal of a pattern file stands for.
struct scan_binding {
  /// The file's replay. Where the file names nothing, as plain cubes do, it is made from the
  /// design.
  test_replay replay;
  scan_trace trace;
  /// For each cell of the patterns. One that stands for a primary input has no storage.
  std::vector<scan_cell> cells;
  std::vector<std::uint32_t> input_ports;   ///< for each of replay.inputs, in netlist::ports
  std::vector<std::uint32_t> output_ports;  ///< for each of replay.outputs
  /// Storage off the chains that has these values after every load. A circuit_test finds them.
  std::vector<held_storage> steady;
  bool by_name = false;  ///< otherwise by the cells' places on the chains
  std::vector<std::string> warnings;
};

/// `patterns` must have its replay. Throws input_error if they are for another design, or if a
/// chain cannot be traced.
scan_binding bind_patterns(const netlist& design, const circuit_logic& logic,
                           const pattern_file& patterns);

}  // namespace scanfeed
