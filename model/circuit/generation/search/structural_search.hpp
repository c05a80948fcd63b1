#pragma once

#include <vector>

#include "model/circuit/generation/search/implications.hpp"
#include "model/circuit/generation/search/testability.hpp"

namespace scanfeed {

enum class search_outcome : std::uint8_t {
  found,
  impossible,  ///< proven, for the values that stood before
  gave_up,
};

/// A search in the manner of FAN: it decides on inner gates, and draws all implications after each
/// decision. It first leads the error along a path to an observed value, and then justifies each
/// goal, always by the cheapest way first. After a contradiction it jumps back to the latest
/// decision that had a part in it.
class structural_search {
 public:
  /// Both must outlive it. The costs may be those of a part of the present cube.
  structural_search(implications& values, const testability& costs)
      : values_(values), costs_(costs) {}

  /// Justifies the goals from place `first_goal` on, and carries an error from one of `sites` to
  /// the tester unless there are none. The caller takes the values back if it finds nothing.
  search_outcome run(std::span<const std::uint32_t> sites, std::uint32_t first_goal,
                     unsigned most_backtracks);

 private:
  /// One way to go on: up to two values, and the gate that the error has then reached.
  struct choice {
    float cost = 0;
    literal first = always_one;
    literal second = always_one;
    std::uint32_t reached = no_gate;
  };
  struct progress {
    std::uint32_t error_at = no_gate;  // no_gate once it has been observed
    cause_set error_causes = 0;
    std::uint32_t next_goal = 0;
  };
  struct decision {
    implications::mark before;
    progress at;
    std::uint32_t first_choice = 0;  // those left are the last of choices_, the cheapest on top
    cause_set conflicts = 0;         // why it was needed, and why the other choices failed
  };

  float cost_of(literal value) const;
  float& way_out(std::uint32_t twin) { return ways_out_[twin - values_.first_twin()]; }
  float side_cost(gate_pin pin) const;
  void measure_ways_out();
  void open_decision(cause_set causes);
  void offer(const choice& way);
  void offer_error_at(std::uint32_t gate, float cost);
  void offer_next_gates();
  void offer_reasons(literal goal);
  bool open_next_decision();
  bool take_choice();
  bool jump_back(cause_set conflict);

  implications& values_;
  const testability& costs_;
  std::vector<float> ways_out_;  // for each twin, the cost of observing it
  std::vector<decision> decisions_;
  std::vector<choice> choices_;
  progress at_;
};

}  // namespace scanfeed
