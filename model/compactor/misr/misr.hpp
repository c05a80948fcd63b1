#pragma once

#include "model/compactor/base/compactor_design.hpp"

namespace scanfeed {

/// A multiple-input signature register, which is read at the end of the test.
const compactor_design& misr();

}  // namespace scanfeed
