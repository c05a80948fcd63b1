#pragma once

// docs/timing.md, edge by edge, on strings of characters. It shares no code with the model.

#include <string>
#include <vector>

#include "compressor/patterns/scan_protocol.hpp"
#include "scanfeed/chip_config.hpp"

namespace scanfeed::testing {

struct reference_shift {
  std::uint64_t tester_edge = 0;  ///< the first at or after it
  std::string slice;              ///< empty in an unload
};

struct reference_run {
  cycle_counts cycles;
  std::vector<std::string> loads;        ///< what the chains took, slice after slice
  std::vector<std::string> data_cycles;  ///< by decoder: '1' for each tester edge with a word
  std::vector<reference_shift> shifts;
  std::uint64_t last_step = 0;  ///< the first tester edge at or after it
};

/// Tester edges for the response of one shift, and for the signature at the end.
std::uint64_t reference_response_edges(const chip_config& config);
std::uint64_t reference_signature_edges(const chip_config& config);

/// Plays one program of '0' and '1' for each decoder; with `bypassed`, one program of raw slices.
/// Open-loop programs come with their padding. Throws if the test does not end.
reference_run run_reference(const chip_config& config, const std::vector<std::string>& programs,
                            const scan_protocol& protocol, bool bypassed = false);

/// The counts in which the model and a reference must agree.
inline std::vector<std::uint64_t> counts_of(const cycle_counts& c) {
  return {c.tester_cycles,
          c.table_load_cycles,
          c.shift_cycles,
          c.shifting,
          c.capture,
          c.table_load,
          c.waiting_for_pins,
          c.waiting_for_decoder,
          c.waiting_for_scan_out};
}

}  // namespace scanfeed::testing
