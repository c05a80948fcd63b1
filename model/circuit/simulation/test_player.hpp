#pragma once

#include "model/circuit/simulation/chain_shifter.hpp"
#include "model/circuit/simulation/responses.hpp"

namespace scanfeed {

/// A response in every lane.
struct lane_response {
  std::vector<lane_values> cells;
  std::vector<lane_values> outputs;

  response in_lane(unsigned lane) const;
};

/// Plays patterns as a tester does, one after the other with all that the file has between them, so
/// that the storage off the chains keeps its state. Lane i has the i-th of some fault targets.
class test_player {
 public:
  /// Where a player stands between two patterns.
  struct position {
    std::string ports;
    std::vector<lane_values> values;  ///< of the storage, and then of the faults' pins at a launch
  };

  /// The test and the wiring must outlive it.
  test_player(const circuit_test& test, const chain_wiring& wiring,
              std::span<const std::uint32_t> targets = {});

  /// From power-up through the set-up to the end of this pattern's load.
  void start(const applied_pattern& first);
  /// From the end of a pattern's load to the end of the next one's, if there is one. The response
  /// is valid until the next call.
  const lane_response& play(const applied_pattern& pattern, const applied_pattern* next);
  /// Sets the cells at once, and plays only up to the unload.
  const lane_response& play_alone(const applied_pattern& pattern);

  position where() const;
  void go_to(const position& earlier);
  chain_shifter& shifter() { return shifter_; }

 private:
  void play_steps(const applied_pattern& pattern);
  void play_cycle(const replay_cycle& cycle, const trit_string& cells, std::size_t first_output,
                  bool launches, bool captures);
  void play_between(std::span<const replay_cycle> cycles, bool& unloads);
  void load(const applied_pattern& pattern, bool unloads);

  const circuit_test& test_;
  const test_replay& replay_;
  sequential_simulator simulator_;
  cycle_player cycles_;
  chain_shifter shifter_;
  lane_bits slow_;      // the lanes with transition faults
  lane_bits stuck_at_;  // the value that each fault holds
  lane_values at_launch_;
  bool ever_pulses_ = false;
  lane_response answer_;
};

}  // namespace scanfeed
