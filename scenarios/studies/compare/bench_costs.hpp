#pragma once

// The rough price of the decoders that the bench simulates.

#include "compressor/schemes/parts/scheme_cost.hpp"
#include "scanfeed/chip_config.hpp"

namespace scanfeed {

/// The input buffer and the gearbox that the bench puts around a decoder of such tokens and blocks.
scheme_cost buffer_and_gearbox(const chip_config& chip, unsigned longest_token,
                               unsigned block_bits);

/// Of one loadable decoder with its buffer and gearbox. Latches count too.
std::uint64_t loadable_flip_flops(const chip_config& chip);

}  // namespace scanfeed
