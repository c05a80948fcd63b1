#include "model/circuit/faults/shift_trial.hpp"

#include <bit>
#include <queue>

#include <algorithm>
#include <utility>
#include "compressor/base/random.hpp"

namespace scanfeed {
namespace {

// One wrong bit could be undone by an earlier one, or leave at a time when nothing is strobed.
constexpr int least_corrupt_shifts = 4;

// The low half of a word has 32 states with the clocks off, and the high half has them with the
// clocks on.
constexpr unsigned states_a_word = 32;
constexpr std::uint64_t clocks_off = low_bits(states_a_word);
constexpr std::uint64_t in_both_phases(std::uint64_t states) {
  return (states & clocks_off) | states << states_a_word;
}

class shift_simulator {
 public:
  shift_simulator(const circuit_logic& logic, const scan_trace& trace)
      : logic_(logic),
        trace_(trace),
        ranks_(logic.graph.size()),
        is_cell_(logic.storage.size()),
        unseen_(logic.storage.size()) {
    for (std::uint32_t rank = 0; rank < logic.order.size(); ++rank)
      ranks_[logic.order[rank]] = rank;
    for (const traced_chain& chain : trace.chains) {
      for (const scan_cell& cell : chain.cells) is_cell_[cell.storage] = true;
      for (const lockup_cell& lockup : chain.lockups) is_cell_[lockup.cell.storage] = true;
    }
    // A reader is the rank of a gate, or that of no gate plus the place of a storage element.
    readers_ = number_lists(logic.graph.size(), [&](const auto& add) {
      std::uint32_t reader = 0;
      for (const std::uint32_t index : logic.order) {
        for (const literal operand : logic.graph.operands_of(index)) add(gate_of(operand), reader);
        ++reader;
      }
      for (const circuit_storage& own : logic.storage) {
        for (const literal input : {own.clock, own.data, own.set, own.clear})
          add(gate_of(input), reader);
        ++reader;
      }
    });
  }

  void take_states(const chain_traffic& traffic, unsigned first_sample) {
    ones_ = logic_.unknown_values();
    for (std::size_t port = 0; port < trace_.mode.size(); ++port) set_port(port, traffic.inputs);
    for (std::size_t chain = 0; chain < trace_.chains.size(); ++chain) {
      std::size_t place = 0;
      for (const scan_cell& cell : trace_.chains[chain].cells) {
        std::uint64_t states = traffic.held ? 0 : random_.next();
        for (unsigned lane = 0; traffic.held && lane < states_a_word; ++lane) {
          states |= std::uint64_t{traffic.held(first_sample + lane, chain, place)} << lane;
        }
        set(literal_of(logic_.storage[cell.storage].state, cell.inverted), in_both_phases(states));
        ++place;
      }
      for (const auto& [cell, twin] : trace_.chains[chain].lockups) {
        set(literal_of(logic_.storage[cell.storage].state, cell.inverted),
            ones_[literal_of(logic_.storage[twin.storage].state, twin.inverted)]);
      }
    }
    for (std::size_t index = 0; index < logic_.storage.size(); ++index) {
      const literal state = literal_of(logic_.storage[index].state);
      const literal copied = trace_.values.copy_of(state);
      if (trace_.values.is_constant(state)) {
        set(state, trace_.values.stays_one(state) ? ~std::uint64_t{0} : 0);
      } else if (!is_cell_[index] && copied != no_literal) {
        ones_[state] = ones_[copied];
        ones_[inverse(state)] = ones_[inverse(copied)];
      }
    }
    logic_.evaluate(ones_);
    good_ = ones_;
    at_second_edge_ = false;
  }

  /// Cells on the second edge of a pulse see those on the first already shifted. Gives false if
  /// there are none. What then stands in the first cell of a chain is not known.
  bool go_to_second_edge(const chain_traffic& traffic, unsigned first_sample) {
    at_second_edge_ = true;
    bool has_any = false;
    for (std::size_t index = 0; index < logic_.storage.size(); ++index) {
      const circuit_storage& own = logic_.storage[index];
      if (!is_cell_[index]) continue;
      has_any = has_any || takes_now(own);
      if (takes_now(own)) continue;
      for (const bool zero : {false, true})
        ones_[literal_of(own.state, zero)] = in_both_phases(good_[inverse(own.data, zero)]);
    }
    if (!has_any) return false;
    for (std::size_t chain = 0; traffic.held && chain < trace_.chains.size(); ++chain) {
      const std::vector<scan_cell>& cells = trace_.chains[chain].cells;
      for (std::size_t place = 0; place < cells.size(); ++place) {
        const circuit_storage& own = logic_.storage[cells[place].storage];
        if (place == 0 && !takes_now(own))
          ones_[literal_of(own.state)] = ones_[literal_of(own.state, true)] = 0;
        std::uint64_t& unseen = unseen_[cells[place].storage] = 0;
        for (unsigned lane = 0; takes_now(own) && lane < states_a_word; ++lane)
          unseen |= std::uint64_t{!traffic.takes_strobed(first_sample + lane, chain, place)}
                    << lane;
      }
    }
    logic_.evaluate(ones_);
    good_ = ones_;
    return true;
  }

  /// In how many of the states the fault gives some cell a wrong value.
  int corrupt_states(const pin_fault& fault) {
    fault_ = fault;
    wrong_ = 0;
    if (logic_.graph.gates[fault.at.gate].kind == gate_kind::source) {
      change(fault.at.gate, stuck_value());
    } else {
      queue_.push(ranks_[fault.at.gate]);
    }
    // Latches that feed one another could keep changing.
    for (std::size_t left = 2 * readers_.all().size(); left > 0 && !queue_.empty(); --left) {
      const std::uint32_t reader = queue_.top();
      while (!queue_.empty() && queue_.top() == reader) queue_.pop();
      if (reader < logic_.order.size()) {
        change(logic_.order[reader], value_of(logic_.order[reader]));
      } else {
        follow_storage(reader - logic_.order.size());
      }
    }
    queue_ = {};
    for (const std::uint32_t index : std::exchange(changed_, {})) {
      for (const literal value : {literal_of(index), literal_of(index, true)})
        ones_[value] = good_[value];
    }
    return std::popcount(wrong_ & clocks_off);
  }

 private:
  bool takes_now(const circuit_storage& cell) const {
    return trace_.values.rises_first(cell.clock) != at_second_edge_;
  }

  void set(literal value, std::uint64_t lanes) {
    ones_[value] = lanes;
    ones_[inverse(value)] = ~lanes;
  }

  void set_port(std::size_t port, const std::string& inputs) {
    const port_gates& gates = logic_.ports[port];
    if (gates.forced == no_gate) return;
    const shift_port& role = trace_.mode[port];
    const char value = role.value != 'X' || inputs.empty() ? role.value : inputs[port];
    const std::uint64_t level = value == 'X'   ? in_both_phases(random_.next())
                                : value == '1' ? ~std::uint64_t{0}
                                               : 0;
    set(literal_of(gates.forced), role.pulses ? level ^ ~clocks_off : level);
    if (gates.driven == no_gate) return;
    const bool is_scan_in = std::ranges::count(trace_.chains, port, &traced_chain::scan_in) > 0;
    set(literal_of(gates.driven), role.value != 'X' || is_scan_in ? ~std::uint64_t{0} : 0);
  }

  rails stuck_value() const {
    return fault_.stuck_at ? rails{~std::uint64_t{0}, 0} : rails{0, ~std::uint64_t{0}};
  }

  rails value_of(std::uint32_t index) const {
    const auto ones = [&](literal value) { return ones_[value]; };
    if (index != fault_.at.gate) return logic_.graph.evaluate(index, ones);
    if (fault_.at.slot == gate_pin::output) return stuck_value();
    // The gate alone, with a constant for that operand, since another may have the same literal.
    const gate& own = logic_.graph.gates[index];
    gate_graph alone;
    const std::span<const literal> operands = logic_.graph.operands_of(index);
    alone.operands.assign(operands.begin(), operands.end());
    alone.operands[fault_.at.slot] = fault_.stuck_at ? always_one : always_zero;
    alone.gates = {{0, own.operand_count, own.kind, own.inverts}};
    return alone.evaluate(0, ones);
  }

  void change(std::uint32_t index, rails value) {
    if (value == rails{ones_[literal_of(index)], ones_[literal_of(index, true)]}) return;
    ones_[literal_of(index)] = value.one;
    ones_[literal_of(index, true)] = value.zero;
    changed_.push_back(index);
    for (const std::uint32_t reader : readers_[index]) queue_.push(reader);
  }

  void follow_storage(std::size_t index) {
    const circuit_storage& own = logic_.storage[index];
    const auto always = [&](literal value) { return ones_[value] & ones_[value] >> states_a_word; };
    const auto ever = [&](literal value) { return ones_[value] | ones_[value] >> states_a_word; };
    const bool is_latch = own.kind == storage_kind::latch;
    const std::uint64_t moves =
        ever(own.clock) & (is_latch ? clocks_off : ever(inverse(own.clock)));
    const std::uint64_t stands = always(inverse(own.clock)) | (is_latch ? 0 : always(own.clock));
    const std::uint64_t free = always(inverse(own.set)) & always(inverse(own.clear));
    const auto next = [&](bool zero) {
      const std::uint64_t kept = is_cell_[index] ? stands & ones_[literal_of(own.state, zero)] : 0;
      return ever(zero ? own.clear : own.set) |
             (free & (kept | (moves & ones_[inverse(own.data, zero)])));
    };
    const literal state = literal_of(own.state);
    if (is_cell_[index]) {
      if (!takes_now(own)) return;
      wrong_ |= ((next(false) & good_[inverse(own.data)]) | (next(true) & good_[own.data])) &
                ~unseen_[index];
    } else if (trace_.values.is_constant(state) || trace_.values.copy_of(state) != no_literal) {
      // A lock-up latch that never takes a bit gives the same one for ever.
      if (!trace_.values.is_constant(state)) wrong_ |= stands;
      change(own.state, {in_both_phases(next(false)), in_both_phases(next(true))});
    }
  }

  const circuit_logic& logic_;
  const scan_trace& trace_;
  std::vector<std::uint32_t> ranks_;
  std::vector<bool> is_cell_;
  std::vector<std::uint64_t>
      unseen_;  // the states in which a wrong value there would not be strobed
  number_lists readers_;
  random_source random_{1};
  std::vector<std::uint64_t> good_;
  std::vector<std::uint64_t> ones_;
  bool at_second_edge_ = false;
  pin_fault fault_;
  std::uint64_t wrong_ = 0;
  std::vector<std::uint32_t> changed_;
  std::priority_queue<std::uint32_t, std::vector<std::uint32_t>, std::greater<>> queue_;
};

}  // namespace

std::vector<bool> corrupt_shifts(const circuit_logic& logic, const scan_trace& trace,
                                 const chain_traffic& traffic, std::span<const pin_fault> faults) {
  std::vector<bool> corrupts(faults.size());
  std::vector<int> counts(faults.size());
  shift_simulator simulator(logic, trace);
  const auto try_faults = [&] {
    for (std::size_t index = 0; index < faults.size(); ++index) {
      if (corrupts[index]) continue;
      counts[index] += simulator.corrupt_states(faults[index]);
      corrupts[index] = counts[index] >= least_corrupt_shifts;
    }
  };
  for (unsigned first = 0; first < shift_samples && std::ranges::count(corrupts, false) > 0;
       first += states_a_word) {
    simulator.take_states(traffic, first);
    try_faults();
    if (simulator.go_to_second_edge(traffic, first)) try_faults();
  }
  return corrupts;
}

}  // namespace scanfeed
