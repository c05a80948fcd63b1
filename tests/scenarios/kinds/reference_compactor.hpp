#pragma once

// The chains as shift registers, and the compactors of docs/timing.md behind them. It takes only
// the rows and the feedback from the product.

#include <functional>
#include <map>

#include "compressor/applied/applied_test.hpp"
#include "tests/support/simulation/reference_simulator.hpp"

namespace scanfeed::testing {

/// What the circuit makes of the source's pattern of that number, both in cell order.
using plain_circuit = std::function<std::string(std::uint64_t origin, const std::string& cells)>;

/// What the out pins show, over 0, 1 and X, after each tester edge on which a response leaves.
std::map<std::uint64_t, std::string> reference_pins(const chip_config& config,
                                                    const applied_test& test,
                                                    const reference_run& run,
                                                    const plain_circuit& circuit);

}  // namespace scanfeed::testing
