#include "model/circuit/faults/shift_faults.hpp"

#include <algorithm>

namespace scanfeed {

shift_faults::shift_faults(const circuit_logic& logic, const scan_trace& trace,
                           const shift_evidence& evidence)
    : logic_(logic), values_(trace.values), marks_(logic.graph.pins()) {
  for (const traced_chain& chain : trace.chains) {
    for (const scan_cell& cell : chain.cells) {
      if (evidence.entering[cell.storage]) need(logic.storage[cell.storage].data);
    }
  }
  follow_all();
  data_marks_ = marks_;
  is_scan_enable_.resize(logic.graph.size());
  for (std::size_t port = 0; port < trace.mode.size(); ++port) {
    if (trace.mode[port].enables_scan) is_scan_enable_[logic.ports[port].forced] = true;
  }

  const auto need_controls = [&](const circuit_storage& element) {
    need(element.clock);
    for (const literal reset : {element.set, element.clear}) {
      if (values_.is_constant(reset)) need(reset);
    }
  };
  for (const traced_chain& chain : trace.chains) {
    for (const scan_cell& cell : chain.cells) {
      if (evidence.leaving[cell.storage]) need_controls(logic.storage[cell.storage]);
    }
    for (const auto& [cell, twin] : chain.lockups) {
      if (!evidence.entering[twin.storage]) continue;
      need(logic.storage[cell.storage].data);
      need_controls(logic.storage[cell.storage]);
    }
    if (chain.scan_out != no_index && evidence.leaving[chain.cells.back().storage]) {
      need(literal_of(logic.ports[chain.scan_out].sensed));
    }
  }
  const auto follow_latches = [&](bool with_controls) {
    do {
      follow_all();
      for (const circuit_storage& element : logic.storage) {
        if (element.kind != storage_kind::latch || marks_[element.state] == 0) continue;
        need(element.data);
        if (with_controls) need_controls(element);
      }
    } while (!pending_.empty());
  };
  follow_latches(false);
  path_marks_ = marks_;
  follow_latches(true);
}

bool shift_faults::keeps_shifting(gate_pin pin, bool stuck_at) const {
  return data_marks_[place(pin)] == (stuck_at ? 1 : 2) &&
         is_scan_enable_[gate_of(logic_.unbuffered(logic_.graph.value_at(pin)))];
}

void shift_faults::follow_all() {
  while (!pending_.empty()) {
    const std::uint32_t index = pending_.back();
    pending_.pop_back();
    follow(index);
  }
}

std::uint8_t shift_faults::breaking_values(literal value) const {
  if (values_.stays_one(value)) return 1;
  return values_.stays_one(inverse(value)) ? 2 : 3;
}

void shift_faults::need(literal value) {
  const std::uint32_t index = gate_of(value);
  if (marks_[index] != 0) return;
  marks_[index] = breaking_values(literal_of(index));
  pending_.push_back(index);
}

void shift_faults::need_operand(std::uint32_t index, std::uint8_t slot) {
  const literal operand = logic_.graph.operands_of(index)[slot];
  marks_[place({index, slot})] = breaking_values(operand);
  need(operand);
}

void shift_faults::follow(std::uint32_t index) {
  const std::span<const literal> in = logic_.graph.operands_of(index);
  if (logic_.graph.gates[index].kind == gate_kind::mux) {
    const bool same =
        values_.is_constant(in[1]) && breaking_values(in[1]) == breaking_values(in[2]);
    if (values_.is_constant(in[0])) {
      if (!same) need_operand(index, 0);
      need_operand(index, values_.stays_one(in[0]) ? 2 : 1);
    } else if (!same) {
      if (values_.is_constant(in[1])) need_operand(index, 0);
      need_operand(index, 1);
      need_operand(index, 2);
    }
    return;
  }
  // An AND that is held at 0 needs an operand only if no other one would hold it.
  const auto holds_low = [&](literal operand) { return values_.stays_one(inverse(operand)); };
  const auto holders = logic_.graph.gates[index].kind == gate_kind::and_gate
                           ? std::count_if(in.begin(), in.end(), holds_low)
                           : 0;
  for (std::size_t slot = 0; slot < in.size(); ++slot) {
    if (holders == 0 || (holders == 1 && holds_low(in[slot]))) need_operand(index, slot);
  }
}

}  // namespace scanfeed
