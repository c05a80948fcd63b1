#include "model/circuit/sequential/cycle_player.hpp"

#include <algorithm>

namespace scanfeed {
namespace {

bool pulses_in(const cycle_shape& shape, std::uint32_t input) {
  return std::ranges::any_of(shape.moments, [&](const cycle_moment& moment) {
    return std::ranges::count(moment.edges, input, &input_edge::input) != 0;
  });
}

}  // namespace

void cycle_player::force(const replay_cycle& cycle, const trit_string* cells) {
  const cycle_shape& shape = replay_.shape_of(cycle);
  const std::vector<std::uint32_t>& from_cells = shape.input_cells;
  const bool is_timed = replay_.chains.empty() && !shape.times.inputs_fs.empty();
  late_.clear();
  for (std::uint32_t input = 0; input < input_ports_.size(); ++input) {
    const bool has_cell = cells != nullptr && !from_cells.empty() && from_cells[input] != no_index;
    const char value = has_cell ? (*cells)[from_cells[input]] : replay_.forced_value(cycle, input);
    if (is_timed && shape.times.inputs_fs[input] != 0 && !pulses_in(shape, input)) {
      late_.push_back({shape.times.inputs_fs[input], input_ports_[input], value});
    } else {
      simulator_.set_port(input_ports_[input], value);
    }
  }
  if (late_.empty()) return;
  std::ranges::sort(late_, std::greater(), &late_force::time_fs);
  simulator_.settle();
  force_until(shape.moments.empty() ? shape.times.period_fs : shape.times.moments_fs[0]);
}

void cycle_player::force_until(std::uint64_t time_fs) {
  while (!late_.empty() && late_.back().time_fs < time_fs) {
    const late_force next = late_.back();
    late_.pop_back();
    simulator_.set_port(next.port, next.value);
    if (late_.empty() || late_.back().time_fs != next.time_fs) simulator_.settle();
  }
}

void cycle_player::pulse(const replay_cycle& cycle, const strobe_reader& read) {
  const cycle_shape& shape = replay_.shape_of(cycle);
  for (std::size_t index = 0; index < shape.moments.size(); ++index) {
    const cycle_moment& moment = shape.moments[index];
    if (!late_.empty()) force_until(shape.times.moments_fs[index]);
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
  force_until(shape.times.period_fs);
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
