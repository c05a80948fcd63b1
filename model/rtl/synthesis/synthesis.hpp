#pragma once

#include <cstdint>
#include <filesystem>
#include <string>
#include <string_view>

namespace scanfeed {

/// A gate equivalent is a two-input NAND gate, or four transistors.
inline constexpr unsigned latch_gates = 4;
inline constexpr unsigned flip_flop_gates = 6;
inline constexpr unsigned reset_flip_flop_gates = 7;

struct synthesised_area {
  std::uint64_t flip_flops = 0;
  std::uint64_t latches = 0;
  std::uint64_t gate_equivalents = 0;  ///< of gates, flip-flops and latches together
  std::uint64_t logic_depth = 0;       ///< gates on the longest path between storage or ports
};

/// Throws input_error, with the remedy, unless Yosys can be started.
void require_yosys();

/// Runs synthesis.ys or added.ys in an RTL folder. Throws as require_yosys() does, and
/// check_failure with Yosys's last words if it fails.
synthesised_area synthesise(const std::filesystem::path& folder,
                            const std::string& script = "synthesis.ys");

/// The figures in what such a script prints. Throws check_failure if they are not there.
synthesised_area area_in_log(std::string_view log);

}  // namespace scanfeed
