#pragma once

#include <string>
#include <vector>

#include "tests/support/circuit/random_design.hpp"

namespace scanfeed::testing {

/// Simulates a random_design cell by cell and pattern by pattern, with at most one fault. It shares
/// nothing with the product's simulator.
class plain_simulator {
 public:
  explicit plain_simulator(const random_design& design);

  /// The cells, in the order and polarity of the load, and then the outputs. `fault` is a name as
  /// fault_list gives it, or empty.
  std::string respond(const drawn_pattern& pattern, const std::string& fault = "");

 private:
  // A port or a cell's pin, each with a value of its own.
  struct terminal {
    std::string name;
    std::size_t from = 0;  // the terminal that drives it, or itself
    char value = 'X';
  };
  struct cell {
    std::string type;
    std::size_t first_input = 0;
    std::size_t output = 0;
    bool is_flip_flop = false;
    char state = 'X';
    char clock = 'X';
  };

  std::size_t place(const std::string& name) const;
  char put(std::size_t at, char value);
  char read(std::size_t at) { return put(at, terminals_[terminals_[at].from].value); }
  char output_of(cell& own);
  void evaluate();
  void settle();
  void force(const drawn_cycle& cycle, char scan_enable, char scan_in);
  void load(const std::string& bits);

  const random_design& design_;
  std::vector<terminal> terminals_;
  std::vector<cell> cells_;
  std::vector<std::size_t> chain_;  // places in cells_
  std::string forced_;              // ck, reset, se, si and the inputs
  std::vector<std::pair<std::size_t, char>> floating_;
  std::size_t first_output_ = 0;
  std::size_t site_ = 0;
  char stuck_ = 0;  // 0 while no fault acts
};

}  // namespace scanfeed::testing
