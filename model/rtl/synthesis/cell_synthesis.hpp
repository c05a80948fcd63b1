#pragma once

// Synthesis into the user's own standard cells.

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

namespace scanfeed {

struct area_in_cells {
  std::string library;  ///< the file whose cells were used
  double area = 0;      ///< in the library's unit, which is usually the square micrometre
  std::optional<double> gate_equivalents;  ///< that area over its two-input NAND's
  /// The slowest logic between flip-flops, latches or ports, without their own delays and wires.
  double critical_path_ns = 0;
};

struct cell_synthesis {
  std::optional<area_in_cells> figures;
  std::string obstacle;  ///< if there are none: why, as a warning
};

/// Maps what synthesis.ys in an RTL folder reads to the first of the libraries that is Liberty with
/// delays and a plain latch. Verilog models and libraries of functions alone are an obstacle and no
/// error, since they serve simulation. Throws input_error if a library cannot be read or Yosys
/// cannot be started.
cell_synthesis synthesise_in_cells(const std::filesystem::path& folder,
                                   const std::vector<std::string>& libraries);

}  // namespace scanfeed
