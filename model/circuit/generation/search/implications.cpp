#include "model/circuit/generation/search/implications.hpp"

#include <algorithm>
#include <cassert>

namespace scanfeed {

implications::implications(const unrolled_circuit& circuit)
    : circuit_(circuit),
      graph_(circuit.graph),
      is_one_(2 * std::size_t{graph_.size()}),
      causes_(graph_.size()),
      twins_(graph_.size(), no_gate) {
  queue_.make_room(graph_.size());
  assign(always_one, 0);
  [[maybe_unused]] const bool holds = propagate();
  assert(holds);
}

inline bool implications::assign(literal value, cause_set causes) {
  if (is_one(value)) return true;
  if (is_zero(value)) {
    conflict_ = causes | causes_of(value);
    return false;
  }
  is_one_[value] = 1;
  causes_[gate_of(value)] = causes;
  trail_.push_back(value);
  return true;
}

bool implications::require(literal value, cause_set causes) {
  if (is_one(value)) return true;
  if (gate_of(value) == gate_of(always_unknown)) {
    conflict_ = causes;
    return false;
  }
  if (!assign(value, causes)) return false;
  goals_.push_back(value);
  return true;
}

inline bool implications::examine_and(literal all, std::span<const literal> in) {
  unsigned open = 0;
  literal last_open = 0;
  for (const literal operand : in) {
    if (is_zero(operand)) return assign(inverse(all), causes_of(operand));
    if (is_one(operand)) continue;
    ++open;
    last_open = operand;
  }
  if (is_one(all)) {
    return std::ranges::all_of(in, [&](literal each) { return require(each, causes_of(all)); });
  }
  if (open > 1 || (open == 1 && !is_zero(all))) return true;
  cause_set causes = 0;
  for (const literal operand : in) causes |= is_one(operand) ? causes_of(operand) : 0;
  return open == 0 ? assign(all, causes) : require(inverse(last_open), causes | causes_of(all));
}

bool implications::examine_mux(literal out, literal select, literal low, literal high) {
  if (is_known(select)) {
    const literal chosen = is_one(select) ? high : low;
    if (is_known(chosen))
      return assign(inverse(out, is_zero(chosen)), causes_of(select) | causes_of(chosen));
    return !is_known(out) ||
           require(inverse(chosen, is_zero(out)), causes_of(select) | causes_of(out));
  }
  if (is_known(low) && is_one(inverse(high, is_zero(low))))
    return assign(inverse(out, is_zero(low)), causes_of(low) | causes_of(high));
  if (!is_known(out)) return true;
  for (const bool level : {false, true}) {
    const literal data = level ? high : low;
    if (!is_zero(inverse(data, is_zero(out)))) continue;
    const cause_set causes = causes_of(out) | causes_of(data);
    return require(inverse(select, level), causes) &&
           require(inverse(level ? low : high, is_zero(out)), causes);
  }
  return true;
}

inline bool implications::examine(std::uint32_t index) {
  ++work_;
  const gate& own = graph_.gates[index];
  const std::span<const literal> in = graph_.operands_of(index);
  const literal out = literal_of(index, own.inverts);
  if (own.kind == gate_kind::and_gate) return examine_and(out, in);
  if (own.kind == gate_kind::source) return true;
  return examine_mux(out, in[0], in[1], own.kind == gate_kind::mux ? in[2] : inverse(in[1]));
}

// Backwards first: that is the shorter way to most contradictions.
bool implications::propagate() {
  while (true) {
    while (drawn_.goals < goals_.size()) {
      if (!examine(gate_of(goals_[drawn_.goals++]))) return false;
    }
    if (drawn_.values == trail_.size()) return true;
    const std::uint32_t index = gate_of(trail_[drawn_.values++]);
    const bool is_twin = index >= first_twin();
    const bool feeds_twins = is_twin || (!originals_.empty() && twins_[index] == no_gate);
    for (const std::uint32_t reader : circuit_.readers[is_twin ? original_of(index) : index]) {
      if (!is_twin && !examine(reader)) return false;
      if (feeds_twins && twins_[reader] != no_gate && !examine(twins_[reader])) return false;
    }
  }
}

bool implications::is_justified(literal value) const {
  if (graph_.gates[gate_of(value)].kind == gate_kind::source) return true;
  const rails follows =
      graph_.evaluate(gate_of(value), [&](literal in) { return std::uint64_t{is_one_[in]}; });
  return ((is_inverted(value) ? follows.zero : follows.one) & 1) != 0;
}

void implications::go_back(mark there) {
  for (std::size_t place = there.values; place < trail_.size(); ++place) is_one_[trail_[place]] = 0;
  trail_.resize(there.values);
  goals_.resize(there.goals);
  drawn_ = there;
}

// `fault` is null unless it acts on this gate. False if the gate keeps its good value.
bool implications::add_twin(std::uint32_t index, const fault_probe* fault) {
  ++work_;
  const std::uint32_t twin = graph_.size();
  gate own = graph_.gates[index];
  own.first_operand = graph_.operands.size();
  const literal stuck = fault != nullptr && fault->stuck_at ? always_one : always_zero;
  if (fault != nullptr && fault->slot == gate_pin::output) {
    own = {own.first_operand, 1, gate_kind::and_gate};
    graph_.operands.push_back(stuck);
  } else {
    for (const literal operand : circuit_.graph.operands_of(index)) {
      const std::uint32_t changed = twins_[gate_of(operand)];
      graph_.operands.push_back(changed == no_gate ? operand
                                                   : literal_of(changed, is_inverted(operand)));
    }
    if (fault != nullptr) graph_.operands[own.first_operand + fault->slot] = stuck;
  }
  graph_.gates.push_back(own);
  const rails value = graph_.evaluate(twin, [&](literal in) { return std::uint64_t{is_one_[in]}; });
  const bool one = (value.one & 1) != 0;
  const bool zero = (value.zero & 1) != 0;
  if ((one || zero) && is_one(literal_of(index, zero))) {
    graph_.gates.pop_back();
    graph_.operands.resize(own.first_operand);
    return false;
  }
  if (causes_.size() == twin) {
    causes_.resize(twin + 1024);
    is_one_.resize(2 * causes_.size());
  }
  is_one_[literal_of(twin)] = one ? 1 : 0;
  is_one_[literal_of(twin, true)] = zero ? 1 : 0;
  causes_[twin] = 0;
  twins_[index] = twin;
  originals_.push_back(index);
  return true;
}

void implications::inject(const fault_probe& fault) {
  assert(originals_.empty() && drawn_.values == trail_.size());
  std::span<const std::uint32_t> sites = fault.gates(circuit_);
  for (const std::uint32_t site : sites) queue_.push(site);
  for (std::uint32_t index = 0; (index = queue_.pop()) != no_gate;) {
    const bool is_site = !sites.empty() && sites[0] == index;
    if (is_site) sites = sites.subspan(1);
    if (!add_twin(index, is_site ? &fault : nullptr)) continue;
    for (const std::uint32_t reader : circuit_.readers[index]) queue_.push(reader);
  }
}

void implications::remove_fault(mark there) {
  const auto is_twin = [&](literal value) { return gate_of(value) >= first_twin(); };
  trail_.erase(std::remove_if(trail_.begin() + there.values, trail_.end(), is_twin), trail_.end());
  goals_.erase(std::remove_if(goals_.begin() + there.goals, goals_.end(), is_twin), goals_.end());
  for (std::size_t place = there.values; place < trail_.size(); ++place)
    causes_[gate_of(trail_[place])] = 0;
  drawn_ = here();
  for (const std::uint32_t index : originals_) twins_[index] = no_gate;
  originals_.clear();
  graph_.gates.resize(first_twin());
  graph_.operands.resize(circuit_.graph.operands.size());
}

}  // namespace scanfeed
