#pragma once

#include <memory>
#include <span>
#include <unordered_map>
#include <vector>

#include "model/circuit/generation/search/structural_search.hpp"

namespace CaDiCaL {
class Solver;
}

namespace scanfeed {

/// Gates as clauses for the SAT solver CaDiCaL, each added when its value is first asked for. A
/// gate that no X can reach has one variable, and any other has one for each of its two values.
class gate_clauses {
 public:
  /// With `unknown_is_free`, each use of an X is one more source. The graph must outlive it.
  explicit gate_clauses(const gate_graph& graph, bool unknown_is_free = false);
  ~gate_clauses();

  /// The solver's literal which says that `value` is known to be 1.
  int is_one(literal value);
  int new_variable() { return ++variables_; }
  void add_clause(std::span<const int> literals);
  void add_clause(std::initializer_list<int> literals) {
    add_clause({literals.begin(), literals.size()});
  }

  search_outcome solve(unsigned most_conflicts);
  /// These two are for after a solution has been found.
  bool holds(int solver_literal) const;
  /// Values of sources that are enough to make the goals 1, which they must be in the solution.
  std::vector<literal> sources_behind(std::vector<literal> goals) const;

 private:
  struct rail_variables {
    int one = 0;
    int zero = 0;
  };

  rail_variables variables_of(literal value) const;
  void add_gate(std::uint32_t index);
  void add_choice(int out, rail_variables select, int low, int high);

  const gate_graph& graph_;
  bool unknown_is_free_;
  std::unique_ptr<CaDiCaL::Solver> solver_;
  int variables_ = 0;
  std::unordered_map<std::uint32_t, rail_variables> gates_;
};

}  // namespace scanfeed
