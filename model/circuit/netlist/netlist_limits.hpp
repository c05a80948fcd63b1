#pragma once

#include <cstdint>

/// What the readers of netlists and libraries refuse to go past. docs/netlists.md lists these.
namespace scanfeed::limits {

/// Of one netlist or library file with all that it includes, after gunzipping.
inline constexpr std::uint64_t design_text_bytes = (std::uint64_t{1} << 32) - 1;
inline constexpr std::uint64_t design_name_bytes = 1 << 12;
/// Brackets, statements, Liberty groups, macros in macros and modules in modules.
inline constexpr unsigned design_nesting = 128;
inline constexpr unsigned include_depth = 16;
inline constexpr std::uint64_t includes = 1 << 14;
inline constexpr std::uint64_t bus_bits = 1 << 16;
/// Bits of wires and connections, and bytes of expanded macros, that any file may ask for, and
/// further ones for each byte of its text.
inline constexpr std::uint64_t verilog_free_steps = 1 << 23;
inline constexpr std::uint64_t verilog_steps_per_byte = 8;
/// A module whose first parameter stands further down cannot have it set.
inline constexpr std::uint64_t tokens_before_parameters = 1 << 14;

/// Of the flattened design.
inline constexpr std::uint64_t instances = 1 << 24;
inline constexpr std::uint64_t flat_bits = 1 << 28;
inline constexpr std::uint64_t flat_name_bytes = std::uint64_t{1} << 32;

inline constexpr std::uint64_t cell_pins = 1 << 16;
inline constexpr std::uint64_t model_parts = 1 << 18;
/// A cell past one of the next three is a black box.
inline constexpr unsigned model_depth = 512;
inline constexpr std::uint64_t table_rows = 1 << 12;
/// Inputs of a table, and of a function that is rebuilt from its truth table.
inline constexpr unsigned exact_inputs = 12;

}  // namespace scanfeed::limits
