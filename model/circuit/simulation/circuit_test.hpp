#pragma once

#include <memory>
#include <string>
#include <vector>

#include "compressor/patterns/pattern_file.hpp"
#include "model/circuit/faults/fault_list.hpp"
#include "model/circuit/scan/scan_binding.hpp"
#include "model/circuit/simulation/unrolled_circuit.hpp"

namespace scanfeed {

namespace limits {
/// The gates of all unrolled protocols together. Patterns of further protocols are not simulated.
inline constexpr std::uint64_t unrolled_gates = std::uint64_t{1} << 27;
}  // namespace limits

/// Values for the cells, in the source's cell order, that are applied in place of one of its
/// patterns: with that pattern's primary inputs, clocks and strobes.
struct applied_pattern {
  std::uint64_t source = 0;
  trit_string cells;
};

/// A design with its logic, which can be made before any pattern is read.
struct logic_design {
  explicit logic_design(netlist read) : design(std::move(read)), logic(logic_of(design)) {}
  logic_design(netlist read, circuit_logic made)
      : design(std::move(read)), logic(std::move(made)) {}

  netlist design;
  circuit_logic logic;
};

class carried_state;

/// A design, the source's patterns bound to it, and its faults: all that simulation starts from. It
/// does not change once it is made and put on its chip, so threads may share it.
class circuit_test {
 public:
  /// `patterns` must have its replay. Throws input_error as bind_patterns() does.
  /// `is_sequential` is for patterns made from a sequential test, whatever they expect themselves.
  circuit_test(logic_design design, const pattern_file& patterns, fault_choice faults,
               unsigned threads, bool is_sequential = false);
  circuit_test(netlist design, const pattern_file& patterns, fault_model model)
      : circuit_test(logic_design(std::move(design)), patterns, model, 1) {}

  /// From now on the faults are those of a chip that has the design on other chains.
  void move_to(const chip_chains& chip, const chain_traffic& traffic) {
    faults_.move_to(chip, traffic);
  }

  const netlist& design() const { return design_; }
  const circuit_logic& logic() const { return logic_; }
  const scan_binding& binding() const { return binding_; }
  const test_replay& replay() const { return binding_.replay; }
  const fault_list& faults() const { return faults_; }
  fault_choice choice() const { return choice_; }
  const test_set& cubes() const { return cubes_; }
  /// The source's own patterns.
  std::vector<applied_pattern> source_patterns() const;
  /// Each is a whole message.
  const std::vector<std::string>& warnings() const { return warnings_; }

  const std::vector<unrolled_circuit>& protocols() const { return protocols_; }
  /// A place in protocols(), or no_index for a pattern that cannot be simulated.
  std::uint32_t protocol_of(std::uint64_t pattern) const { return protocol_of_[pattern]; }
  bool is_simulated(std::uint64_t pattern) const {
    return protocol_of(pattern) != no_index || is_sequential();
  }
  std::uint64_t patterns_not_simulated() const;
  /// What the patterns leave in the storage off the chains.
  const carried_state& state() const { return *state_; }
  /// Whether patterns depend on earlier ones, so that all must be applied whole, once each and in
  /// their order. The protocols then know nothing of that state.
  bool is_sequential() const;
  /// Whether a pattern has all care bits of its source.
  bool is_whole(const applied_pattern& pattern) const;
  /// Whether the file masks a value that simulation knows: a cell, or an output after the cells.
  /// The value is then X in every response to that pattern.
  bool masks(std::uint64_t pattern, std::uint64_t place) const {
    return !masks_.empty() && !masks_[pattern].empty() && masks_[pattern][place];
  }
  bool has_masks() const { return !masks_.empty(); }
  /// Whether a pattern is there to test the chains: nothing pulses after its load, and it has no
  /// capture cycle or loads 0011 over and over.
  bool is_chain_test(std::uint64_t pattern) const;
  /// Whether transition faults are graded, and some pattern launches with its last shift. Those
  /// detections hold only on the design's own chains.
  bool launches_on_shift() const;

 private:
  void unroll_protocols();
  void mark_shift_faults();

  netlist design_;
  circuit_logic logic_;
  scan_binding binding_;
  fault_choice choice_;
  fault_list faults_;
  test_set cubes_;
  std::vector<bit_string> masks_;  // for each pattern, if any has one
  std::vector<std::uint32_t> chain_lengths_;
  std::vector<unrolled_circuit> protocols_;
  std::vector<std::uint32_t> protocol_of_;
  std::shared_ptr<const carried_state> state_;
  std::vector<std::string> warnings_;
};

}  // namespace scanfeed
