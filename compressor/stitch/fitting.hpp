#pragma once

#include "compressor/stitch/cell_columns.hpp"
#include "compressor/stitch/chain_frame.hpp"
#include "compressor/table/search/options/search_options.hpp"

namespace scanfeed {

struct fitted_stitching {
  arrangement cells;
  block_code code;
  std::uint64_t cost = 0;  ///< in bits, less the image's header
};

/// Anneals cells and table together under the real code, for these very patterns. `work` is in the
/// units of anneal_plan. Of the options, the seed, `entries` and `control` count.
fitted_stitching fitted_cells(const cell_columns& columns, const chain_frame& frame,
                              arrangement start, unsigned block_bits, std::uint64_t work,
                              const search_options& options);

}  // namespace scanfeed
