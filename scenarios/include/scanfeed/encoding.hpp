#pragma once

// From a pattern file or a container to a tester's program. The manual's library.md has an example.

#include <string>
#include <utility>
#include <vector>

#include "scanfeed/program.hpp"

namespace scanfeed {

/// Options of `scanfeed run` without their dashes, each with its value: {"pins", "4"}. The value of
/// a flag is "true".
using program_options = std::vector<std::pair<std::string, std::string>>;

/// Reads and encodes pattern files, or reads one container, as `scanfeed run` does. Without a
/// compactor, responses leave uncompacted. Call it before the simulation starts. Throws
/// std::runtime_error with the message that the command would give.
test_program make_program(const std::vector<std::string>& files,
                          const program_options& options = {});

}  // namespace scanfeed
