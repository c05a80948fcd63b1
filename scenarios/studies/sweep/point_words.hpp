#pragma once

// How a sweep's points and their figures are named.

#include <string>

#include "scenarios/studies/sweep/analysis.hpp"

namespace scanfeed {

/// Whether a table shows this setting even where it does not vary.
bool has_own_column(const std::string& key);

/// "pins 4, flow open-loop"
std::string given_text(const planned_point& point);
/// "4 pins, 32 chains", and the other settings that vary.
std::string point_label(const swept_point& point);
/// The same for a sentence: "4 pins and 32 chains (flow open-loop)".
std::string point_words(const swept_point& point);

std::string rounded(double number);
/// For a million dies, since that of one is a tiny fraction. Three digits or more, and no exponent.
std::string cost_text(double cost_per_die);

}  // namespace scanfeed
