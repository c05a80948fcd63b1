#pragma once

// Gate equivalents as Yosys would count them, without running it. docs/results.md gives the errors.

#include <array>
#include <span>

#include "compressor/table/code_table.hpp"
#include "scanfeed/chip_config.hpp"

namespace scanfeed {

/// All of a chip's input buffers, loadable decoders and gearboxes. It never falls when the capacity
/// grows.
double decoder_area(const chip_config& config);

/// The same chip with these tables built into its logic: one for each decoder, or one for all.
double wired_area(const chip_config& config, std::span<const code_table> tables);

/// A guess at wired_area for tables that fill the chip's capacity and are not known yet. It never
/// falls when the capacity grows.
double typical_wired_area(const chip_config& config);

/// How much of each kind of structure a chip has. An area is their weighted sum, with the weights
/// that `./dev bench area_fit --fit` finds.
using area_terms = std::array<double, 13>;
area_terms area_terms_of(const chip_config& config);
area_terms wired_area_terms_of(const chip_config& config, std::span<const code_table> tables);

}  // namespace scanfeed
