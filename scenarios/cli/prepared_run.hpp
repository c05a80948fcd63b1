#pragma once

#include "scenarios/cli/command.hpp"
#include "scenarios/flow/encoding/compression.hpp"

namespace scanfeed {

/// read_input(), with a bar for as long as it generates patterns.
test_input watched_input(const invocation& call, const settings& chosen,
                         const kept_parts& kept = {});

/// The start of every command that takes the options of `run`. Construct it, open the outputs so
/// that a bad path is refused at once, and then call compress().
struct prepared_run {
  settings chosen;
  test_input input;

  explicit prepared_run(const invocation& call);

  /// Call it once; it shows progress and heeds Ctrl-C.
  compression compress();
};

}  // namespace scanfeed
