#pragma once

#include "tests/support/circuit/random_design.hpp"

namespace scanfeed::testing {

/// A synthetic design with storage off its chains, and a test of it. It has up to two chains, and
/// may have a mode register, a pipelined scan enable, lock-up cells, and flip-flops and latches
/// that stand still or run along while the chains shift.
struct drawn_machine {
  struct pattern {
    std::string load;  ///< chain after chain, each as it is shifted in
    std::vector<std::string>
        cycles;  ///< 0 or 1 for the pulses of ck, c2 and reset, then the inputs
  };
  static constexpr unsigned inputs = 3;
  static constexpr unsigned outputs = 2;

  std::vector<drawn_cell> cells;
  std::vector<std::string> shown;  ///< the nets on o0, o1, so0 and so1
  unsigned chains = 0;
  unsigned chain_cells = 0;
  std::vector<pattern> patterns;

  std::string verilog() const;
  /// `answers` is empty, or a line of icarus() without its fault.
  std::string stil(const std::string& answers) const;
  /// A testbench that plays the test shift by shift: on the good design, and then with each
  /// stuck-at fault. It prints a line for each, with the fault and for each pattern a word: the
  /// outputs in each cycle, and the unload. `number` sets its names and times apart from those of
  /// others.
  std::string icarus(int number) const;
};

extern const char* const machine_cell_models;

drawn_machine draw_machine(random_source& random);

}  // namespace scanfeed::testing
