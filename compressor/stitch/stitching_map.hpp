#pragma once

// The text file that `stitch` writes. docs/formats.md gives its lines.

#include <optional>
#include <string>
#include <string_view>

#include "compressor/layout/scan_layout.hpp"
#include "compressor/table/search/options/search_options.hpp"

namespace scanfeed {

struct stitching {
  scan_layout layout;
  /// The table that the cells were fitted to, which a fresh search would hardly find again.
  std::optional<block_code> hint;
};

/// `note` becomes a comment.
std::string map_text(const stitching& stitched, const scan_structure& structure,
                     std::string_view note);

/// A map for the given cells. Where both name the cells, names decide, so a map still fits a file
/// that lists the same cells in another order. Throws input_error with the line.
stitching parse_map(std::string_view text, const std::string& file, const scan_structure& structure,
                    std::uint32_t cells);
stitching read_map(const std::string& path, const scan_structure& structure, std::uint32_t cells);

}  // namespace scanfeed
