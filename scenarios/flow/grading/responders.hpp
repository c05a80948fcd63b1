#pragma once

// Where responses come from. Each responder keeps a reference to its argument.

#include "compressor/applied/applied_test.hpp"
#include "model/circuit/simulation/circuit_test.hpp"
#include "model/response/responder.hpp"

namespace scanfeed {

/// The simulated design, good or with one fault. It must be bound to the applied test.
responder simulated_responder(const circuit_test& circuit,
                              std::optional<fault_index> injected = {});

/// A good chip, which answers what the test expects. If the test expects nothing, the chains give
/// back what was loaded.
responder expected_responder(const applied_test& test);

/// The script of these filled patterns, with what the circuit answers to each. `origins` is empty
/// if they are the circuit's own patterns.
std::shared_ptr<const test_script> simulated_script(const circuit_test& circuit,
                                                    const scan_structure& structure,
                                                    std::span<const load_origin> origins,
                                                    std::span<const applied_pattern> patterns);

/// Where the X leave the chains, among the cells of a response that start at `first`. A cell that
/// stands for an input keeps its value. See scan_layout::leaving_places.
std::vector<std::uint32_t> unknown_places(const trit_string& cells, std::uint64_t first,
                                          const bit_string& input_cells,
                                          const std::vector<std::uint32_t>& places);

}  // namespace scanfeed
