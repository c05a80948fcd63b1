#pragma once

// The parts of a terminal page that tell of the circuit and its responses.

#include <string>

#include "scenarios/flow/run/run.hpp"
#include "scenarios/views/text/text_page.hpp"

namespace scanfeed {

std::string scan_out_text(const chip_config& machine);
std::string area_text(const run_result& result);
std::string channels_text(const channel_count& channels);

void add_coverage_rows(text_page& page, const compression_summary& summary);
void add_response_rows(text_page& page, const run_result& result);

}  // namespace scanfeed
