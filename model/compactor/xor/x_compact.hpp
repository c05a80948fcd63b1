#pragma once

#include "model/compactor/base/compactor_design.hpp"

namespace scanfeed {

/// On each shift, each out pin carries the XOR of some chains.
const compactor_design& x_compact();

}  // namespace scanfeed
