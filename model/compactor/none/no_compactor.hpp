#pragma once

#include "model/compactor/base/compactor_design.hpp"

namespace scanfeed {

/// Every bit leaves the chip.
const compactor_design& no_compactor();

}  // namespace scanfeed
