#pragma once

// Faults built into the Verilog that `rtl --netlist` wrote, under the program that it wrote. One
// compiled simulation holds them all, and plays the program for one after another until it fails.

#include <filesystem>
#include <string>
#include <vector>

namespace scanfeed::testing {

enum class simulator : std::uint8_t { icarus, verilator };

struct audit_result {
  bool good_chip_passes = false;  ///< both from power-up and after all the faults
  std::vector<std::string> escapes;
};

/// `faults` are stuck-at faults, named as scanfeed names them. The chip is connected to the program
/// by the names of its ports alone. Throws std::runtime_error if a fault or a port has no
/// counterpart, or if the simulator fails.
audit_result audit_chip(const std::filesystem::path& folder, const std::vector<std::string>& faults,
                        simulator tool);

/// The stuck-at faults that count as detected in a list from `--faults`.
std::vector<std::string> counted_faults(const std::filesystem::path& list);

}  // namespace scanfeed::testing
