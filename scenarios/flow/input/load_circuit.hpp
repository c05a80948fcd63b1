#pragma once

#include <memory>

#include "model/circuit/simulation/circuit_test.hpp"
#include "scenarios/flow/input/test_input.hpp"

namespace scanfeed {

/// Makes up for what a file leaves out, and masks what it has wrong if that is asked for.
void fit_patterns(test_input& input, const logic_design& design, const circuit_settings& chosen);

/// The design that the settings name. Throws input_error.
logic_design read_design(const circuit_settings& chosen, std::vector<std::string>& warnings);

/// Reads the design that the settings name and binds the patterns to it; null without --netlist.
/// `input` must have been read with the same settings, and takes the warnings. The area is
/// design().area(). Throws input_error, also for settings that need a netlist and have none.
std::shared_ptr<const circuit_test> load_circuit(test_input& input,
                                                 const circuit_settings& circuit);

/// read_input() and load_circuit() in one, for settings with a netlist. Where `--threads` allows,
/// the patterns and the design are read side by side.
std::shared_ptr<const circuit_test> read_with_circuit(const std::vector<std::string>& files,
                                                      const settings& chosen, test_input& input);

/// Throws input_error without --netlist. For commands that can do nothing without one.
void need_netlist(std::string_view command, const circuit_settings& chosen);

}  // namespace scanfeed
