#pragma once

// The machine of docs/timing.md as a queue with no clock edges: quick enough to steer a search.

#include <vector>

#include "compressor/table/search/options/search_options.hpp"
#include "compressor/table/search/pool/sample.hpp"

namespace scanfeed {

struct time_estimate {
  /// Up to the end of the last load. Infinite if an encoding does not fit the input buffer.
  double tester_cycles = 0;
  /// What the pins alone need for the image and the stream.
  double pin_cycles = 0;
  /// How much longer the table takes to load than its bits take to arrive, as a factor.
  double load_factor = 1;
  /// For each block of the sample: would the test end sooner if its encoding were shorter?
  std::vector<bool> critical;
};

/// The time of the whole set, judged by a sample that the code must cover.
time_estimate estimate_time(const block_code& code, const sliced_set& set, const set_sample& sample,
                            const search_options& options);

}  // namespace scanfeed
