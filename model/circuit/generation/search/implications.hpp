#pragma once

#include <span>
#include <vector>

#include "model/circuit/simulation/gate_queue.hpp"
#include "model/circuit/simulation/probes.hpp"

namespace scanfeed {

/// The decisions of a search on which a value rests: decision d is bit d % 64.
using cause_set = std::uint64_t;

/// The values that are required of a circuit, and all that follows from them gate by gate, forwards
/// and backwards. A required value must be known in three-valued simulation.
///
/// While a fault is injected, each gate that it may change has a twin with the faulty value. Twins
/// are further gates of graph(), so that the good and the faulty circuit are treated alike.
class implications {
 public:
  /// A moment to go back to. All implications must have been drawn by then.
  struct mark {
    std::uint32_t values = 0;
    std::uint32_t goals = 0;
  };

  /// The circuit must outlive it.
  explicit implications(const unrolled_circuit& circuit);

  const unrolled_circuit& circuit() const { return circuit_; }
  const gate_graph& graph() const { return graph_; }
  bool is_one(literal value) const { return is_one_[value] != 0; }
  bool is_zero(literal value) const { return is_one(inverse(value)); }
  bool is_known(literal value) const { return is_one(value) || is_zero(value); }
  std::span<const std::uint8_t> ones() const { return is_one_; }
  cause_set causes_of(literal value) const { return causes_[gate_of(value)]; }

  /// Both give false on a contradiction, whose causes are then conflict().
  bool require(literal value, cause_set causes = 0);
  bool propagate();
  cause_set conflict() const { return conflict_; }

  /// The literals that were required, and did not follow from their operands at that time.
  std::span<const literal> goals() const { return goals_; }
  /// Whether a value follows from those of its operands, or is that of a source.
  bool is_justified(literal value) const;

  mark here() const {
    return {static_cast<std::uint32_t>(trail_.size()), static_cast<std::uint32_t>(goals_.size())};
  }
  void go_back(mark there);

  /// Makes the twins, in an order in which each follows its operands.
  void inject(const fault_probe& fault);
  /// Drops the twins and keeps the good values since `there`, which then rest on no decision.
  void remove_fault(mark there);
  std::uint32_t first_twin() const { return circuit_.graph.size(); }
  /// no_gate if the fault leaves that gate as it is.
  std::uint32_t twin_of(std::uint32_t gate) const { return twins_[gate]; }
  std::uint32_t original_of(std::uint32_t twin) const { return originals_[twin - first_twin()]; }

  /// How many gates have been looked at so far.
  std::uint64_t work() const { return work_; }

 private:
  bool assign(literal value, cause_set causes);
  bool examine(std::uint32_t index);
  bool examine_and(literal all, std::span<const literal> in);
  bool examine_mux(literal out, literal select, literal low, literal high);
  bool add_twin(std::uint32_t index, const fault_probe* fault);

  const unrolled_circuit& circuit_;
  gate_graph graph_;
  std::vector<std::uint8_t> is_one_;
  std::vector<cause_set> causes_;
  std::vector<literal> trail_;
  std::vector<literal> goals_;
  mark drawn_;  // how far the implications of both have been drawn
  cause_set conflict_ = 0;
  std::vector<std::uint32_t> twins_;
  std::vector<std::uint32_t> originals_;
  gate_queue queue_;
  std::uint64_t work_ = 0;
};

}  // namespace scanfeed
