#pragma once

#include <string>
#include <vector>

#include "compressor/patterns/pattern_file.hpp"
#include "scanfeed/chip_config.hpp"

/// Synthetic inputs that fuzzing starts from, and what the targets must know about them.
namespace scanfeed::testing {

std::vector<std::string> cube_seeds();
std::vector<std::string> atalanta_seeds();
std::vector<std::string> fan_seeds();
std::vector<std::string> fault_seeds();
std::vector<std::string> stil_seeds();
std::vector<std::string> scenario_seeds();

/// Without their closing CRC, which the target adds so that changes get past it.
std::vector<std::string> container_seeds();

/// The cells that the maps are for.
const scan_structure& mapped_cells();
std::vector<std::string> map_seeds();

/// A byte that chooses the chip, then what its pins are driven with.
std::vector<std::string> program_seeds();
inline constexpr std::uint64_t program_patterns = 3;
chip_config chip_chosen_by(char byte);

}  // namespace scanfeed::testing
