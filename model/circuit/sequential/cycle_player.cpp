#include "model/circuit/sequential/cycle_player.hpp"

namespace scanfeed {

void cycle_player::force(const replay_cycle& cycle, const trit_string* cells) {
  const std::vector<std::uint32_t>& from_cells = replay_.shape_of(cycle).input_cells;
  for (std::uint32_t input = 0; input < input_ports_.size(); ++input) {
    const bool has_cell = cells != nullptr && !from_cells.empty() && from_cells[input] != no_index;
    simulator_.set_port(input_ports_[input], has_cell ? (*cells)[from_cells[input]]
                                                      : replay_.forced_value(cycle, input));
  }
}

void cycle_player::pulse(const replay_cycle& cycle, const strobe_reader& read) {
  for (const cycle_moment& moment : replay_.shape_of(cycle).moments) {
    if (read && !moment.strobes.empty()) read(moment.strobes);
    for (const input_edge& edge : moment.edges)
      simulator_.set_port(input_ports_[edge.input], edge.level ? '1' : '0');
    if (!moment.edges.empty()) simulator_.settle();
    if (moment.all_clocks == cycle_moment::clocking::none) continue;
    for (const char level : {'1', '0'}) {
      for (const std::uint32_t port : unnamed_clocks_) simulator_.set_port(port, level);
      simulator_.settle();
    }
  }
}

void cycle_player::play(const replay_cycle& cycle, std::uint64_t times, const trit_string* cells) {
  std::vector<lane_values> before;
  for (std::uint64_t done = 1; done <= times; ++done) {
    force(cycle, cells);
    simulator_.settle();
    pulse(cycle);
    if (done == times) return;
    std::vector<lane_values> now = simulator_.states();
    bool changed = before.empty();
    for (std::size_t i = 0; i < before.size(); ++i) {
      if (done > limits::played_repeats) now[i] = now[i].common(before[i]);
      changed |= now[i].differences(before[i]).any();
    }
    if (done > limits::played_repeats) simulator_.set_states(now);
    if (!changed || now.empty()) return;
    before = std::move(now);
  }
}

}  // namespace scanfeed
