#pragma once

#include <string>
#include <vector>

#include "model/circuit/generation/compact_test.hpp"
#include "model/circuit/simulation/grading.hpp"
#include "scenarios/settings/settings.hpp"

namespace scanfeed {

/// A design for which patterns were generated, with all that holds for any chip.
struct generated_source {
  /// Surveys the faults that `known` leaves, and makes a compact test in the form of `sample`.
  generated_source(const logic_design& design, const pattern_file& sample,
                   const std::vector<bool>& known, dont_cares fill, generation_options options);

  fault_survey survey;
  generated_test compact;
  /// How plain cubes for this design are made of a pattern; see test_script::cube_order.
  std::vector<std::uint32_t> cube_order;
};

/// Throws input_error for a held port that is no input of the design.
generation_options generation_options_for(const netlist& design, const circuit_settings& chosen,
                                          const search_control& control);

/// Readies the compact test for a chip, which gets chains of its own: the chain tests go, and
/// inputs on their own pins are filled.
void ready_for_chip(generated_source& made);

/// For each fault target, whether a simulation has shown it.
std::vector<bool> shown_targets(const grading& graded);

/// The patterns for what a file misses, in that file's form and with their don't-cares; nothing if
/// there are none. Throws input_error where that form cannot hold them.
std::optional<pattern_file> top_up_for(const pattern_file& file, const logic_design& design,
                                       const circuit_settings& chosen,
                                       const search_control& control);

}  // namespace scanfeed
