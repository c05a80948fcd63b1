#pragma once

// What the options and the decoder's bounds leave open together.

#include "compressor/table/search/options/search_options.hpp"

namespace scanfeed {

/// Throws input_error if the options ask for more than their bounds allow, or allow no table.
void check_options(const search_options& options);

/// The most entries that a table of this block length may have; 0 if there can be none.
unsigned most_entries(const search_options& options, unsigned block_bits);

/// The longest codeword that a table of this block length may have beside its most entries.
unsigned longest_codeword(const search_options& options, unsigned block_bits);

/// The longest block, up to `wish`, at which a table may have `entries` entries; 0 if none.
unsigned longest_block(const search_options& options, unsigned wish, unsigned entries);

/// Whether the code keeps the bounds, and has the all-U vector if it must be reusable.
bool is_allowed(const block_code& code, const search_options& options);

/// The chip's area with a table of this size beside those that it holds. Needs `area.of_size`.
double area_of(const table_size& size, const area_rule& area);
/// The same for this very table.
double area_of(const block_code& code, const area_rule& area);

/// Whether entries cost no bits. Those of a wired table are still charged for an image unless their
/// number is bounded, or the table would grow until it held the test itself.
bool image_is_free(const search_options& options);

}  // namespace scanfeed
