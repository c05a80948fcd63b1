#include "model/circuit/sequential/sequential_simulator.hpp"

#include <algorithm>
#include <cassert>
#include <map>
#include <tuple>
#include <utility>

namespace scanfeed {
namespace {

constexpr std::uint8_t all_logic = lane_program::feeds_control | lane_program::feeds_data;

// Set and clear together give X.
lane_values after_resets(const lane_values& value, const lane_values& set,
                         const lane_values& clear) {
  return {(value.one | set.one) & clear.zero, (value.zero | clear.one) & set.zero};
}

}  // namespace

sequential_simulator::sequential_simulator(const circuit_logic& logic,
                                           std::span<const pin_fault> faults)
    : logic_(logic),
      program_(logic, faults),
      ones_(2 * program_.feeds.size()),
      ports_(logic.ports.size(), '?') {
  assert(faults.size() <= lane_bits::lanes);
  ones_[always_one] = lane_bits::all();
  std::map<std::tuple<bool, literal, literal, literal>, std::size_t> numbers;
  for (const circuit_storage& own : logic.storage) {
    const domain controls{.is_latch = own.kind == storage_kind::latch,
                          .clock = program_.value_of(own.clock),
                          .set = program_.value_of(own.set),
                          .clear = program_.value_of(own.clear)};
    const auto [entry, is_new] = numbers.try_emplace(
        {controls.is_latch, controls.clock, controls.set, controls.clear}, domains_.size());
    if (is_new) domains_.push_back(controls);
    domains_[entry->second].members.push_back(elements_.size());
    elements_.push_back({program_.sources[own.state], program_.value_of(own.data)});
  }
  for (std::uint32_t port = 0; port < ports_.size(); ++port) set_port(port, 'X');
  activate(lane_bits::all());
}

void sequential_simulator::set_source(literal source, const lane_values& value) {
  assert(!(value.one & value.zero).any());
  if (!value.differences(held(source)).any()) return;
  ones_[source] = value.one;
  ones_[inverse(source)] = value.zero;
  stale_ |= program_.feeds[gate_of(source)];
  clocks_moved_ |= (program_.feeds[gate_of(source)] & lane_program::feeds_control) != 0;
}

void sequential_simulator::set_port(std::uint32_t port, char value) {
  if (std::exchange(ports_[port], value) == value) return;
  const port_gates& gates = logic_.ports[port];
  if (gates.forced != no_gate) set_source(program_.sources[gates.forced], lane_values::all(value));
  if (gates.driven != no_gate)
    set_source(program_.sources[gates.driven], lane_values::all(value == 'X' ? '0' : '1'));
}

void sequential_simulator::set_state(std::uint32_t storage, const lane_values& value) {
  set_source(elements_[storage].state, value);
}

std::vector<lane_values> sequential_simulator::states() const {
  std::vector<lane_values> values;
  values.reserve(elements_.size());
  for (const element& own : elements_) values.push_back(held(own.state));
  return values;
}

void sequential_simulator::set_states(std::span<const lane_values> values) {
  assert(values.size() == elements_.size());
  for (std::uint32_t storage = 0; storage < values.size(); ++storage)
    set_state(storage, values[storage]);
}

void sequential_simulator::activate(const lane_bits& lanes) {
  for (unsigned lane = 0; lane < program_.faults.size(); ++lane) {
    lane_bits acts;
    acts.set(lane, lanes[lane]);
    set_source(program_.faults[lane].idle, {~acts, acts});
  }
}

lane_values sequential_simulator::at_faults() {
  refresh(all_logic);
  lane_values found;
  for (unsigned lane = 0; lane < program_.faults.size(); ++lane) {
    found.one.set(lane, ones_[program_.faults[lane].pin][lane]);
    found.zero.set(lane, ones_[inverse(program_.faults[lane].pin)][lane]);
  }
  return found;
}

void sequential_simulator::refresh(std::uint8_t parts) {
  const std::uint8_t due = stale_ & parts;
  if ((due & lane_program::feeds_control) != 0) run_steps(program_.control, ones_.data());
  if ((due & lane_program::feeds_data) != 0) run_steps(program_.data, ones_.data());
  stale_ &= ~due;
}

lane_values sequential_simulator::value(literal of) {
  refresh(all_logic);
  return held(program_.value_of(of));
}

void sequential_simulator::hold_clocks() {
  refresh(lane_program::feeds_control);
  for (domain& own : domains_) own.last_clock = held(own.clock);
  clocks_moved_ = false;
}

void sequential_simulator::follow(domain& own, bool clocks_moved) {
  const lane_values clock = held(own.clock);
  const lane_values before = std::exchange(own.last_clock, clock);
  const lane_bits takes = own.is_latch ? clock.one : before.zero & clock.one;
  // A clock that was X and is X may have risen, if anything before it has changed.
  lane_bits may_take = own.is_latch ? ~clock.zero : ~before.one & ~clock.zero;
  if (!own.is_latch && !clocks_moved) may_take = takes;
  const lane_values set = held(own.set);
  const lane_values clear = held(own.clear);
  const lane_bits may_reset = ~(set.zero & clear.zero);
  if (!(may_take | may_reset).any()) return;

  for (const std::uint32_t storage : own.members) {
    if (trial_ != nullptr && trial_->frozen[storage]) continue;
    const lane_values old = state(storage);
    lane_values next = old;
    if ((takes | (may_take & old.known())).any()) {
      refresh(all_logic);
      const lane_values data = held(elements_[storage].data);
      next = {(data.one & (takes | old.one)) | (old.one & ~may_take),
              (data.zero & (takes | old.zero)) | (old.zero & ~may_take)};
    }
    if (may_reset.any()) next = after_resets(next, set, clear);
    if (next.differences(old).any()) changes_.push_back({next, storage});
    if (trial_ == nullptr) continue;
    trial_->changed |= (next.differences(old) & trial_->lanes).any();
    const lane_bits lost = (may_take | may_reset) & ~next.known() & trial_->lanes;
    if (!lost.any()) continue;
    trial_->doubtful |= lost;
    const doubt reason = (lost & (may_reset | ~takes)).any() ? doubt::control : doubt::data;
    trial_->doubts[storage] = std::max(trial_->doubts[storage], reason);
  }
}

void sequential_simulator::settle() {
  // A ripple counter takes a round for each of its stages. What goes on longer oscillates.
  const std::size_t most_rounds = 16 + domains_.size();
  for (std::size_t round = 0;; ++round) {
    refresh(lane_program::feeds_control);
    changes_.clear();
    const bool clocks_moved = std::exchange(clocks_moved_, false);
    for (domain& own : domains_) follow(own, clocks_moved);
    bool changed = false;
    for (const auto& [next, storage] : changes_) {
      const lane_values value = round < most_rounds ? next : next.common(state(storage));
      changed |= value.differences(state(storage)).any();
      set_state(storage, value);
    }
    if (!changed) return;
  }
}

}  // namespace scanfeed
