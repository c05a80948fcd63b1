#include "model/circuit/simulation/chain_shifter.hpp"

#include <algorithm>

namespace scanfeed {
namespace {

using doubt = sequential_simulator::doubt;
constexpr std::size_t for_ever = ~std::size_t{0};

// The most elements with a doubt that a value passes in a row, or for_ever if they form a loop.
std::size_t longest_row(const circuit_logic& logic, const std::vector<doubt>& doubts) {
  std::vector<literal> data(logic.graph.size(), no_literal);
  std::vector<std::uint32_t> left;
  for (std::size_t i = 0; i < doubts.size(); ++i) {
    if (doubts[i] == doubt::none) continue;
    data[logic.storage[i].state] = logic.storage[i].data;
    left.push_back(logic.storage[i].state);
  }
  enum progress : std::uint8_t { unseen, open, done };
  std::vector<progress> state(logic.graph.size());
  std::vector<std::size_t> rows(logic.graph.size());
  std::size_t longest = 0;
  while (!left.empty()) {
    const std::uint32_t index = left.back();
    const bool stores = data[index] != no_literal;
    const std::span<const literal> in =
        stores ? std::span<const literal>(&data[index], 1) : logic.graph.operands_of(index);
    if (state[index] == unseen) {
      state[index] = open;
      for (const literal operand : in) {
        if (state[gate_of(operand)] == open) return for_ever;
        if (state[gate_of(operand)] == unseen) left.push_back(gate_of(operand));
      }
      continue;
    }
    left.pop_back();
    state[index] = done;
    for (const literal operand : in)
      rows[index] = std::max(rows[index], rows[gate_of(operand)] + (stores ? 1 : 0));
    longest = std::max(longest, rows[index]);
  }
  return longest;
}

}  // namespace

chain_wiring::chain_wiring(const circuit_logic& logic, const scan_binding& binding)
    : on_chains(logic.storage.size()) {
  std::vector<std::uint32_t> places(logic.storage.size(), no_index);
  for (std::uint32_t cell = 0; cell < binding.cells.size(); ++cell) {
    if (binding.cells[cell].storage != no_index) places[binding.cells[cell].storage] = cell;
  }
  const shift_values& values = binding.trace.values;
  for (const traced_chain& traced : binding.trace.chains) {
    if (places[traced.cells[0].storage] == no_index) continue;
    chain& own = chains.emplace_back(chain{traced});
    shifts = std::max(shifts, traced.cells.size());
    scan_cell last = traced.cells.back();
    for (const scan_cell& cell : traced.cells) {
      own.places.push_back(places[cell.storage]);
      on_chains[cell.storage] = true;
    }
    for (const lockup_cell& lockup : traced.lockups) {
      on_chains[lockup.cell.storage] = true;
      if (lockup.cell.storage == traced.last_storage) last = lockup.cell;
    }
    if (traced.scan_out == no_index) continue;
    const literal shown = values.copy_of(literal_of(logic.ports[traced.scan_out].sensed));
    own.inverts = last.inverted != is_inverted(shown);
  }
  for (std::uint32_t storage = 0; storage < places.size(); ++storage) {
    const circuit_storage& element = logic.storage[storage];
    const bool lets_through =
        element.kind == storage_kind::latch && !chains.empty() &&
        (values.stays_one(element.clock) || values.rises_first(inverse(element.clock)) ||
         values.copy_of(literal_of(element.state)) != no_literal);
    if (!on_chains[storage] && places[storage] == no_index && !lets_through)
      carriers.push_back(storage);
  }
}

void chain_shifter::follow_twins() {
  for (const chain_wiring::chain& chain : wiring_.chains) {
    for (const auto& [cell, twin] : chain.traced.lockups) {
      simulator_.set_state(cell.storage,
                           simulator_.state(twin.storage).inverted(cell.inverted != twin.inverted));
    }
  }
}

void chain_shifter::set_cells(const trit_string& cells) {
  for (std::uint32_t place = 0; place < binding_.cells.size(); ++place) {
    if (const scan_cell& cell = binding_.cells[place]; cell.storage != no_index)
      simulator_.set_state(cell.storage, lane_values::all(cells[place]).inverted(cell.inverted));
  }
  follow_twins();
}

void chain_shifter::read_cells(std::vector<lane_values>& values) const {
  values.resize(binding_.cells.size());
  for (std::uint32_t place = 0; place < values.size(); ++place) {
    const scan_cell& cell = binding_.cells[place];
    values[place] = cell.storage == no_index
                        ? lane_values{}
                        : simulator_.state(cell.storage).inverted(cell.inverted);
  }
}

lane_bits chain_shifter::stalled_lanes() const {
  lane_bits stalled;
  for (const held_storage& held : binding_.trace.held)
    stalled |= ~simulator_.state(held.storage).at(held.value);
  return stalled & lanes;
}

std::size_t chain_shifter::memory_of(const std::vector<doubt>& doubts) {
  if (doubts != last_doubts_) {
    last_doubts_ = doubts;
    last_memory_ =
        std::ranges::count(doubts, doubt::control) != 0 ? for_ever : longest_row(logic_, doubts);
  }
  return last_memory_;
}

chain_shifter::rest chain_shifter::shift_unknowns(const replay_cycle& cycle) {
  sequential_simulator::trial trial{wiring_.on_chains, lanes};
  for (std::uint32_t storage = 0; storage < wiring_.on_chains.size(); ++storage) {
    if (wiring_.on_chains[storage]) simulator_.set_state(storage, {});
  }
  rest found;
  simulator_.watch(&trial);
  for (; found.settling < wiring_.shifts; ++found.settling) {
    trial.changed = false;
    cycles_.force(cycle);
    for (const chain_wiring::chain& chain : wiring_.chains)
      simulator_.set_port(chain.traced.scan_in, 'X');
    simulator_.settle();
    found.stalled |= stalled_lanes();
    cycles_.pulse(cycle);
    if (!trial.changed) break;
  }
  simulator_.watch(nullptr);
  if (trial.doubtful.any()) found.wanted = memory_of(trial.doubts);
  if (found.stalled.any()) found.wanted = for_ever;
  effects.settling = std::max(effects.settling, found.settling);
  effects.never_rests |= found.settling == wiring_.shifts;
  for (std::size_t i = 0; i < wiring_.carriers.size() && trial.doubtful.any(); ++i)
    effects.takes_shifted_bits |= trial.doubts[wiring_.carriers[i]] != doubt::none;
  return found;
}

// What a chain that is shorter than the longest gets first is not known.
char chain_shifter::bit_at(const chain_wiring::chain& chain, std::size_t shift) const {
  if (cells_ == nullptr) return held_inputs_[chain.traced.scan_in];
  const std::size_t position = wiring_.shifts - 1 - shift;
  if (position >= chain.places.size() || chain.places[position] == no_index) return 'X';
  const std::uint32_t place = chain.places[position];
  if (!cells_->care[place]) return 'X';
  const bool inverts = binding_.cells[place].inverted != chain.traced.cells[position].inverted;
  return cells_->value[place] != inverts ? '1' : '0';
}

// Gives the cells what they hold just before that shift.
void chain_shifter::skip_to(std::size_t shift, const std::vector<lane_values>& before,
                            const lane_bits& stalled) {
  const lane_values moving{~stalled, ~stalled};
  for (const chain_wiring::chain& chain : wiring_.chains) {
    const std::vector<scan_cell>& cells = chain.traced.cells;
    for (std::size_t i = 0; i < cells.size(); ++i) {
      const lane_values bit =
          i < shift ? lane_values::all(bit_at(chain, shift - 1 - i))
                    : before[cells[i - shift].storage].inverted(cells[i - shift].inverted);
      simulator_.set_state(cells[i].storage, bit.inverted(cells[i].inverted).common(moving));
    }
  }
  follow_twins();
  simulator_.hold_clocks();
}

// Up to its pulse.
void chain_shifter::play_shift(const replay_cycle& cycle, std::size_t shift,
                               std::vector<lane_values>* unloaded) {
  cycles_.force(cycle);
  for (const chain_wiring::chain& chain : wiring_.chains)
    simulator_.set_port(chain.traced.scan_in, bit_at(chain, shift));
  simulator_.settle();
  if (unloaded == nullptr) return;
  for (const chain_wiring::chain& chain : wiring_.chains) {
    if (shift >= chain.places.size() || chain.traced.scan_out == no_index) continue;
    const std::size_t position = chain.places.size() - 1 - shift;
    const std::uint32_t place = chain.places[position];
    if (place == no_index) continue;
    const bool inverts = binding_.cells[place].inverted != chain.traced.cells[position].inverted;
    (*unloaded)[place] =
        simulator_.sensed(chain.traced.scan_out).inverted(chain.inverts != inverts);
  }
}

void chain_shifter::pass(const replay_cycle& cycle, const trit_string* cells,
                         std::vector<lane_values>* unloaded,
                         const std::function<void()>& before_last) {
  if (unloaded != nullptr) read_cells(*unloaded);
  if (wiring_.chains.empty()) return;
  const std::size_t shifts = wiring_.shifts;
  cells_ = cells;
  cycles_.force(cycle);
  simulator_.settle();
  held_inputs_ = simulator_.ports();
  const std::vector<lane_values> before = simulator_.states();

  const rest found = shift_unknowns(cycle);
  std::size_t played = std::min({std::max<std::size_t>(found.wanted, before_last ? 1 : 0), shifts,
                                 std::max<std::size_t>(most_shifts, before_last ? 1 : 0)});
  if (played > 0 && played + found.settling > shifts) played = shifts;
  effects.most_played = std::max(effects.most_played, played);
  const bool plays_all = played == shifts;
  if (plays_all) {
    for (std::uint32_t port = 0; port < held_inputs_.size(); ++port)
      simulator_.set_port(port, held_inputs_[port]);
    simulator_.set_states(before);
    simulator_.hold_clocks();
  } else {
    skip_to(shifts - played, before, found.stalled);
  }
  for (std::size_t shift = shifts - played; shift < shifts; ++shift) {
    play_shift(cycle, shift, plays_all ? unloaded : nullptr);
    if (shift + 1 == shifts && before_last) before_last();
    cycles_.pulse(cycle);
  }
  if (plays_all) return;
  if (played > 0) skip_to(shifts, before, found.stalled);
  simulator_.settle();
  if (unloaded == nullptr || !found.stalled.any()) return;
  for (lane_values& value : *unloaded) value = value.common({~found.stalled, ~found.stalled});
}

}  // namespace scanfeed
