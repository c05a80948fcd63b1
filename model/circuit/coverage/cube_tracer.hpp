#pragma once

#include <vector>

#include "model/circuit/simulation/circuit_test.hpp"
#include "model/circuit/simulation/lane_simulator.hpp"

namespace scanfeed {

/// Builds a cube from those care bits of a source pattern that some faults need. One simulator
/// holds the pattern and the growing cube side by side, each with and without the fault at hand.
class cube_tracer {
 public:
  /// The lanes of simulator() that hold the cube.
  static constexpr std::uint64_t cube_lanes = ~std::uint64_t{3};

  /// Begins with an empty cube, for a pattern that can be simulated.
  void start(const circuit_test& test, std::uint64_t source, const trit_string& pattern);
  /// Adds the bits that make the cube detect a fault, unless they are more than `most_bits` or the
  /// pattern does not detect it. Says whether the cube detects it now.
  bool add(const fault_probe& fault, std::size_t most_bits = ~std::size_t{0});

  /// The cells of the cube, in the order in which they came.
  const std::vector<std::uint32_t>& cells() const { return cells_; }
  const trit_string& pattern() const { return pattern_; }
  lane_simulator& simulator() { return simulator_; }

 private:
  /// A gate's value in the good circuit or in the faulty one: twice the gate, plus one if faulty.
  using goal = std::uint32_t;
  struct goal_list;

  bool is_one(literal value, unsigned lane) const {
    return (*simulator_.ones(value) >> lane & 1) != 0;
  }
  bool is_known(literal value, unsigned lane) const {
    return is_one(value, lane) || is_one(inverse(value), lane);
  }
  bool is_met(goal wanted) const;
  goal goal_for(std::uint32_t gate, bool faulty) const;
  template <class Cost>
  float cheapest_reasons(goal wanted, const Cost& cost, goal_list& reasons) const;
  bool is_priced(goal wanted) const { return priced_in_[wanted] == pricing_; }
  float price(goal wanted);
  void trace(std::span<const goal> goals, std::vector<std::uint32_t>& cells);
  bool choose_cells(const fault_probe& fault, std::vector<std::uint32_t>& best);
  void take(std::span<const std::uint32_t> cells);

  lane_simulator simulator_{1};
  trit_string pattern_;
  std::vector<std::uint32_t> cells_;
  const fault_probe* fault_ = nullptr;
  std::span<const std::uint32_t> sites_;

  std::vector<float> prices_;  // for each goal, about how many further bits it takes
  std::vector<std::uint32_t> priced_in_;
  std::uint32_t pricing_ = 0;
  std::vector<std::uint32_t> traced_in_;
  std::uint32_t tracing_ = 0;
  std::vector<goal> to_price_;
  std::vector<goal> to_trace_;
};

}  // namespace scanfeed
