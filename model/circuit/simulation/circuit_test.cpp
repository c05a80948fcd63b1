#include "model/circuit/simulation/circuit_test.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "compressor/base/parallel_for.hpp"
#include "model/circuit/simulation/carried_state.hpp"
#include "model/circuit/simulation/unroll.hpp"

namespace scanfeed {

circuit_test::circuit_test(logic_design design, const pattern_file& patterns, fault_model model,
                           unsigned threads, bool is_sequential)
    : design_(std::move(design.design)),
      logic_(std::move(design.logic)),
      protocol_of_(patterns.cubes.patterns(), no_index),
      warnings_(logic_.warnings) {
  side_by_side(threads, {[&] { binding_ = bind_patterns(design_, logic_, patterns); },
                         [&] { faults_ = fault_list(design_, logic_, model); }});
  const auto state = std::make_shared<carried_state>(*this);
  state_ = state;
  binding_.steady = state->steady();
  side_by_side(threads, {[&] { unroll_protocols(model != fault_model::stuck_at); },
                         [&] { faults_.mark_shift_faults(design_, logic_, binding_); },
                         [&] { cubes_ = patterns.cubes; }});
  state->play_if_needed(*this, is_sequential);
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

void circuit_test::unroll_protocols(bool with_launch) {
  std::uint64_t gates = 0;
  for (const capture_protocol& protocol : protocols_of(replay())) {
    if (gates > limits::unrolled_gates) break;
    for (const std::uint64_t pattern : protocol.patterns) protocol_of_[pattern] = protocols_.size();
    protocols_.push_back(unroll(logic_, binding_, protocol, with_launch));
    gates += std::max(protocols_.back().graph.size(), logic_.graph.size());
  }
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
  bool captures = false;
  for (const replay_cycle& step : steps_of(replay(), pattern).subspan(1)) {
    if (has_pulse(replay().shape_of(step))) return false;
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
