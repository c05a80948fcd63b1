#pragma once

#include <vector>

#include "model/circuit/logic/circuit_logic.hpp"

namespace scanfeed {

/// For each gate, whether it leads to one of `gates`, through logic and through the storage
/// elements that are not set in `stops`. That may be empty.
std::vector<bool> sequential_fan_in(const circuit_logic& logic, std::vector<std::uint32_t> gates,
                                    const std::vector<bool>& stops = {});

}  // namespace scanfeed
