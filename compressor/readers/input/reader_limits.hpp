#pragma once

#include <cstdint>

/// What the readers refuse to go past. docs/patterns.md lists these for users.
namespace scanfeed::limits {

/// A gzip file may expand to this size whatever its own, and further by at most this factor.
inline constexpr std::uint64_t gzip_free_bytes = std::uint64_t{1} << 27;
inline constexpr std::uint64_t gzip_expansion = 800;

inline constexpr std::uint64_t line_bytes = std::uint64_t{1} << 26;
inline constexpr std::uint64_t title_lines = 1000;
inline constexpr std::uint64_t fault_json_bytes = std::uint64_t{1} << 30;

/// STIL: blocks in blocks, brackets, calls in calls, and names defined by other names.
inline constexpr unsigned stil_nesting = 64;
inline constexpr unsigned stil_include_depth = 16;
inline constexpr std::uint64_t stil_includes = 4096;
inline constexpr std::uint64_t stil_statement_bytes = std::uint64_t{1} << 27;
inline constexpr std::uint64_t stil_statement_words = std::uint64_t{1} << 25;
inline constexpr std::uint64_t stil_name_bytes = 1 << 16;
/// Of any block but a Pattern, which is never held whole.
inline constexpr std::uint64_t stil_block_statements = 1 << 22;
inline constexpr std::uint64_t stil_signals = 1 << 20;
inline constexpr std::uint64_t stil_burst_entries = 1 << 16;
/// Of one assignment, with its repeats written out.
inline constexpr std::uint64_t stil_values = 1 << 26;
/// Different primary input vectors after one load, where they go into the chains.
inline constexpr std::uint64_t stil_input_vectors = 64;
/// Steps of work that any file may ask for, and further steps for each byte of its text.
inline constexpr std::uint64_t stil_free_steps = std::uint64_t{1} << 27;
inline constexpr std::uint64_t stil_steps_per_byte = 4096;

}  // namespace scanfeed::limits
