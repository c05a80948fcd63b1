#pragma once

#include "model/circuit/insertion/scan/control_tracer.hpp"
#include "model/circuit/insertion/scan/gate_builder.hpp"
#include "model/circuit/insertion/scan/scan_options.hpp"

namespace scanfeed {

/// The ports that steer a test, and what was added to put the design under them.
struct control_summary {
  std::string scan_enable;
  /// Empty if the design needs none.
  std::string test_mode;
  std::uint64_t opened_clock_gates = 0;
  std::uint64_t bypassed_clocks = 0;
  std::uint64_t bypassed_resets = 0;
  std::uint64_t held_drivers = 0;
  std::uint64_t held_write_enables = 0;
  std::vector<std::string> warnings;
};

/// Flip-flops between which a chain needs no lock-up.
struct clock_domain {
  /// They take their values when the tester's pulse begins. Those that do so at its end sort first.
  bool on_rise = false;
  std::uint32_t number = 0;

  // NOLINTNEXTLINE(modernize-use-nullptr): Clang 14 takes the 0 of a comparison for a pointer
  auto operator<=>(const clock_domain&) const = default;
};

/// The clock and the asynchronous resets of one flip-flop.
struct controlled_pins {
  instance_index instance = 0;
  pin_copy clock;
  std::vector<pin_value> resets;
};

/// Puts a design's clocks, resets and buses under the tester's control. While scan enable and test
/// mode are 0, nothing that it adds has any effect. Throws input_error for names that fit nothing.
class test_controls {
 public:
  test_controls(const netlist& design, const scan_options& options, netlist_changes& changes,
                gate_builder& gates);

  const control_tracer& tracer() const { return tracer_; }
  const control_summary& summary() const { return summary_; }
  /// Whether a pin is open, or tied to this value in every mode.
  bool is_spare(instance_pin place, bool value) const;
  verilog::bit scan_enable(std::uint32_t scope, bool active_value = true);

  /// Gives a pin this value while the chains shift. Returns false if it has that already.
  bool hold_while_shifting(instance_pin place, bool value, std::string_view role);
  /// Opens the clock gates before these flip-flops, and gives them clocks from ports in test mode.
  std::vector<clock_domain> control_clocks(std::span<const controlled_pins> flip_flops);
  /// The same for their resets. It comes after the clocks.
  void control_resets(std::span<const controlled_pins> flip_flops);
  /// Leaves each bus one driver while the chains shift, and each two-way port to the tester.
  void hold_buses();
  void hold_write_enables();

 private:
  test_controls(const netlist& design, const circuit_logic& logic, const scan_options& options,
                netlist_changes& changes, gate_builder& gates);

  scoped_bit inside_port(std::uint32_t port);
  verilog::bit test_mode(std::uint32_t scope);
  verilog::bit bypass(instance_pin place, scoped_bit source, bool inverted, std::string_view role);
  void open_gate(const std::vector<std::pair<instance_pin, bool>>& openers);
  void hold_driver(instance_pin driver, bool is_on);

  const netlist& design_;
  const scan_options& options_;
  netlist_changes& changes_;
  gate_builder& gates_;
  std::vector<level> tied_;
  std::vector<level> shifting_;
  control_tracer tracer_;
  control_summary summary_;
  scoped_bit scan_enable_;
  scoped_bit test_mode_;
  std::vector<bool> is_clock_;
  std::set<instance_pin> held_;
  std::set<instance_pin> opened_;
};

}  // namespace scanfeed
