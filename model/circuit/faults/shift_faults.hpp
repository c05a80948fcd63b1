#pragma once

#include <vector>

#include "model/circuit/faults/shift_evidence.hpp"

namespace scanfeed {

/// The stuck-at faults under which the chains do not shift: both on the scan path and on its
/// clocks, and one on each signal that must hold still meanwhile, such as scan enable or a reset.
class shift_faults {
 public:
  /// Only as far as they concern the cells of `evidence`.
  shift_faults(const circuit_logic& logic, const scan_trace& trace, const shift_evidence& evidence);

  bool contains(gate_pin pin, bool stuck_at) const {
    return (marks_[place(pin)] >> (stuck_at ? 1 : 0) & 1) != 0;
  }

  /// Whether the data or the clock of a flip-flop passes the pin. Then no bit gets by either fault.
  bool is_on_path(gate_pin pin) const { return path_marks_[place(pin)] == 3; }
  bool carries_data(gate_pin pin) const { return data_marks_[place(pin)] == 3; }
  /// Whether it is a scan enable that is stuck on, so that a cell shifts where it should capture.
  bool keeps_shifting(gate_pin pin, bool stuck_at) const;

 private:
  std::size_t place(gate_pin pin) const { return logic_.graph.number_of(pin); }
  std::uint8_t breaking_values(literal value) const;
  void need(literal value);
  void need_operand(std::uint32_t index, std::uint8_t slot);
  void follow(std::uint32_t index);
  void follow_all();

  const circuit_logic& logic_;
  const shift_values& values_;
  std::vector<std::uint8_t> marks_;  // a bit for each stuck value: of the gates, then the operands
  std::vector<std::uint32_t> pending_;
  std::vector<std::uint8_t> data_marks_;  // those that the way of the data alone gives
  std::vector<std::uint8_t> path_marks_;  // those before the latches' controls
  std::vector<bool> is_scan_enable_;      // for each gate
};

}  // namespace scanfeed
