#pragma once

#include "tester/bench/bench.hpp"

namespace scanfeed {

/// simulate() with the decoders and the pauses of a test.
cycle_counts simulate(const chip_config& config, std::span<const tester_program> programs,
                      const applied_test& test, bench_options options = {});

/// The cycles of a test alone, without checks, responses or padding, none of which change them.
cycle_counts simulate_timing(const applied_test& test, chip_config config);

/// The programs that this chip needs for a test: padded if its flow is open-loop.
std::vector<tester_program> ready_programs(const applied_test& test, const chip_config& config);

}  // namespace scanfeed
