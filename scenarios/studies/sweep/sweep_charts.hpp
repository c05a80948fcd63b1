#pragma once

// The pictures of a sweep, each a section of its page. The sweep must have a point that works.

#include "scenarios/studies/sweep/analysis.hpp"
#include "scenarios/views/html/html.hpp"

namespace scanfeed {

void add_time_chart(html_page& page, const sweep_result& result);
void add_heat_map(html_page& page, const sweep_result& result);
void add_cycle_bars(html_page& page, const sweep_result& result);
/// Only where the sweep has several kinds of decoder.
void add_kind_chart(html_page& page, const sweep_result& result);
void add_pareto_chart(html_page& page, const sweep_result& result);
/// Needs --channels.
void add_throughput_chart(html_page& page, const sweep_result& result);

}  // namespace scanfeed
