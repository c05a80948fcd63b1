#include "model/circuit/coverage/cube_tracer.hpp"

#include <algorithm>
#include <limits>
#include <utility>

#include "model/circuit/simulation/pattern_lanes.hpp"

namespace scanfeed {
namespace {

// The lane after each has the fault.
constexpr unsigned pattern_lane = 0;
constexpr unsigned cube_lane = 2;
constexpr std::uint64_t faulty_lanes = 0b1010;

// A fault may show at thousands of places. So many are priced, and of those the cheapest traced.
constexpr std::size_t most_places_priced = 32;
constexpr std::size_t most_places_traced = 4;

constexpr float impossible = std::numeric_limits<float>::max();
constexpr float dearest = 1e30F;

}  // namespace

struct cube_tracer::goal_list {
  std::array<goal, gate_graph::most_operands> goals;
  unsigned size = 0;

  void add(goal wanted) { goals[size++] = wanted; }
  std::span<const goal> all() const { return {goals.data(), size}; }
};

void cube_tracer::start(const circuit_test& test, std::uint64_t source,
                        const trit_string& pattern) {
  const unrolled_circuit& circuit = test.protocols()[test.protocol_of(source)];
  simulator_.use(circuit);
  set_inputs(simulator_, test, source);
  pattern_ = pattern;
  for (std::uint32_t cell = 0; cell < circuit.cells; ++cell) {
    const literal value = literal_of(unrolled_circuit::gate_of_cell(cell));
    *simulator_.ones(value) = pattern_.value[cell] ? ~cube_lanes : 0;
    *simulator_.ones(inverse(value)) =
        pattern_.care[cell] != pattern_.value[cell] ? ~cube_lanes : 0;
  }
  simulator_.evaluate();
  cells_.clear();
  const std::size_t goals = std::max(prices_.size(), 2 * std::size_t{circuit.graph.size()});
  prices_.resize(goals);
  priced_in_.resize(goals);
  traced_in_.resize(goals);
}

bool cube_tracer::is_met(goal wanted) const {
  return is_known(literal_of(wanted / 2), cube_lane + wanted % 2);
}

cube_tracer::goal cube_tracer::goal_for(std::uint32_t gate, bool faulty) const {
  return 2 * gate + (faulty && gate >= sites_[0] ? 1 : 0);
}

// Of the sets of operands that give a gate its value in the pattern, the one that costs least.
template <class Cost>
float cube_tracer::cheapest_reasons(goal wanted, const Cost& cost, goal_list& reasons) const {
  const gate_graph& graph = simulator_.circuit().graph;
  const std::uint32_t index = wanted / 2;
  const bool faulty = wanted % 2 != 0;
  const unsigned lane = pattern_lane + wanted % 2;
  std::span<const literal> in = graph.operands_of(index);
  std::array<literal, gate_graph::most_operands> with_fault;
  reasons.size = 0;
  if (faulty && index <= sites_.back() && std::binary_search(sites_.begin(), sites_.end(), index)) {
    if (fault_->slot == gate_pin::output) return 0;
    std::copy(in.begin(), in.end(), with_fault.begin());
    with_fault[fault_->slot] = fault_->stuck_at ? always_one : always_zero;
    in = {with_fault.data(), in.size()};
  }
  float least = impossible;
  const auto consider = [&](std::span<const literal> operands) {
    float sum = 0;
    for (const literal operand : operands) sum += cost(goal_for(gate_of(operand), faulty));
    if (sum >= least) return;
    least = sum;
    reasons.size = 0;
    for (const literal operand : operands) reasons.add(goal_for(gate_of(operand), faulty));
  };
  if (graph.gates[index].kind == gate_kind::mux) {
    if (is_known(in[0], lane)) consider(std::array{in[0], in[is_one(in[0], lane) ? 2 : 1]});
    if (is_known(in[1], lane) && is_one(inverse(in[2], !is_one(in[1], lane)), lane))
      consider(in.subspan(1));
    return least;
  }
  if (graph.gates[index].kind == gate_kind::and_gate) {
    for (const literal& operand : in) {
      if (is_one(inverse(operand), lane)) consider({&operand, 1});
    }
  }
  if (least == impossible) consider(in);
  return least;
}

// Bits that several reasons share are counted once for each.
float cube_tracer::price(goal wanted) {
  const std::uint32_t first_gate = simulator_.circuit().first_logic_gate();
  const auto known_price = [&](goal own) {
    if (is_met(own)) return 0.0F;
    if (own / 2 < first_gate) return 1.0F;
    if (!is_priced(own)) to_price_.push_back(own);
    return is_priced(own) ? prices_[own] : 0.0F;
  };
  known_price(wanted);
  goal_list reasons;
  while (!to_price_.empty()) {
    const goal own = to_price_.back();
    const std::size_t waiting = to_price_.size();
    if (!is_priced(own)) {
      prices_[own] = std::min(cheapest_reasons(own, known_price, reasons), dearest);
      if (to_price_.size() > waiting) continue;
      priced_in_[own] = pricing_;
    }
    to_price_.pop_back();
  }
  return known_price(wanted);
}

void cube_tracer::trace(std::span<const goal> goals, std::vector<std::uint32_t>& cells) {
  ++tracing_;
  cells.clear();
  const auto cost = [&](goal own) { return traced_in_[own] == tracing_ ? 0.0F : price(own); };
  const auto want = [&](std::span<const goal> more) {
    for (const goal own : more) {
      if (!is_met(own) && std::exchange(traced_in_[own], tracing_) != tracing_)
        to_trace_.push_back(own);
    }
  };
  want(goals);
  goal_list reasons;
  while (!to_trace_.empty()) {
    const goal own = to_trace_.back();
    to_trace_.pop_back();
    if (own / 2 < simulator_.circuit().first_logic_gate()) {
      cells.push_back(own / 2 - constant_gates);
    } else {
      cheapest_reasons(own, cost, reasons);
      want(reasons.all());
    }
  }
}

// With the fault injected. False if the pattern does not detect it.
bool cube_tracer::choose_cells(const fault_probe& fault, std::vector<std::uint32_t>& best) {
  const auto shows_error = [&](std::uint32_t gate, unsigned lane) {
    const literal value = literal_of(gate, !is_one(literal_of(gate), lane));
    return is_one(value, lane) && is_one(inverse(value), lane + 1);
  };
  std::vector<std::pair<float, std::uint32_t>> places;
  for (const std::uint32_t gate : simulator_.changed_gates()) {
    if (simulator_.circuit().observations[gate].empty()) continue;
    if (shows_error(gate, cube_lane) && is_one(fault.launched, cube_lane)) return true;
    if (shows_error(gate, pattern_lane)) places.emplace_back(0, gate);
  }
  if (places.empty()) return false;
  ++pricing_;
  places.resize(std::min(places.size(), most_places_priced));
  if (places.size() > most_places_traced) {
    for (auto& [cost, gate] : places)
      cost = price(goal_for(gate, false)) + price(goal_for(gate, true));
    std::sort(places.begin(), places.end());
    places.resize(most_places_traced);
  }
  std::vector<std::uint32_t> cells;
  for (const auto& [cost, gate] : places) {
    const goal launch = goal_for(gate_of(fault.launched), false);
    trace(std::array{launch, goal_for(gate, true), goal_for(gate, false)}, cells);
    if (best.empty() || cells.size() < best.size()) best = cells;
  }
  return true;
}

bool cube_tracer::add(const fault_probe& fault, std::size_t most_bits) {
  fault_ = &fault;
  sites_ = fault.gates(simulator_.circuit());
  std::vector<std::uint32_t> cells;
  if (!is_one(fault.launched, pattern_lane)) return false;
  // The cube is yet to get the bits that launch a transition, so it acts as if it had them.
  fault_probe launched = fault;
  launched.launched = always_one;
  simulator_.inject(launched, &faulty_lanes);
  const bool detected = choose_cells(fault, cells);
  simulator_.undo();
  if (!detected || cells.size() > most_bits) return false;
  take(cells);
  return true;
}

void cube_tracer::take(std::span<const std::uint32_t> cells) {
  std::vector<std::uint32_t> sources;
  for (const std::uint32_t cell : cells) {
    sources.push_back(unrolled_circuit::gate_of_cell(cell));
    *simulator_.ones(literal_of(sources.back(), !pattern_.value[cell])) |= cube_lanes;
    cells_.push_back(cell);
  }
  simulator_.update(sources);
}

}  // namespace scanfeed
