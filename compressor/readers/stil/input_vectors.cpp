#include "compressor/readers/stil/input_vectors.hpp"

#include <fmt/format.h>

#include "compressor/base/limits.hpp"
#include "compressor/readers/input/text_input.hpp"

namespace scanfeed::stil {

input_vectors::input_vectors(const std::vector<signal>& signals, const read_options& options,
                             work_budget& budget)
    : signals_(&signals),
      budget_(&budget),
      inputs_(inputs_among(signals)),
      cell_of_signal_(signals.size()),
      frames_(options),
      levels_(inputs_.size(), 'X') {
  for (std::uint32_t cell = 0; cell < inputs_.size(); ++cell) cell_of_signal_[inputs_[cell]] = cell;
  if (!inputs_.empty()) cubes_ = test_set(inputs_.size());
}

bool input_vectors::add(const signal_state& state, const place& where) {
  if (!inputs_set_) return false;
  budget_->spend(inputs_.size(), where);
  where.check_limit(cubes_.patterns() + 1, limits::patterns, "patterns");
  where.check_limit(cubes_.original_bits() + inputs_.size(), limits::test_bits, "test bits");
  for (std::size_t cell = 0; cell < inputs_.size(); ++cell) {
    const std::uint32_t number = inputs_[cell];
    const waveform shape = state.shape(number);
    if (shape == waveform::undefined) {
      where.fail(fmt::format("{} has no waveform for {}", excerpt((*signals_)[number].name),
                             excerpt(state.symbols.substr(number, 1))));
    }
    levels_[cell] = level_of(shape);
  }
  pattern_.reset();
  cube_symbols.append(levels_, pattern_);
  cubes_.add(pattern_);
  frames_.for_each([&](frame_writer& frame) { add_holes(state, frame); });
  return true;
}

void input_vectors::add_holes(const signal_state& state, frame_writer& frame) {
  // Where a signal was set twice, only the last value is the cell's.
  std::vector<const origin*> last(inputs_.size());
  for (const origin& each : origins_) last[cell_of_signal_[each.signal]] = &each;
  for (std::size_t cell = 0; cell < last.size(); ++cell) {
    const origin* each = last[cell];
    if (each == nullptr || each->from->values[each->offset] != state.symbols[each->signal])
      continue;
    const waveform shape = state.shape(each->signal);
    if (shape != waveform::low && shape != waveform::high && shape != waveform::unknown) continue;
    // On a bidirectional pin, a level in place of X would drive against the chip.
    if (shape == waveform::unknown && (*signals_)[each->signal].is_output &&
        state.symbols[each->signal] != 'N') {
      continue;
    }
    frame.add_hole({.argument = each->from,
                    .offset = static_cast<std::int64_t>(each->offset),
                    .count = 1,
                    .first_cell = frame.cells_in_hand() + cell,
                    .bit_symbols = state.table->of(each->signal).bit_symbols(),
                    .unknown_symbol = state.table->of(each->signal).dont_care_symbol()});
  }
  frame.add_pattern(inputs_.size());
}

bool input_vectors::outgrows(std::uint64_t text_bytes) const {
  const std::uint64_t steps = cubes_.patterns() * (inputs_.size() + work_budget::name_steps);
  return steps > (limits::stil_free_steps + limits::stil_steps_per_byte * text_bytes) / 16;
}

void input_vectors::finish(pattern_file& file) {
  for (const signal& each : *signals_) {
    if (each.is_input) file.structure.cell_names.push_back(each.name);
    if (each.is_output) ++file.conditions.primary_pins;
  }
  file.conditions.protocol = scan_protocol::plain(cubes_.patterns());
  file.cubes = std::move(cubes_);
}

}  // namespace scanfeed::stil
