#include "model/circuit/generation/search/cube_builder.hpp"

#include <algorithm>
#include <cassert>

#include "model/circuit/generation/search/gate_clauses.hpp"

namespace scanfeed {

cube_builder::cube_builder(const unrolled_circuit& circuit, std::vector<literal> guards)
    : guards_(std::move(guards)), values_(circuit), empty_{values_.here()} {
  set_bit_costs({});
}

void cube_builder::set_bit_costs(std::vector<float> costs) {
  assert(bits_.empty());
  bit_costs_ = std::move(costs);
  measure();
  first_costs_ = costs_;
}

void cube_builder::measure() {
  costs_.measure(values_.circuit(), values_.ones(), bit_costs_);
  measured_bits_ = bits_.size();
}

void cube_builder::go_back(const mark& there) {
  values_.go_back(there.values);
  bits_.resize(there.bits);
  if (measured_bits_ <= bits_.size()) return;
  // The search trusts what the estimates call out of reach.
  costs_ = first_costs_;
  measured_bits_ = 0;
}

// Within its fanout-free region, an error has only one way to go.
void cube_builder::list_needs(const fault_probe& fault) {
  needs_.assign({fault.launched});
  if (fault.stem == no_gate) return;
  needs_.push_back(fault.excited);
  const unrolled_circuit& circuit = values_.circuit();
  gate_pin pin{fault.gate, fault.slot};
  if (pin.slot == gate_pin::output) pin = circuit.only_reader[pin.gate];
  for (; pin.gate != no_gate; pin = circuit.only_reader[pin.gate]) {
    const std::span<const literal> in = circuit.graph.operands_of(pin.gate);
    const gate_kind kind = circuit.graph.gates[pin.gate].kind;
    if (kind == gate_kind::mux && pin.slot != 0) needs_.push_back(inverse(in[0], pin.slot == 1));
    for (std::size_t slot = 0; slot < in.size() && kind == gate_kind::and_gate; ++slot) {
      if (slot != pin.slot) needs_.push_back(in[slot]);
    }
  }
}

search_outcome cube_builder::add(const fault_probe& fault, search_effort effort) {
  list_needs(fault);
  return search(&fault, effort);
}

search_outcome cube_builder::add(std::span<const literal> goals, search_effort effort) {
  needs_.assign(goals.begin(), goals.end());
  return search(nullptr, effort);
}

search_outcome cube_builder::search(const fault_probe* fault, search_effort effort) {
  if (std::ranges::any_of(needs_, [&](literal need) { return values_.is_zero(need); }))
    return search_outcome::impossible;
  if (bits_.empty()) needs_.insert(needs_.end(), guards_.begin(), guards_.end());
  const implications::mark before = values_.here();
  if (!std::ranges::all_of(needs_, [&](literal need) { return values_.require(need); }) ||
      !values_.propagate()) {
    values_.go_back(before);
    return search_outcome::impossible;
  }
  std::span<const std::uint32_t> sites;
  if (fault != nullptr) {
    values_.inject(*fault);
    sites = fault->gates(values_.circuit());
  }
  search_outcome outcome = search_.run(sites, before.goals, effort.backtracks);
  if (outcome != search_outcome::found) values_.go_back(before);
  std::vector<literal> solved;
  if (outcome == search_outcome::gave_up && effort.conflicts != 0)
    outcome = ask_solver(sites, effort.conflicts, solved);
  values_.remove_fault(before);
  [[maybe_unused]] const bool holds =
      std::ranges::all_of(solved, [&](literal bit) { return values_.require(bit); }) &&
      values_.propagate();
  assert(holds);
  for (const literal goal : values_.goals().subspan(before.goals)) {
    if (gate_of(goal) < values_.circuit().first_logic_gate()) bits_.push_back(goal);
  }
  return outcome;
}

// Larrabee's formula: each twin has a variable which says that the error passes it on its way out.
search_outcome cube_builder::ask_solver(std::span<const std::uint32_t> sites,
                                        unsigned most_conflicts,
                                        std::vector<literal>& found) const {
  const unrolled_circuit& circuit = values_.circuit();
  gate_clauses clauses(values_.graph());
  for (const literal bit : bits_) clauses.add_clause({clauses.is_one(bit)});
  for (const literal need : needs_) clauses.add_clause({clauses.is_one(need)});

  const std::uint32_t first = values_.first_twin();
  std::vector<int> passes(values_.graph().size() - first);  // 0 for a dead end
  const auto passes_one_of = [&](std::span<const std::uint32_t> gates) {
    std::vector<int> clause;
    for (const std::uint32_t gate : gates) {
      const std::uint32_t twin = values_.twin_of(gate);
      if (twin != no_gate && passes[twin - first] != 0) clause.push_back(passes[twin - first]);
    }
    return clause;
  };
  for (std::uint32_t twin = values_.graph().size(); twin-- > first;) {
    const std::uint32_t good = values_.original_of(twin);
    const bool is_observed = !circuit.observations[good].empty();
    std::vector<int> onward = passes_one_of(circuit.readers[good]);
    if (onward.empty() && !is_observed) continue;
    const int own = passes[twin - first] = clauses.new_variable();
    onward.push_back(-own);
    if (!is_observed) clauses.add_clause(onward);
    for (const bool zero : {false, true}) {
      clauses.add_clause(
          {-own, clauses.is_one(literal_of(good, zero)), clauses.is_one(literal_of(twin, zero))});
    }
  }
  if (!sites.empty()) clauses.add_clause(passes_one_of(sites));

  const search_outcome outcome = clauses.solve(most_conflicts);
  if (outcome != search_outcome::found) return outcome;
  std::vector<literal> goals = needs_;
  for (std::uint32_t twin = first; twin < values_.graph().size(); ++twin) {
    const std::uint32_t good = values_.original_of(twin);
    if (circuit.observations[good].empty() || !clauses.holds(passes[twin - first])) continue;
    const bool zero = !clauses.holds(clauses.is_one(literal_of(good)));
    goals.insert(goals.end(), {literal_of(good, zero), literal_of(twin, !zero)});
    break;
  }
  found = clauses.sources_behind(std::move(goals));
  return outcome;
}

}  // namespace scanfeed
