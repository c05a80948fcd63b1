// What shifting tells of the faults in a list.

#include "model/circuit/faults/fault_list.hpp"
#include "model/circuit/faults/shift_trial.hpp"

namespace scanfeed {
namespace {

// A signal that holds still while the chains shift is not tested for speed by them.
bool is_among(const shift_faults& breaking, const pin_fault& pin, bool transition) {
  return transition ? breaking.is_on_path(pin.at) : breaking.contains(pin.at, pin.stuck_at);
}

}  // namespace

std::vector<bool> fault_list::corrupting(const netlist& design, const circuit_logic& logic,
                                         const scan_trace& trace, const chain_traffic& traffic,
                                         const shift_faults& breaking) const {
  std::vector<bool> corrupts(size());
  std::vector<fault_index> doubtful;
  std::vector<pin_fault> pins;
  for (fault_index index = 0; index < size(); ++index) {
    const pin_fault pin = pin_in(design, logic, index);
    corrupts[index] = breaking.is_on_path(pin.at);
    if (corrupts[index] || !is_among(breaking, pin, targets_[target_of_[index]].transition))
      continue;
    doubtful.push_back(index);
    pins.push_back(pin);
  }
  const std::vector<bool> tried = corrupt_shifts(logic, trace, traffic, pins);
  for (std::size_t doubt = 0; doubt < tried.size(); ++doubt)
    corrupts[doubtful[doubt]] = tried[doubt];
  return corrupts;
}

void fault_list::mark_shift_faults(const netlist& design, const circuit_logic& logic,
                                   const scan_binding& binding, const chain_traffic& traffic) {
  const scan_trace& trace = binding.trace;
  const shift_faults breaking(logic, trace, shift_evidence::of_all(logic));
  const shift_faults seen(logic, trace, shift_evidence::of(logic, trace, traffic));
  const std::vector<bool> corrupts = corrupting(design, logic, trace, traffic, breaking);
  std::vector<bool> is_shown(targets_.size());
  for (fault_index index = 0; index < size(); ++index) {
    const pin_fault pin = pin_in(design, logic, index);
    fault_target& target = targets_[target_of_[index]];
    if (breaking.keeps_shifting(pin.at, pin.stuck_at) && !target.transition) target.assumed = true;
    if (!is_among(breaking, pin, target.transition)) continue;
    target.breaks_shifting = true;

    const fault own = (*this)[index];
    const cell_type* type =
        own.instance == no_index ? nullptr : &design.type_of(design.instances[own.instance]);
    const bool stores = type != nullptr && !type->storage.empty() && !type->is_clock_gate;
    target.is_on_link |= type != nullptr && !stores && breaking.carries_data(pin.at);
    // A file without chains comes from an ATPG for the logic alone, to which the output of a cell
    // is one more input. Its faults then count only where the logic shows them, as for that ATPG.
    const bool is_input_of_logic =
        binding.replay.chains.empty() && stores && type->pins[own.pin].function != no_node;
    if (!corrupts[index] || is_input_of_logic) continue;
    target.implied = true;
    if (is_among(seen, pin, target.transition)) is_shown[target_of_[index]] = true;
  }
  for (const std::uint32_t target : target_of_) {
    roles_.push_back(is_shown[target] ? role::implied : role::none);
  }
  for (std::uint32_t target = 0; target < targets_.size(); ++target) {
    is_open_.push_back(!is_shown[target] || targets_[target].is_on_link);
  }
}

// Faults that were equivalent in the design need not be so on the chip's chains.
void fault_list::move_to(const chip_chains& chip, const chain_traffic& traffic) {
  const auto& [design, logic, trace, bypassed_ports] = chip;
  const shift_faults breaking(logic, trace, shift_evidence::of_all(logic));
  const shift_faults seen(logic, trace, shift_evidence::of(logic, trace, traffic));
  const std::vector<bool> corrupts = corrupting(design, logic, trace, traffic, breaking);
  std::vector<bool> is_bypassed_port(design.ports.size());
  for (const std::uint32_t port : bypassed_ports) is_bypassed_port[port] = true;

  std::vector<std::uint32_t> newly_breaking;
  is_open_.assign(targets_.size(), false);
  for (fault_index index = 0; index < size(); ++index) {
    const pin_fault pin = pin_in(design, logic, index);
    const fault_target& target = targets_[target_of_[index]];
    const fault own = (*this)[index];
    if (own.instance == no_index && is_bypassed_port[own.pin]) {
      roles_[index] = role::bypassed;
    } else if (is_among(breaking, pin, target.transition)) {
      newly_breaking.push_back(target_of_[index]);
      const bool is_shown = corrupts[index] && is_among(seen, pin, target.transition);
      roles_[index] = is_shown ? role::implied : role::none;
    } else {
      roles_[index] = target.breaks_shifting ? role::on_old_chains : role::none;
    }
    if (!is_implied(index) && !is_bypassed(index)) is_open_[target_of_[index]] = true;
  }
  for (const std::uint32_t target : newly_breaking) targets_[target].breaks_shifting = true;
}

}  // namespace scanfeed
