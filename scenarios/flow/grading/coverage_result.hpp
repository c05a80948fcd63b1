#pragma once

#include <cstdint>

#include <string>
#include <vector>
#include "model/circuit/faults/fault_model.hpp"

namespace scanfeed {

/// What a test detects, by simulation of what stood in the chains.
struct coverage_result {
  fault_model model = fault_model::stuck_at;
  std::uint64_t faults = 0;
  std::uint64_t detected = 0;
  double percent = 0;
  std::vector<model_coverage> by_model;
  std::uint64_t faults_outside_test = 0;
  /// The next three are not known for a container that was made without this netlist and fault
  /// model.
  bool knows_source = false;
  double source_percent = 0;
  std::vector<model_coverage> source_by_model;
  std::uint64_t lost_faults = 0;
  std::uint64_t patterns_passed_through = 0;
  double circuit_area = 0;  ///< gate equivalents
  std::string fault_lines;  ///< on request: the list of --faults
};

}  // namespace scanfeed
