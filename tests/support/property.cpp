#include "tests/support/property.hpp"

#include <gtest/gtest.h>

#include <cstdlib>
#include <string>

#include "compressor/patterns/synthetic.hpp"

namespace scanfeed::testing {

int percent_of_cases() {
  const char* percent = std::getenv("SCANFEED_CASES_PERCENT");
  return percent == nullptr ? 100 : std::stoi(percent);
}

void for_all(int cases, const std::function<void(random_source&)>& property) {
  const char* asked = std::getenv("SCANFEED_SEED");
  random_source seeds(asked == nullptr ? 1 : std::stoull(asked));
  for (int number = 1; number <= scaled(cases) && !::testing::Test::HasFailure(); ++number) {
    SCOPED_TRACE("case " + std::to_string(number) +
                 " of SCANFEED_SEED=" + (asked == nullptr ? "1" : asked));
    random_source random(seeds.next());
    try {
      property(random);
    } catch (const std::exception& error) {
      ADD_FAILURE() << "an exception left the property: " << error.what();
    }
  }
}

test_set random_set(random_source& random, unsigned most_patterns, unsigned most_cells) {
  const synthetic_shape shape{.patterns = random.between(1, most_patterns),
                              .cells = random.between(1, most_cells),
                              .care_density = static_cast<double>(random.below(11)) / 10,
                              .seed = random.next()};
  if (random.chance(0.5)) return synthetic_set(shape);
  std::vector<std::string> rows(shape.patterns, std::string(shape.cells, 'X'));
  for (std::string& row : rows) {
    for (char& cell : row) {
      if (random.chance(shape.care_density)) cell = random.chance(0.5) ? '1' : '0';
    }
  }
  return test_set::parse(rows);
}

}  // namespace scanfeed::testing
