#pragma once

#include <vector>

#include "compressor/patterns/test_replay.hpp"
#include "model/circuit/scan/shift_mode.hpp"

namespace scanfeed {

/// A flip-flop on a chain.
struct scan_cell {
  std::uint32_t storage = no_index;  ///< a place in circuit_logic::storage
  bool inverted = false;             ///< it holds the inverse of the value at the scan input

  bool operator==(const scan_cell&) const = default;
};

/// A lock-up flip-flop. It is clocked half a shift apart from the cell next to it, so both end each
/// shift with the same bit, and it adds no length to its chain.
struct lockup_cell {
  scan_cell cell;
  scan_cell twin;
};

struct traced_chain {
  std::uint32_t scan_in = no_index;   ///< a place in netlist::ports
  std::uint32_t scan_out = no_index;  ///< the same, or no_index if no port shows the last cell
  std::vector<scan_cell> cells;       ///< the one next to the scan input first
  std::vector<lockup_cell> lockups;
  std::uint32_t last_storage = no_index;  ///< the last cell, or a lock-up flip-flop behind it
};

/// The chains of a design, as its gates make them.
struct scan_trace {
  shift_mode mode;
  std::vector<held_storage> held;  ///< only those that the chains need
  shift_values values;
  std::vector<traced_chain> chains;  ///< in the order of their scan inputs among the ports
};

/// Follows the flip-flops that are clocked under `mode` and copy one another, through buffers,
/// inverters, open gates and latches. Where a chain forks, it goes to the farthest flip-flop that a
/// port shows. A design may have no chains.
scan_trace trace_chains(const circuit_logic& logic, shift_mode mode,
                        std::vector<held_storage> held = {});
/// The same where no file tells how to shift. `functional` is empty, or as for find_shift_mode().
scan_trace trace_chains(const circuit_logic& logic, std::vector<bool> functional = {});

/// The port whose pulses clock a flip-flop while it shifts.
struct shift_clock {
  std::uint32_t port = no_index;
  bool on_second_edge = false;  ///< the flip-flop takes its value when the pulse ends
};
shift_clock clock_of(const circuit_logic& logic, const scan_trace& trace, std::uint32_t storage);

}  // namespace scanfeed
