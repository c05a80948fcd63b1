#include "model/circuit/simulation/circuit_test.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "compressor/base/parallel_for.hpp"
#include "model/circuit/simulation/carried_state.hpp"
#include "model/circuit/simulation/response_check.hpp"
#include "model/circuit/simulation/unroll.hpp"

namespace scanfeed {

circuit_test::circuit_test(logic_design design, const pattern_file& patterns, fault_choice faults,
                           unsigned threads, bool is_sequential)
    : design_(std::move(design.design)),
      logic_(std::move(design.logic)),
      choice_(faults),
      protocol_of_(patterns.cubes.patterns(), no_index),
      warnings_(logic_.warnings) {
  side_by_side(threads, {[&] { binding_ = bind_patterns(design_, logic_, patterns); },
                         [&] { faults_ = fault_list(design_, logic_, faults.model); }});
  const auto state = std::make_shared<carried_state>(*this);
  state_ = state;
  binding_.steady = state->steady();
  side_by_side(threads, {[&] { unroll_protocols(); }, [&] { cubes_ = patterns.cubes; }});
  state->play_if_needed(*this, is_sequential);
  if (patterns.masks_by_x()) masks_ = masks_of(*this);
  if (has_masks()) unroll_protocols();
  mark_shift_faults();
  warnings_.insert(warnings_.end(), binding_.warnings.begin(), binding_.warnings.end());
  for (const declared_chain& chain : patterns.structure.chains)
    chain_lengths_.push_back(chain.length);
  if (const std::uint64_t left_out = patterns_not_simulated(); left_out != 0) {
    warnings_.push_back(fmt::format(
        "{}: {} of the patterns cannot be simulated and count as detecting nothing: they have over "
        "{} cycles between load and unload, or the file clocks its patterns in too many ways",
        patterns.name, left_out, limits::simulated_cycles));
  }
}

void circuit_test::unroll_protocols() {
  protocols_.clear();
  std::ranges::fill(protocol_of_, no_index);
  std::uint64_t gates = 0;
  for (const capture_protocol& protocol : protocols_of(replay())) {
    if (gates > limits::unrolled_gates) break;
    for (const std::uint64_t pattern : protocol.patterns) protocol_of_[pattern] = protocols_.size();
    std::vector<std::uint32_t> masked;
    const std::uint64_t observed =
        has_masks() ? binding_.cells.size() + strobed_values(replay(), protocol.patterns[0]) : 0;
    for (std::uint32_t place = 0; place < observed; ++place) {
      const auto masks_it = [&](std::uint64_t pattern) { return masks(pattern, place); };
      if (std::ranges::any_of(protocol.patterns, masks_it)) masked.push_back(place);
    }
    protocols_.push_back(unroll(logic_, binding_, protocol, choice_, masked));
    gates += std::max(protocols_.back().graph.size(), logic_.graph.size());
  }
}

// Cubes that expect nothing get their expected values from simulation, and a sample of those will
// do.
void circuit_test::mark_shift_faults() {
  constexpr std::uint64_t most_simulated = 256;
  std::vector<response> simulated;
  const bool expects = has_masks() || replay().expected.cells.care.count_ones() > 0;
  if (!expects) {
    std::vector<applied_pattern> first;
    while (first.size() < std::min(cubes_.patterns(), most_simulated)) {
      first.push_back({first.size(), cubes_.pattern(first.size())});
    }
    simulated = simulate(*this, first);
  }
  std::vector<std::uint32_t> cell_of(logic_.storage.size(), no_index);
  for (std::uint32_t cell = 0; cell < binding_.cells.size(); ++cell) {
    if (binding_.cells[cell].storage != no_index) cell_of[binding_.cells[cell].storage] = cell;
  }
  const auto strobed = [&](std::uint64_t pattern, std::size_t chain, std::size_t place) {
    const scan_cell& traced = binding_.trace.chains[chain].cells[place];
    const std::uint32_t cell = cell_of[traced.storage];
    if (cell == no_index) return 'X';
    const char value = expects ? replay().expected.cells[pattern * cubes_.cells() + cell]
                               : simulated[pattern].cells[cell];
    const bool flips = traced.inverted != binding_.cells[cell].inverted;
    return value == 'X' ? 'X' : (value == '1') != flips ? '1' : '0';
  };
  const auto is_flush = [&](std::uint64_t pattern) {
    return !pulses_after_load(replay(), pattern);
  };
  faults_.mark_shift_faults(design_, logic_, binding_,
                            {expects ? cubes_.patterns() : simulated.size(), strobed, is_flush});
}

std::vector<applied_pattern> circuit_test::source_patterns() const {
  std::vector<applied_pattern> patterns;
  patterns.reserve(cubes_.patterns());
  for (std::uint64_t pattern = 0; pattern < cubes_.patterns(); ++pattern)
    patterns.push_back({pattern, cubes_.pattern(pattern)});
  return patterns;
}

std::uint64_t circuit_test::patterns_not_simulated() const {
  return is_sequential() ? 0 : std::count(protocol_of_.begin(), protocol_of_.end(), no_index);
}

bool circuit_test::is_sequential() const { return state_->is_sequential(); }

bool circuit_test::is_whole(const applied_pattern& pattern) const {
  const trit_string cube = cubes_.pattern(pattern.source);
  const std::span<const std::uint64_t> cares = cube.care.words();
  for (std::size_t word = 0; word < cares.size(); ++word) {
    if ((cares[word] & ~pattern.cells.care.words()[word]) != 0) return false;
  }
  return cube.first_conflict(pattern.cells.value) == cube.size();
}

bool circuit_test::is_chain_test(std::uint64_t pattern) const {
  if (pulses_after_load(replay(), pattern)) return false;
  bool captures = false;
  for (const replay_cycle& step : steps_of(replay(), pattern).subspan(1)) {
    captures |= replay().shape_of(step).what == cycle_shape::kind::capture;
  }
  if (!captures) return true;
  const trit_string cube = cubes_.pattern(pattern);
  std::uint32_t first = 0;
  for (const std::uint32_t length : chain_lengths_) {
    for (std::uint32_t cell = first + 2; cell < first + length; ++cell) {
      if (binding_.cells[cell].storage == no_index || binding_.cells[cell - 2].storage == no_index)
        continue;
      if (!cube.care[cell] || !cube.care[cell - 2] || cube[cell] == cube[cell - 2]) return false;
    }
    first += length;
  }
  return !chain_lengths_.empty();
}

bool circuit_test::launches_on_shift() const {
  return std::any_of(protocols_.begin(), protocols_.end(),
                     [](const unrolled_circuit& protocol) { return protocol.launches_on_shift; });
}

}  // namespace scanfeed
