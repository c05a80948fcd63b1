#pragma once

#include <functional>

#include "compressor/base/random.hpp"
#include "compressor/patterns/test_set.hpp"

namespace scanfeed::testing {

/// 100, unless SCANFEED_CASES_PERCENT asks for more or fewer cases.
int percent_of_cases();

/// That share of a number of cases, or of what they find together.
template <class Count>
Count scaled(Count count) {
  return (count * static_cast<Count>(percent_of_cases()) + 99) / 100;
}

/// Checks a property on scaled(cases) inputs that it draws from a random source. Seeded: every run
/// sees the same cases unless SCANFEED_SEED=N asks for others. It ends at the first case in which a
/// GoogleTest assertion fails or an exception leaves, and names that case.
void for_all(int cases, const std::function<void(random_source&)>& property);

/// Up to so many patterns and cells, with any care density from none to all.
test_set random_set(random_source& random, unsigned most_patterns, unsigned most_cells);

}  // namespace scanfeed::testing
