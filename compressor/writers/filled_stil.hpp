#pragma once

#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "compressor/base/output_file.hpp"
#include "compressor/layout/scan_layout.hpp"

/// Writes filled patterns as STIL. Neither function commits the file.
namespace scanfeed {

/// Gives the next pattern in the source's cell order, and nothing after the last.
using pattern_supply = std::function<std::optional<bit_string>()>;

/// The source of `frame`, a pattern_file::stil_frame, with these patterns as its scan loads. Throws
/// input_error if the frame is damaged, or is for another number of patterns or cells.
void write_filled_stil(std::string_view frame, const pattern_supply& next_pattern,
                       output_file& out);

/// For a source without a frame: a scan test of its own that loads the layout's chains and pauses
/// as `conditions` say, and expects nothing. `cell_names` may be empty. Throws input_error unless
/// the patterns fit the layout and the protocol.
void write_filled_stil(const scan_layout& layout, const test_conditions& conditions,
                       const std::vector<std::string>& cell_names,
                       const pattern_supply& next_pattern, output_file& out);

namespace stil {

/// Both throw input_error if the supply does not fit the test that is being written.
bit_string take_pattern(const pattern_supply& next_pattern, std::uint64_t cells);
void check_no_pattern_is_left(const pattern_supply& next_pattern);

}  // namespace stil
}  // namespace scanfeed
