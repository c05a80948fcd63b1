#pragma once

// The open-loop tester program as STIL (IEEE 1450). docs/chip.md describes the file.

#include <string_view>

#include "compressor/base/output_file.hpp"
#include "tester/stil/stil_signals.hpp"
#include "tester/strobes.hpp"

namespace scanfeed {

/// The vectors before the first tester cycle, which set test mode and pulse the reset.
inline constexpr unsigned setup_vectors = 3;

/// Writes those, and one vector for each tester cycle of a test whose programs are padded for this
/// chip. `strobes` is read if the pins expect responses. The design's pins need that, and at most
/// one shift edge in a tester cycle. `title` may hold anything. Throws as shift_edges_per_cycle(),
/// schedule_captures() and output_file::write() do.
void export_stil(const applied_test& test, const chip_config& chip, const timed_program& timed,
                 const program_pins& pins, const strobe_lists& strobes, std::string_view title,
                 output_file& file);

}  // namespace scanfeed
