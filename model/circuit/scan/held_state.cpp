#include "model/circuit/scan/held_state.hpp"

#include <algorithm>

#include "model/circuit/sequential/cycle_player.hpp"

namespace scanfeed {

std::vector<held_storage> held_after_setup(const circuit_logic& logic, const test_replay& replay,
                                           std::span<const std::uint32_t> input_ports,
                                           std::size_t shifts) {
  sequential_simulator simulator(logic);
  cycle_player player(simulator, replay, input_ports);
  const std::span<const replay_cycle> setup = replay.pause(0);
  for (const replay_cycle& cycle : setup.first(setup.size() - 1)) {
    const bool unloads = replay.shape_of(cycle).what == cycle_shape::kind::unload;
    player.play(cycle, unloads ? shifts : cycle.repeats);
  }
  player.force(setup.back());
  simulator.settle();
  std::vector<held_storage> held;
  for (std::uint32_t storage = 0; storage < logic.storage.size(); ++storage) {
    const char value = simulator.state(storage)[0];
    if (value != 'X' && logic.storage[storage].kind == storage_kind::flip_flop)
      held.push_back({storage, value == '1'});
  }
  for (std::size_t shift = 0; shift < shifts && !held.empty(); ++shift) {
    player.play(setup.back(), 1);
    std::erase_if(held, [&](const held_storage& own) {
      return !simulator.state(own.storage).at(own.value)[0];
    });
  }
  return held;
}

scan_trace trace_with_held(const circuit_logic& logic, const shift_mode& mode,
                           std::vector<held_storage> held,
                           const std::function<bool(const scan_trace&)>& fits) {
  scan_trace best = trace_chains(logic, mode, std::move(held));
  if (!fits(best)) return best;
  // Ever shorter runs are left out, so a few that are needed among many take few traces.
  for (std::size_t run = best.held.size(); run > 1;) {
    run = (run + 1) / 2;
    for (std::size_t first = 0; first < best.held.size();) {
      std::vector<held_storage> fewer = best.held;
      const auto start = fewer.begin() + static_cast<std::ptrdiff_t>(first);
      fewer.erase(start, start + static_cast<std::ptrdiff_t>(std::min(run, fewer.size() - first)));
      scan_trace without = trace_chains(logic, mode, std::move(fewer));
      if (fits(without)) {
        best = std::move(without);
      } else {
        first += run;
      }
    }
  }
  return best;
}

}  // namespace scanfeed
