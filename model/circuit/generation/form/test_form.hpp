#pragma once

#include <array>
#include <vector>

#include "model/circuit/faults/fault_model.hpp"
#include "model/circuit/generation/form/control_ports.hpp"
#include "model/circuit/scan/scan_binding.hpp"

namespace scanfeed {

/// One way to go from a load to its unload. The outputs are strobed in its last cycle.
struct capture_procedure {
  /// For each cycle, the inputs that pulse.
  std::vector<std::vector<std::uint32_t>> pulses;
  /// It is for transition faults: its first cycle launches, and its second has inputs of its own.
  bool launches = false;
};

/// A pattern as the generator has it.
struct generated_load {
  std::uint32_t procedure = no_index;  ///< no_index for a chain test, which captures nothing
  trit_string values;                  ///< one for each of test_form::variables()
};

/// What the patterns of a generated test have in common: the cells, pins and shifts of a sample
/// test, and the ways to capture that the design and the fault model ask for. A pattern gives
/// values to variables, which are the sample's cells and then the inputs that it leaves on pins.
class test_form {
 public:
  /// Where an input gets its value in the first cycle of a procedure, and in the second.
  struct input_use {
    char level = 'X';  ///< if it has no variable
    std::array<std::uint32_t, 2> variable{no_index, no_index};
    /// For a bidirectional pin, the variable that is 1 if the tester drives it.
    std::array<std::uint32_t, 2> drives{no_index, no_index};
  };

  /// `sample` must have its replay. Throws input_error as bind_patterns() does.
  test_form(const netlist& design, const circuit_logic& logic, const pattern_file& sample,
            fault_model model, std::span<const held_port> held);

  /// That of the sample.
  const scan_binding& binding() const { return binding_; }
  const scan_structure& structure() const { return structure_; }
  const test_conditions& conditions() const { return conditions_; }
  const std::vector<port_control>& controls() const { return controls_; }
  std::uint32_t cells() const { return binding_.cells.size(); }
  std::uint32_t variables() const { return variables_; }
  const std::vector<input_use>& inputs() const { return inputs_; }
  const std::vector<capture_procedure>& procedures() const { return procedures_; }

  /// What happens in a cycle of a procedure, with a strobe of all outputs in the last. There is a
  /// moment for the leading edges, one for the trailing ones and one after them, even if empty.
  std::vector<cycle_moment> moments_of(const capture_procedure& procedure, std::size_t cycle) const;
  /// Loads of 0110 over and over, which take both values through every cell. There are none if the
  /// sample declares no chains.
  std::vector<generated_load> chain_tests() const;
  /// A pattern of the first procedure, without care bits.
  generated_load blank_load() const {
    generated_load blank{0};
    blank.values.reset(variables_);
    return blank;
  }

 private:
  void find_controls(const circuit_logic& logic, std::span<const held_port> held);
  void number_variables(const circuit_logic& logic, bool launches);
  void list_procedures(const circuit_logic& logic, fault_model model);

  scan_binding binding_;
  scan_structure structure_;
  test_conditions conditions_;
  std::vector<port_control> controls_;
  std::uint32_t variables_ = 0;
  std::vector<input_use> inputs_;
  std::vector<capture_procedure> procedures_;
};

}  // namespace scanfeed
