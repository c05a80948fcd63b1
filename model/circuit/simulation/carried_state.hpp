#pragma once

#include <vector>

#include "model/circuit/simulation/test_player.hpp"

namespace scanfeed {

namespace limits {
/// Gates times cycles times groups of 256 faults. Up to this, a test that does not rely on the
/// state off its chains can be graded with that state all the same.
inline constexpr std::uint64_t optional_sequential_work = std::uint64_t{1} << 31;
/// Gates times shifts. Past this, a fault that lets the shifted bits into the storage off the
/// chains makes that storage X.
inline constexpr std::uint64_t faulty_shift_work = std::uint64_t{1} << 27;
}  // namespace limits

/// What a test leaves in the storage off the chains, from one pattern to the next.
class carried_state {
 public:
  /// Needs only the logic and the binding of the test.
  explicit carried_state(const circuit_test& test);
  /// Once the test can be simulated pattern by pattern: finds out whether that is enough.
  void play_if_needed(const circuit_test& test, bool is_needed);

  const chain_wiring& wiring() const { return wiring_; }
  /// The carriers that have one value after every load, whatever the cells held before and
  /// whichever patterns are left out: mode registers, and pipelines that shifting flushes.
  const std::vector<held_storage>& steady() const { return steady_; }
  /// Whether other carriers exist, so that a pattern may leave something for the next.
  bool varies() const { return steady_.size() < wiring_.carriers.size(); }
  /// Whether a fault on this gate can change a steady value.
  bool leads_to_steady(std::uint32_t gate) const { return !steady_.empty() && to_steady_[gate]; }
  const shift_effects& effects() const { return effects_; }

  /// Whether the file expects values that only earlier patterns explain, or has no scan at all.
  bool is_sequential() const { return !starts_.empty(); }
  /// For a sequential test: whether any path leads from a gate to an output or a cell.
  bool leads_out(std::uint32_t gate) const { return to_tester_[gate]; }
  /// For a sequential test: the response to each of the source's patterns.
  const std::vector<response>& responses() const { return responses_; }
  /// For a sequential test: where the source has brought the good design after a pattern's load.
  test_player::position start_of(std::uint64_t pattern) const;

 private:
  void find_steady(const circuit_test& test);
  void play_source(const circuit_test& test);

  chain_wiring wiring_;
  std::vector<held_storage> steady_;
  std::vector<bool> to_steady_;
  std::vector<bool> to_tester_;
  shift_effects effects_;
  std::size_t ports_;
  std::vector<trit_string> starts_;  // the ports, and then the storage
  std::vector<response> responses_;
};

}  // namespace scanfeed
