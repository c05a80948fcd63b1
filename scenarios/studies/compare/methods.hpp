#pragma once

#include <string_view>

#include "scenarios/studies/compare/comparison.hpp"
#include "scenarios/studies/compare/scheme_time.hpp"

namespace scanfeed {

inline constexpr std::string_view care_bits_method = "care-bits";

/// What `best` minimises in a comparison. 9C and `ea` follow it to the shortest test.
search_objective objective_of(const settings& chosen, bool timed);

/// Encodes, decodes and checks one of compared_methods(). Gives its size, parameters and cost and,
/// if `timed`, its tester cycles. Throws as compare() does.
method_result run_method(std::string_view method, const test_setup& setup, bool timed);

}  // namespace scanfeed
