#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "compressor/readers/read_pattern_file.hpp"
#include "compressor/writers/filled_stil.hpp"

namespace scanfeed::testing {

using rows = std::vector<std::string>;

/// Reads bytes in memory under the name "in".
pattern_file read_bytes(std::string_view bytes, const read_options& options = {});
rows rows_of(const pattern_file& file);
/// The message with which the bytes are refused, or "accepted".
std::string refusal(std::string_view bytes, const read_options& options = {});

/// Gives the set's patterns with random bits for their don't-cares, and notes them in `given`.
pattern_supply random_fill(const test_set& cubes, rows& given);
/// The STIL text that the file's frame gives with these patterns.
std::string refilled(const pattern_file& file, const pattern_supply& patterns);
/// The cycles of plain scan with a pin for each chain: T * s, the pauses, and s for each unload.
std::uint64_t protocol_cycles(const pattern_file& file);

std::string gzipped(std::string_view bytes);
std::string repeated(std::string_view text, std::size_t times);
/// With the first `from` replaced, which must be there.
std::string replaced(std::string text, std::string_view from, std::string_view to);

}  // namespace scanfeed::testing
