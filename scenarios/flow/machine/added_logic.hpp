#pragma once

#include <string>

#include "compressor/applied/applied_test.hpp"
#include "model/circuit/simulation/circuit_test.hpp"
#include "scanfeed/chip_config.hpp"

namespace scanfeed {

/// What new chains add to a design: multiplexers, latches, flip-flops for inputs and the clock
/// gate.
struct chain_cost {
  double area = 0;       ///< in gate equivalents
  std::string obstacle;  ///< a warning, if the chains cannot be built; their area is then 0
};

chain_cost cost_of_chains(const circuit_test& circuit, const scan_layout& layout);

/// Gate equivalents of the decoders and the compactor.
double test_logic_area(const applied_test& test, const chip_config& chip);

}  // namespace scanfeed
