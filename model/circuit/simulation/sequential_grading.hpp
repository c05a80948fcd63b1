#pragma once

#include "model/circuit/simulation/grading.hpp"

namespace scanfeed {

/// Plays the patterns in their order from power-up, on the good design or with one fault target.
std::vector<response> play_patterns(const circuit_test& test,
                                    std::span<const applied_pattern> patterns,
                                    std::span<const std::uint32_t> target = {});

/// Sequential fault simulation, 256 faults at a time, with fault dropping. For each of `targets`,
/// lowers its entry of `first_patterns` to the first pattern whose response contradicts `expected`.
void grade_in_sequence(const circuit_test& test, std::span<const applied_pattern> patterns,
                       std::span<const response> expected, std::span<const std::uint32_t> targets,
                       const grading_options& options, std::vector<std::uint32_t>& first_patterns);

}  // namespace scanfeed
