#pragma once

#include <span>
#include <vector>

#include "model/circuit/generation/search/structural_search.hpp"

namespace scanfeed {

/// How hard a test is looked for.
struct search_effort {
  unsigned backtracks = 0;  ///< of the structural search
  unsigned conflicts = 0;   ///< of the SAT solver, which takes over from it; 0 for none
};

/// A cube of one unrolled circuit that grows fault by fault. A care bit is the literal of a source.
class cube_builder {
 public:
  struct mark {
    implications::mark values;
    std::size_t bits = 0;
  };

  /// Any cube with a fault in it makes all `guards` 1. The circuit must outlive it.
  explicit cube_builder(const unrolled_circuit& circuit, std::vector<literal> guards = {});
  cube_builder(const cube_builder&) = delete;
  cube_builder& operator=(const cube_builder&) = delete;

  /// Adds the care bits that detect a fault under any fill. Unless they are found, nothing changes.
  search_outcome add(const fault_probe& fault, search_effort effort);
  /// The same for bits that make these literals 1.
  search_outcome add(std::span<const literal> goals, search_effort effort);
  /// In the order in which they came.
  std::span<const literal> bits() const { return bits_; }

  mark here() const { return {values_.here(), bits_.size()}; }
  void go_back(const mark& there);
  void clear() { go_back(empty_); }

  /// What further bits cost, as in testability::measure(). The cube must be empty.
  void set_bit_costs(std::vector<float> costs);
  /// Brings the estimates up to date with the cube, which takes a pass over the circuit.
  void measure();
  bool is_measured() const { return measured_bits_ == bits_.size(); }
  /// False if the estimates are those of the empty cube.
  bool has_measures() const { return measured_bits_ != 0; }
  float cost_alone(const fault_probe& fault) const {
    return first_costs_.cost_of(values_.circuit(), fault);
  }
  /// An estimate of what add() would take.
  float cost_of(const fault_probe& fault) const {
    return values_.is_zero(fault.excited) ? out_of_reach : costs_.cost_of(values_.circuit(), fault);
  }
  /// In gates that were looked at.
  std::uint64_t work() const { return values_.work(); }

 private:
  void list_needs(const fault_probe& fault);
  search_outcome search(const fault_probe* fault, search_effort effort);
  search_outcome ask_solver(std::span<const std::uint32_t> sites, unsigned most_conflicts,
                            std::vector<literal>& found) const;

  std::vector<literal> guards_;
  implications values_;
  std::vector<float> bit_costs_;
  testability costs_;
  testability first_costs_;  // of the empty cube
  std::size_t measured_bits_ = 0;
  structural_search search_{values_, costs_};
  mark empty_;
  std::vector<literal> bits_;
  std::vector<literal> needs_;  // what any test of the fault at hand makes 1
};

}  // namespace scanfeed
