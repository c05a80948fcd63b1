#include "model/circuit/simulation/sequential_grading.hpp"

#include <algorithm>
#include <cassert>

#include "compressor/base/parallel_for.hpp"
#include "model/circuit/simulation/carried_state.hpp"

namespace scanfeed {
namespace {

// The state of so many groups is kept at a time.
constexpr std::size_t groups_in_a_batch = 128;
// Between two stretches of patterns, the faults that are left are packed into fewer groups.
constexpr std::size_t first_stretch = 8;
constexpr std::size_t longest_stretch = 256;

struct fault_group {
  std::vector<std::uint32_t> targets;
  test_player::position position;
  lane_bits open;
};

const applied_pattern* successor(std::span<const applied_pattern> patterns, std::size_t place) {
  return place + 1 < patterns.size() ? &patterns[place + 1] : nullptr;
}

// The lanes in which a value is the opposite of the expected one.
lane_bits wrong_lanes(const std::vector<lane_values>& found, const trit_string& expected) {
  assert(found.size() == expected.size());
  lane_bits wrong;
  for (std::size_t i = 0; i < found.size(); ++i) {
    if (expected.care[i]) wrong |= found[i].at(!expected.value[i]);
  }
  return wrong;
}

std::vector<fault_group> repacked(std::vector<fault_group> groups) {
  std::vector<fault_group> packed;
  for (fault_group& old : groups) {
    old.open.for_each([&](unsigned from) {
      if (packed.empty() || packed.back().targets.size() == lane_bits::lanes) {
        packed.push_back({.position = {old.position.ports,
                                       std::vector<lane_values>(old.position.values.size())}});
      }
      fault_group& group = packed.back();
      const unsigned to = group.targets.size();
      group.targets.push_back(old.targets[from]);
      group.open.set(to);
      for (std::size_t i = 0; i < old.position.values.size(); ++i) {
        group.position.values[i].one.set(to, old.position.values[i].one[from]);
        group.position.values[i].zero.set(to, old.position.values[i].zero[from]);
      }
    });
    old = {};
  }
  return packed;
}

class sequence_grader {
 public:
  sequence_grader(const circuit_test& test, std::span<const applied_pattern> patterns,
                  std::span<const response> expected, const grading_options& options,
                  std::vector<std::uint32_t>& first_patterns)
      : test_(test),
        patterns_(patterns),
        expected_(expected),
        options_(options),
        first_patterns_(first_patterns),
        exact_loads_(std::max<std::uint64_t>(
            4, limits::faulty_shift_work /
                   (1 + test.state().wiring().shifts * test.logic().graph.size()))) {}

  void run(std::span<const std::uint32_t> targets, const std::function<void(double)>& progress) {
    std::vector<fault_group> groups;
    for (const std::uint32_t target : targets) {
      if (groups.empty() || groups.back().targets.size() == lane_bits::lanes) groups.emplace_back();
      groups.back().open.set(groups.back().targets.size());
      groups.back().targets.push_back(target);
    }
    for (std::size_t first = 0; first < patterns_.size() && !groups.empty();) {
      const std::size_t end =
          std::min(patterns_.size(), first + std::clamp(first, first_stretch, longest_stretch));
      parallel_for(groups.size(), options_.threads,
                   [&](std::size_t group) { play(groups[group], first, end); });
      first = end;
      std::size_t open = 0;
      for (const fault_group& group : groups) group.open.for_each([&](unsigned) { ++open; });
      if (ceil_div(open, lane_bits::lanes) < groups.size()) groups = repacked(std::move(groups));
      progress(static_cast<double>(first) / static_cast<double>(patterns_.size()));
    }
  }

 private:
  void play(fault_group& group, std::size_t first, std::size_t end) {
    test_player player(test_, test_.state().wiring(), group.targets);
    player.shifter().lanes = group.open;
    first == 0 ? player.start(patterns_[0]) : player.go_to(group.position);
    for (std::size_t place = first; place < end && group.open.any(); ++place) {
      if (place >= exact_loads_) player.shifter().most_shifts = test_.state().effects().most_played;
      const lane_response& answer = player.play(patterns_[place], successor(patterns_, place));
      const lane_bits seen = seen_lanes(place, answer, group.open);
      seen.for_each([&](unsigned lane) {
        std::uint32_t& known = first_patterns_[group.targets[lane]];
        known = std::min<std::uint32_t>(known, place);
      });
      player.shifter().lanes = group.open &= ~seen;
    }
    group.position = player.where();
  }

  lane_bits seen_lanes(std::size_t place, const lane_response& answer,
                       const lane_bits& open) const {
    const response& good = expected_[place];
    const lane_bits at_outputs = wrong_lanes(answer.outputs, good.outputs);
    const lane_bits wrong = (at_outputs | wrong_lanes(answer.cells, good.cells)) & open;
    if (!options_.visible) return wrong;
    lane_bits seen;
    wrong.for_each([&](unsigned lane) {
      response_errors errors{.wrong_output = at_outputs[lane]};
      for (std::uint32_t cell = 0; cell < answer.cells.size(); ++cell) {
        const char value = answer.cells[cell][lane];
        if (!good.cells.care[cell] || value == good.cells[cell]) continue;
        (value == 'X' ? errors.unknown_cells : errors.wrong_cells).push_back(cell);
      }
      seen.set(lane, options_.visible(place, errors));
    });
    return seen;
  }

  const circuit_test& test_;
  std::span<const applied_pattern> patterns_;
  std::span<const response> expected_;
  const grading_options& options_;
  std::vector<std::uint32_t>& first_patterns_;
  std::size_t exact_loads_;
};

}  // namespace

std::vector<response> play_patterns(const circuit_test& test,
                                    std::span<const applied_pattern> patterns,
                                    std::span<const std::uint32_t> target) {
  std::vector<response> responses;
  if (patterns.empty()) return responses;
  test_player player(test, test.state().wiring(), target);
  player.start(patterns[0]);
  for (std::size_t place = 0; place < patterns.size(); ++place)
    responses.push_back(player.play(patterns[place], successor(patterns, place)).in_lane(0));
  return responses;
}

void grade_in_sequence(const circuit_test& test, std::span<const applied_pattern> patterns,
                       std::span<const response> expected, std::span<const std::uint32_t> targets,
                       const grading_options& options, std::vector<std::uint32_t>& first_patterns) {
  assert(expected.size() == patterns.size());
  sequence_grader grader(test, patterns, expected, options, first_patterns);
  constexpr std::size_t batch = groups_in_a_batch * lane_bits::lanes;
  for (std::size_t first = 0; first < targets.size(); first += batch) {
    const std::size_t count = std::min(batch, targets.size() - first);
    grader.run(targets.subspan(first, count), [&](double share) {
      if (!options.progress) return;
      options.progress((static_cast<double>(first) + share * static_cast<double>(count)) /
                       static_cast<double>(targets.size()));
    });
  }
}

}  // namespace scanfeed
