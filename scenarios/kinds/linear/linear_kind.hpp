#pragma once

#include "scenarios/kinds/base/decoder_kind.hpp"

namespace scanfeed {

/// A ring generator and a phase shifter, at a pace that varies from load to load.
const decoder_kind& linear_kind();

}  // namespace scanfeed
