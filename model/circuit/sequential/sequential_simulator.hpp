#pragma once

#include <span>
#include <string>
#include <vector>

#include "model/circuit/sequential/lane_program.hpp"

namespace scanfeed {

/// A design with its storage, from power-up on: 256 machines that get the same inputs, each with
/// its own fault or none. This is parallel-fault simulation in three values, without delays. Logic
/// is evaluated only when a clock edge or a reader needs it.
class sequential_simulator {
 public:
  /// Lane i has faults[i], and the other lanes are good. All storage and all ports are X at first.
  /// The logic must outlive it.
  explicit sequential_simulator(const circuit_logic& logic, std::span<const pin_fault> faults = {});

  /// '0', '1' or 'X', which leaves a bidirectional port undriven. A port is a place in
  /// netlist::ports. The storage follows with the next settle().
  void set_port(std::uint32_t port, char value);
  /// What was last set, for each port.
  const std::string& ports() const { return ports_; }
  /// Lets the storage follow its clocks and resets until nothing changes any more. A flip-flop
  /// takes the data that stands when its clock rises. Under an unknown clock it keeps only a value
  /// that would stay in either case.
  void settle();

  /// What a tester sees at an output or a bidirectional port.
  lane_values sensed(std::uint32_t port) { return value(literal_of(logic_.ports[port].sensed)); }
  /// Of any literal of the design.
  lane_values value(literal of);

  /// `storage` is a place in circuit_logic::storage.
  lane_values state(std::uint32_t storage) const { return held(elements_[storage].state); }
  void set_state(std::uint32_t storage, const lane_values& value);
  std::vector<lane_values> states() const;
  void set_states(std::span<const lane_values> values);
  /// Takes the clocks as they are, so that their present values are no edges.
  void hold_clocks();

  /// From now on only the faults of these lanes act. A transition fault is one that acts at times.
  void activate(const lane_bits& lanes);
  /// In each lane with a fault, the value that its pin gets from the logic before it.
  lane_values at_faults();

  /// Why a storage element has taken an X.
  enum class doubt : std::uint8_t { none, data, control };
  /// What the storage does in some lanes, while part of it stands still.
  struct trial {
    const std::vector<bool>& frozen;  ///< for each element
    lane_bits lanes;
    std::vector<doubt> doubts = std::vector<doubt>(frozen.size());
    lane_bits doubtful;
    bool changed = false;
  };
  /// Until it is called with null, settle() heeds the trial and notes its findings there.
  void watch(trial* watched) { trial_ = watched; }

 private:
  struct element {
    literal state;
    literal data;
  };
  // Storage with the same controls.
  struct domain {
    lane_values last_clock;
    bool is_latch = false;
    literal clock = 0;
    literal set = 0;
    literal clear = 0;
    std::vector<std::uint32_t> members;
  };
  struct change {
    lane_values value;
    std::uint32_t storage;
  };

  lane_values held(literal of) const { return {ones_[of], ones_[inverse(of)]}; }
  void set_source(literal source, const lane_values& value);
  void refresh(std::uint8_t parts);
  void follow(domain& own, bool clocks_moved);

  const circuit_logic& logic_;
  lane_program program_;
  std::vector<lane_bits> ones_;
  std::vector<element> elements_;
  std::vector<domain> domains_;
  std::vector<change> changes_;
  std::string ports_;
  trial* trial_ = nullptr;
  std::uint8_t stale_ = lane_program::feeds_control | lane_program::feeds_data;
  bool clocks_moved_ = true;  // a source of theirs has changed since the storage last followed
};

}  // namespace scanfeed
