#pragma once

// A tester's program, with the chip that it is for. scanfeed/encoding.hpp makes one.

#include <cstdint>
#include <memory>
#include <string>
#include <vector>

#include "scanfeed/chip_config.hpp"
#include "scanfeed/circuit.hpp"
#include "scanfeed/decoders.hpp"

namespace scanfeed {

struct program_vectors;

struct test_program {
  /// What the chip is built with.
  chip_config config;
  decoder_choice decoders;
  scan_wiring wiring;

  /// What the values of a circuit_if stand for. A name is empty where the patterns give none.
  std::vector<std::string> inputs;
  std::vector<std::string> outputs;
  std::vector<std::string> cells;

  std::uint64_t tester_cycles = 0;
  std::uint64_t expected_values = 0;  ///< on the out pins and the primary outputs
  std::vector<std::string> warnings;

  /// What the tester drives and expects; no part of the installed interface.
  std::shared_ptr<const program_vectors> vectors;
};

}  // namespace scanfeed
