#pragma once

#include "scenarios/kinds/base/decoder_kind.hpp"

namespace scanfeed {

/// Plain scan: the baseline, as a candidate of its own.
const decoder_kind& none_kind();

}  // namespace scanfeed
