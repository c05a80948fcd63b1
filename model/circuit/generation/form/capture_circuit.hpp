#pragma once

#include <string>
#include <vector>

#include "model/circuit/generation/form/test_form.hpp"
#include "model/circuit/simulation/unrolled_circuit.hpp"

namespace scanfeed {

/// A capture procedure as logic without storage. Its cells are the form's variables, and it
/// observes each of those and then each output once.
struct capture_circuit {
  unrolled_circuit circuit;
  /// All are 1 if no bus has two drivers on at any time of the procedure.
  std::vector<literal> guards;
};

/// One for each of the form's procedures. A bus that no pattern can keep free of contention goes
/// without a guard, and gets a warning.
std::vector<capture_circuit> capture_circuits(const netlist& design, const circuit_logic& logic,
                                              const test_form& form,
                                              std::vector<std::string>& warnings);

}  // namespace scanfeed
