#include "model/circuit/generation/search/structural_search.hpp"

#include <algorithm>
#include <utility>

namespace scanfeed {
namespace {

constexpr unsigned cause_bits = 64;

cause_set cause_of_decision(std::size_t level) { return cause_set{1} << level % cause_bits; }

}  // namespace

// A twin is taken to cost what its good value does.
float structural_search::cost_of(literal value) const {
  if (values_.is_one(value)) return 0;
  if (values_.is_zero(value)) return out_of_reach;
  if (gate_of(value) < values_.first_twin()) return costs_.to_set[value];
  const literal good = literal_of(values_.original_of(gate_of(value)), is_inverted(value));
  return std::min(costs_.to_set[good], highest_cost);
}

// Where the error may also arrive on another operand, nothing is ruled out.
float structural_search::side_cost(gate_pin pin) const {
  return passing_cost(values_.graph(), pin, [&](literal value) {
    return gate_of(value) >= values_.first_twin() ? 1 : std::min(cost_of(value), highest_cost);
  });
}

void structural_search::measure_ways_out() {
  const gate_graph& graph = values_.graph();
  ways_out_.assign(graph.size() - values_.first_twin(), out_of_reach);
  for (std::uint32_t twin = graph.size(); twin-- > values_.first_twin();) {
    if (!values_.circuit().observations[values_.original_of(twin)].empty()) way_out(twin) = 0;
    if (way_out(twin) == out_of_reach) continue;
    std::uint8_t slot = 0;
    for (const literal operand : graph.operands_of(twin)) {
      if (gate_of(operand) >= values_.first_twin()) {
        float& least = way_out(gate_of(operand));
        least = std::min({least, way_out(twin) + side_cost({twin, slot}), highest_cost});
      }
      ++slot;
    }
  }
}

void structural_search::open_decision(cause_set causes) {
  decisions_.push_back({values_.here(), at_, static_cast<std::uint32_t>(choices_.size()), causes});
}

void structural_search::offer(const choice& way) {
  for (const literal value : {way.first, way.second}) {
    if (values_.is_zero(value)) decisions_.back().conflicts |= values_.causes_of(value);
    if (cost_of(value) == out_of_reach) return;
  }
  const auto first = choices_.begin() + decisions_.back().first_choice;
  choices_.insert(std::find_if(first, choices_.end(),
                               [&](const choice& other) { return other.cost <= way.cost; }),
                  way);
}

void structural_search::offer_error_at(std::uint32_t gate, float cost) {
  const std::uint32_t twin = values_.twin_of(gate);
  if (twin == no_gate || way_out(twin) == out_of_reach) return;
  const bool prefers_zero = cost_of(literal_of(gate, true)) < cost_of(literal_of(gate));
  for (const bool zero : {prefers_zero, !prefers_zero})
    offer({cost + way_out(twin), literal_of(gate, zero), literal_of(twin, !zero), gate});
}

void structural_search::offer_next_gates() {
  const unrolled_circuit& circuit = values_.circuit();
  std::uint32_t previous = no_gate;
  for (const std::uint32_t reader : circuit.readers[at_.error_at]) {
    if (std::exchange(previous, reader) == reader || values_.twin_of(reader) == no_gate) continue;
    const std::span<const literal> in = circuit.graph.operands_of(reader);
    const auto slot = std::ranges::find(in, at_.error_at, gate_of) - in.begin();
    const std::uint32_t twin = values_.twin_of(reader);
    // A twin whose output is stuck has no such operand.
    const bool passes = values_.graph().gates[twin].operand_count == in.size();
    offer_error_at(reader, passes ? side_cost({twin, static_cast<std::uint8_t>(slot)}) : 0);
  }
}

void structural_search::offer_reasons(literal goal) {
  const gate& own = values_.graph().gates[gate_of(goal)];
  const std::span<const literal> in = values_.graph().operands_of(gate_of(goal));
  const auto offer_both = [&](literal first, literal second) {
    offer({cost_of(first) + cost_of(second), first, second});
  };
  if (own.kind == gate_kind::and_gate) {
    for (const literal operand : in) offer_both(inverse(operand), always_one);
    return;
  }
  const bool zero = is_inverted(goal) != own.inverts;
  const literal low = inverse(in[1], zero);
  const literal high = own.kind == gate_kind::mux ? inverse(in[2], zero) : inverse(low);
  if (own.kind == gate_kind::mux) offer_both(low, high);
  offer_both(inverse(in[0]), low);
  offer_both(in[0], high);
}

// False if nothing is left to decide.
bool structural_search::open_next_decision() {
  if (at_.error_at != no_gate && values_.circuit().observations[at_.error_at].empty()) {
    open_decision(at_.error_causes);
    offer_next_gates();
    return true;
  }
  at_.error_at = no_gate;
  const std::span<const literal> goals = values_.goals();
  while (at_.next_goal < goals.size() && values_.is_justified(goals[at_.next_goal]))
    ++at_.next_goal;
  if (at_.next_goal == goals.size()) return false;
  open_decision(values_.causes_of(goals[at_.next_goal]));
  offer_reasons(goals[at_.next_goal]);
  return true;
}

// The last choice of a decision is none any more: it rests on whatever ruled out the others.
bool structural_search::take_choice() {
  const decision latest = decisions_.back();
  values_.go_back(latest.before);
  const choice taken = choices_.back();
  choices_.pop_back();
  cause_set causes = cause_of_decision(decisions_.size() - 1);
  if (choices_.size() == latest.first_choice) {
    causes = latest.conflicts;
    decisions_.pop_back();
  }
  at_ = {taken.reached, causes, latest.at.next_goal};
  return values_.require(taken.first, causes) && values_.require(taken.second, causes) &&
         values_.propagate();
}

// False if the conflict rests on no decision.
bool structural_search::jump_back(cause_set conflict) {
  for (; !decisions_.empty(); decisions_.pop_back()) {
    decision& latest = decisions_.back();
    const cause_set own = cause_of_decision(decisions_.size() - 1);
    if ((conflict & own) != 0 && choices_.size() > latest.first_choice) {
      // Further down, the bit also stands for an earlier decision.
      latest.conflicts |= decisions_.size() <= cause_bits ? conflict & ~own : conflict;
      return true;
    }
    choices_.resize(latest.first_choice);
  }
  return false;
}

search_outcome structural_search::run(std::span<const std::uint32_t> sites,
                                      std::uint32_t first_goal, unsigned most_backtracks) {
  decisions_.clear();
  choices_.clear();
  at_ = {.next_goal = first_goal};
  if (!sites.empty()) {
    measure_ways_out();
    open_decision(0);
    for (const std::uint32_t site : sites) offer_error_at(site, 0);
  } else if (!open_next_decision()) {
    return search_outcome::found;
  }
  for (unsigned backtracks = 0;;) {
    const bool has_choice = choices_.size() > decisions_.back().first_choice;
    if (has_choice && take_choice()) {
      if (!open_next_decision()) return search_outcome::found;
    } else if (!jump_back(has_choice ? values_.conflict() : decisions_.back().conflicts)) {
      return search_outcome::impossible;
    } else if (backtracks++ == most_backtracks) {
      return search_outcome::gave_up;
    }
  }
}

}  // namespace scanfeed
