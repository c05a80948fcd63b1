#pragma once

#include <string>
#include <vector>

#include "compressor/base/random.hpp"
#include "model/circuit/simulation/circuit_test.hpp"

namespace scanfeed::testing {

struct drawn_cell {
  std::string type;                                         ///< of drawn_library
  std::string name;                                         ///< its output drives the net `NAME_y`
  std::vector<std::pair<std::string, std::string>> inputs;  ///< each pin with its net
};

struct drawn_cycle {
  std::string inputs;  ///< 0, 1 or X for each of `i0`, `i1` and so on
  char pulse = '-';    ///< 'c' for the clock, 'r' for the reset
};

struct drawn_pattern {
  std::string load;                 ///< in the order in which it is shifted in
  std::vector<drawn_cycle> cycles;  ///< the outputs are strobed in the last, before its pulse
};

/// A synthetic design on one chain, with inverters and buffers in the chain, resets, a clock gate,
/// three-state drivers and flip-flops without scan, and patterns for it.
struct random_design {
  unsigned inputs = 0;
  std::vector<drawn_cell> cells;     ///< each gate after those that feed it
  std::vector<std::string> outputs;  ///< the nets on `o0`, `o1` and so on
  std::string scan_out;              ///< the net on `so`
  std::vector<std::string> chain;    ///< instances, from the scan input
  std::vector<bool> inverted;        ///< for each of those
  std::vector<drawn_pattern> patterns;

  std::string verilog() const;
  /// It names no cells, and expects nothing.
  std::string stil() const;
  circuit_test bound(fault_model model) const;
};

extern const char* const drawn_library;

random_design draw_design(random_source& random, unsigned most_gates, unsigned most_patterns);

/// From texts in memory.
circuit_test bind_texts(const std::string& verilog, const std::string& patterns,
                        fault_model model = fault_model::stuck_at);

}  // namespace scanfeed::testing
