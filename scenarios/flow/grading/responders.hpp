#pragma once

// Where responses come from. Each responder keeps a reference to its argument.

#include <optional>

#include "model/circuit/simulation/circuit_test.hpp"
#include "model/response/capturing_chains.hpp"
#include "scenarios/flow/input/test_input.hpp"

namespace scanfeed {

/// The simulated design, good or with one fault. With `resolves_unknowns`, a value that the fault
/// makes X is taken to be right, as a signature could not show it otherwise.
responder simulated_responder(const circuit_test& test, std::optional<fault_index> injected = {},
                              bool resolves_unknowns = false);

/// The file's own expected values, which hold for any fill; none if it has none.
std::optional<responder> file_responder(const pattern_file& file);

/// The good design if the input has one, else the file's expected values if it has those.
std::optional<responder> known_responder(const test_input& input);

/// Chains with no circuit behind them, which give back what was loaded.
responder echoing_responder();

/// The places of a response's X, as it leaves the chains; see leaving_places.
std::vector<std::uint32_t> unknown_places(const trit_string& cells,
                                          const std::vector<std::uint32_t>& places);

}  // namespace scanfeed
