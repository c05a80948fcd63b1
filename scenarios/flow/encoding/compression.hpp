#pragma once

#include <optional>
#include <string>
#include <vector>

#include "scenarios/flow/input/test_input.hpp"
#include "scenarios/kinds/base/decoder_kind.hpp"

namespace scanfeed {

struct compression {
  applied_test test;
  std::optional<search_objective> objective;  ///< none where no search had one
  std::vector<table_choice> choices;          ///< empty for a single set
  std::vector<std::string> warnings;
};

/// Compresses patterns, and checks every care bit unless only the coverage is kept. `objective`
/// applies unless the settings name one. Throws input_error before searching where the settings
/// cannot work.
compression compress(const pattern_file& file, const std::vector<named_set>& sets,
                     const settings& chosen, search_objective objective,
                     const search_control& control = {}, const graded_circuit* circuit = nullptr);

/// The test that a simulation starts from: the input's container, which is moved out of it, or its
/// patterns compressed for the shortest time. It attaches the circuit to the input first.
compression test_to_run(test_input& input, const settings& chosen,
                        const search_control& control = {});

}  // namespace scanfeed
