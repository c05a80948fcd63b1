#pragma once

#include "model/circuit/scan/scan_binding.hpp"
#include "model/circuit/sequential/cycle_player.hpp"

namespace scanfeed {

/// A design's storage, as the loads of a pattern file meet it.
struct chain_wiring {
  struct chain {
    traced_chain traced;
    std::vector<std::uint32_t> places;  ///< of its cells in a pattern, or no_index
    bool inverts = false;               ///< from its scan input to its scan output
  };

  chain_wiring(const circuit_logic& logic, const scan_binding& binding);

  std::vector<chain> chains;
  std::size_t shifts = 0;       ///< of a load
  std::vector<bool> on_chains;  ///< for each storage element: it is a cell or a lock-up flip-flop
  /// The storage off the chains that can keep a value through a load. A latch that is open between
  /// the pulses cannot.
  std::vector<std::uint32_t> carriers;
};

/// What the loads so far have done to the storage off the chains.
struct shift_effects {
  std::size_t most_played = 0;  ///< shifts of one load that were played bit by bit
  /// After so many shifts of a load, further ones change nothing off the chains.
  std::size_t settling = 0;
  bool never_rests = false;         ///< a whole load is not enough for that
  bool takes_shifted_bits = false;  ///< a carrier does
};

/// Plays loads and unloads, with every shift that can matter. It first shifts X until the storage
/// off the chains is at rest. If that has taken no X, the bits make no difference to it, and the
/// cells are set at once. If it has, the last few shifts are played, or all where it remembers for
/// longer.
class chain_shifter {
 public:
  chain_shifter(const circuit_logic& logic, const scan_binding& binding, const chain_wiring& wiring,
                sequential_simulator& simulator, cycle_player& cycles)
      : logic_(logic), binding_(binding), wiring_(wiring), simulator_(simulator), cycles_(cycles) {}

  /// Shifts in `cells`, or without them what the cycle forces. `unloaded`, unless null, takes what
  /// leaves, in the order and polarity of the cubes. `before_last` is called before the last pulse.
  void pass(const replay_cycle& cycle, const trit_string* cells, std::vector<lane_values>* unloaded,
            const std::function<void()>& before_last = {});
  /// Both without any shift.
  void set_cells(const trit_string& cells);
  void read_cells(std::vector<lane_values>& values) const;

  /// The lanes that count. The others may get any state.
  lane_bits lanes = lane_bits::all();
  /// Where more shifts than these would have to be played, what depends on the others is X.
  std::size_t most_shifts = ~std::size_t{0};
  shift_effects effects;

 private:
  struct rest {
    std::size_t settling = 0;
    std::size_t wanted = 0;  // of the last shifts
    lane_bits stalled;       // the lanes in which the chains may not shift
  };

  rest shift_unknowns(const replay_cycle& cycle);
  lane_bits stalled_lanes() const;
  std::size_t memory_of(const std::vector<sequential_simulator::doubt>& doubts);
  char bit_at(const chain_wiring::chain& chain, std::size_t shift) const;
  void skip_to(std::size_t shift, const std::vector<lane_values>& before, const lane_bits& stalled);
  void play_shift(const replay_cycle& cycle, std::size_t shift, std::vector<lane_values>* unloaded);
  void follow_twins();

  const circuit_logic& logic_;
  const scan_binding& binding_;
  const chain_wiring& wiring_;
  sequential_simulator& simulator_;
  cycle_player& cycles_;
  const trit_string* cells_ = nullptr;
  std::string held_inputs_;  // the ports of the pass at hand
  std::vector<sequential_simulator::doubt> last_doubts_;
  std::size_t last_memory_ = 0;
};

}  // namespace scanfeed
