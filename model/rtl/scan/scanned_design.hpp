#pragma once

#include <optional>
#include <string>
#include <vector>

#include "model/circuit/insertion/scan/scan_insertion.hpp"

namespace scanfeed {

/// As read_netlist() takes them.
struct design_inputs {
  std::vector<std::string> netlists;
  std::vector<std::string> libraries;
  std::string top;
  std::vector<std::string> defines;
};

struct scanned_design {
  /// What `verilog` gives when it is read with the same libraries.
  netlist design;
  /// Empty, like `summary`, if the design came with scan.
  std::string verilog;
  scan_summary summary;
  /// In gate equivalents, all that was added. Nothing if the design came with scan.
  std::optional<double> scan_area;
  std::vector<std::string> warnings;
};

/// Reads a design and inserts scan. Throws input_error, also if its flip-flops are all scan cells
/// on chains already.
scanned_design with_new_scan(const design_inputs& files, const scan_options& options);

/// The same, but a design stays as it is if it has no flip-flops or has chains: of scan cells, or
/// with half of its flip-flops on them.
scanned_design with_scan(const design_inputs& files, const scan_options& options);

}  // namespace scanfeed
