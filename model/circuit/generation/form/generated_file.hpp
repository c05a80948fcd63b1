#pragma once

#include "compressor/patterns/replay_builder.hpp"
#include "model/circuit/generation/form/test_form.hpp"
#include "model/circuit/simulation/responses.hpp"

namespace scanfeed {

/// Puts generated loads together as the pattern file that a reader would give, with its replay.
class generated_file {
 public:
  /// It begins with the sample's set-up. The form must outlive it.
  generated_file(const test_form& form, std::string name);

  /// `expected` has a value for each cell, and for each output unless the load is a chain test.
  /// Throws input_error past the limits of a test.
  void add(const generated_load& load, const response& expected);
  /// Adds the last unload. There must have been a load.
  pattern_file finish();

 private:
  void add_sample_cycle(const replay_cycle& cycle, cycle_shape::kind what);
  void add_capture(const generated_load& load, std::size_t cycle, const trit_string& outputs);

  const test_form& form_;
  pattern_file file_;
  test_replay replay_;
  shape_numbers shapes_;
  scan_pause pause_;  // since the latest load
};

}  // namespace scanfeed
