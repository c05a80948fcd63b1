#pragma once

#include "compressor/table/search/options/search_options.hpp"

namespace scanfeed {

/// The paper's choice of K and L for its evolutionary algorithm.
inline constexpr unsigned ea_block_bits = 12;
inline constexpr unsigned ea_entries = 64;

/// A code that covers every block of the set, found by the options' method. The same set and
/// options give the same code. Throws input_error if the options contradict each other.
block_code find_code(const sliced_set& set, const search_options& options);

}  // namespace scanfeed
