#pragma once

// A set as runs of 0, each closed by a 1: the input of the run-length codes.

#include <cstdint>
#include <functional>
#include <map>

#include "compressor/layout/sliced_set.hpp"
#include "compressor/schemes/parts/pattern_sink.hpp"

namespace scanfeed {

/// The string whose runs are coded. Each X is filled so that it gives a 0 there.
enum class run_source : std::uint8_t {
  plain,
  inverted,
  /// Each pattern XOR the one before, and the first as it is. The chip needs a second register as
  /// long as a pattern.
  difference,
};

/// Visits the number of zeros before each 1, across patterns. A last open run counts as closed.
void for_each_run(const sliced_set& set, run_source source,
                  const std::function<void(std::uint64_t zeros)>& visit);

/// How often each length of run occurs.
using run_counts = std::map<std::uint64_t, std::uint64_t>;
run_counts count_runs(const sliced_set& set, run_source source);

/// What one token of a run-length code stands for.
struct zero_run {
  std::uint64_t zeros = 0;
  bool closed = true;  ///< a 1 follows
};

/// Fills `patterns` from the tokens of `stream`; throws as pattern_sink::fill_from does.
void decode_runs(const bit_string& stream, run_source source, pattern_sink& patterns,
                 const std::function<zero_run(bit_cursor&)>& take_token);

}  // namespace scanfeed
