#pragma once

#include <string>

#include "compressor/base/random.hpp"
#include "tests/support/files.hpp"

namespace scanfeed::testing {

/// Writes a synthetic design and a test for it, and gives the arguments that name them. The design
/// has two clocks, flip-flops on both edges, lock-up latches, a clock gate, a reset, a black box,
/// buses and two-way ports. The test is STIL with what Icarus expects, or else cubes.
std::string write_audit_design(random_source& random, const scratch_folder& folder,
                               unsigned most_flip_flops);

/// Options for a chip. Every 16 turns have each decoder with each compactor, and every 4 have each
/// of both.
std::string audit_chip_options(random_source& random, unsigned turn);

}  // namespace scanfeed::testing
