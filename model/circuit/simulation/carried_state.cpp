#include "model/circuit/simulation/carried_state.hpp"

#include <algorithm>

#include "model/circuit/sequential/fan_in.hpp"
#include "model/circuit/simulation/response_check.hpp"

namespace scanfeed {

carried_state::carried_state(const circuit_test& test)
    : wiring_(test.logic(), test.binding()), ports_(test.logic().ports.size()) {
  const auto is_flip_flop = [](const scan_cell& cell) { return cell.storage != no_index; };
  // A file that loads cells without declaring chains does not tell what its loads do to the rest.
  if (test.replay().chains.empty() && std::ranges::any_of(test.binding().cells, is_flip_flop))
    wiring_.carriers.clear();
  if (!wiring_.carriers.empty() && !test.replay().chains.empty()) find_steady(test);
}

// By induction: the values after the first load, less those that any pattern fails to restore when
// nothing else is known.
void carried_state::find_steady(const circuit_test& test) {
  test_player player(test, wiring_);
  player.shifter().most_shifts = 0;
  applied_pattern now;
  now.cells.reset(test.binding().cells.size());
  applied_pattern next = now;
  player.start(now);
  test_player::position known = player.where();
  for (const std::uint32_t storage : wiring_.carriers) {
    if (const char value = known.values[storage][0]; value != 'X')
      steady_.push_back({storage, value == '1'});
  }
  const std::uint64_t patterns = test.replay().pause_ends.size() - 1;
  for (std::size_t before = 0; before != steady_.size();) {
    before = steady_.size();
    for (now.source = 0; now.source + 1 < patterns && !steady_.empty(); ++now.source) {
      std::ranges::fill(known.values, lane_values{});
      for (const held_storage& own : steady_)
        known.values[own.storage] = lane_values::all(own.value ? '1' : '0');
      player.go_to(known);
      next.source = now.source + 1;
      player.play(now, &next);
      known = player.where();
      std::erase_if(steady_, [&](const held_storage& own) {
        return !known.values[own.storage].at(own.value)[0];
      });
    }
    if (steady_.empty()) break;
  }
  effects_ = player.shifter().effects;
  std::vector<std::uint32_t> states;
  for (const held_storage& own : steady_) states.push_back(test.logic().storage[own.storage].state);
  to_steady_ = sequential_fan_in(test.logic(), states, wiring_.on_chains);
}

void carried_state::play_source(const circuit_test& test) {
  const std::vector<applied_pattern> patterns = test.source_patterns();
  test_player player(test, wiring_);
  player.start(patterns[0]);
  for (std::size_t i = 0; i < patterns.size(); ++i) {
    const test_player::position start = player.where();
    trit_string& values = starts_.emplace_back(trit_string::parse(start.ports));
    for (const lane_values& value : start.values) values.push_back(value[0]);
    responses_.push_back(
        player.play(patterns[i], i + 1 < patterns.size() ? &patterns[i + 1] : nullptr).in_lane(0));
  }
  effects_ = player.shifter().effects;
}

void carried_state::play_if_needed(const circuit_test& test, bool is_needed) {
  if (!varies()) return;
  const auto is_steady = [&](const held_storage& held) {
    return std::ranges::count(steady_, held.storage, &held_storage::storage) != 0;
  };
  const bool must = is_needed || test.replay().chains.empty() ||
                    !std::ranges::all_of(test.binding().trace.held, is_steady);
  const response_check alone = must ? response_check{} : check_responses(test);
  if (!must && alone.unknown == 0 && test.patterns_not_simulated() == 0) return;
  const shift_effects without = effects_;
  play_source(test);
  if (!must && check_responses(test).checked <= alone.checked) {
    starts_.clear();
    responses_.clear();
    effects_ = without;
    return;
  }
  std::vector<std::uint32_t> shown;
  for (const std::uint32_t port : test.binding().output_ports)
    shown.push_back(test.logic().ports[port].sensed);
  for (const scan_cell& cell : test.binding().cells) {
    if (cell.storage != no_index) shown.push_back(test.logic().storage[cell.storage].state);
  }
  to_tester_ = sequential_fan_in(test.logic(), shown);
}

test_player::position carried_state::start_of(std::uint64_t pattern) const {
  const std::string values = starts_[pattern].text();
  test_player::position start{values.substr(0, ports_)};
  for (const char value : values.substr(ports_)) start.values.push_back(lane_values::all(value));
  return start;
}

}  // namespace scanfeed
