#pragma once

// The open-loop tester program as STIL (IEEE 1450). docs/chip.md describes the file.

#include <string_view>

#include "compressor/base/output_file.hpp"
#include "tester/stil/stil_signals.hpp"
#include "tester/strobes.hpp"

namespace scanfeed {

/// What a program holds beside the decoders' data. Either may be null.
struct test_answers {
  const strobe_lists* strobes = nullptr;
  /// It needs the strobes, and at most one shift edge in a tester cycle.
  const design_pins* design = nullptr;
};

/// Writes one vector for each tester cycle of a test whose programs are padded for this chip.
/// `title` may hold anything. Throws as shift_edges_per_cycle(), schedule_captures() and
/// output_file::write() do.
void export_stil(const applied_test& test, const chip_config& chip, const timed_program& timed,
                 const test_answers& answers, std::string_view title, output_file& file);

}  // namespace scanfeed
