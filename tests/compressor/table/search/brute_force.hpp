#pragma once

#include <cstdint>

#include "compressor/table/covering.hpp"

namespace scanfeed::testing {

/// The fewest bits of any table of up to four entries, by trying every one with every prefix code.
/// Only for blocks of a few bits.
std::uint64_t fewest_bits(const sliced_set& set, unsigned block_bits, framing frame,
                          unsigned entries, bool counts_table);

}  // namespace scanfeed::testing
