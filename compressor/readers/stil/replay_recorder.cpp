#include "compressor/readers/stil/replay_recorder.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <utility>

namespace scanfeed::stil {
namespace {

std::uint64_t bytes_of(const cycle_shape& shape) {
  std::uint64_t bytes =
      sizeof(shape) + sizeof(std::uint32_t) * shape.input_cells.size() +
      sizeof(std::uint64_t) * (shape.times.moments_fs.size() + shape.times.inputs_fs.size());
  for (const cycle_moment& moment : shape.moments) {
    bytes += sizeof(moment) + sizeof(std::uint32_t) * moment.strobes.size() +
             sizeof(input_edge) * moment.edges.size();
  }
  return bytes;
}

// A scan test is simulated with all inputs forced first, and its program must do the same.
void force_before_moments(cycle_times& times) {
  for (std::uint64_t& time : times.inputs_fs) {
    if (!times.moments_fs.empty() && time >= times.moments_fs[0]) time = 0;
  }
  if (std::ranges::all_of(times.inputs_fs, [](std::uint64_t time) { return time == 0; }))
    times.inputs_fs.clear();
}

frame_hole expected_hole(const waveform_set& waveforms, bool inverted) {
  const std::array<char, 3>& symbols = waveforms.expected_symbols();
  return {.count = 1,
          .bit_symbols = {symbols[inverted ? 1 : 0], symbols[inverted ? 0 : 1]},
          .unknown_symbol = symbols[2]};
}

/// Some files write the response of a plain output as 0 or 1.
char response_level(const waveform_set& waveforms, char symbol) {
  const waveform shape = waveforms[symbol];
  return shape == waveform::expects ? waveforms.events(symbol).expected : level_of(shape);
}

}  // namespace

replay_recorder::replay_recorder(const std::vector<signal>& signals, work_budget& budget)
    : signals_(&signals),
      budget_(&budget),
      inputs_(inputs_among(signals)),
      input_of_signal_(signals.size(), no_index),
      output_of_signal_(signals.size(), no_index) {
  for (const std::uint32_t number : inputs_) {
    input_of_signal_[number] = static_cast<std::uint32_t>(replay_.inputs.size());
    replay_.inputs.push_back({signals[number].name});
  }
  for (std::uint32_t number = 0; number < signals.size(); ++number) {
    if (!signals[number].is_output) continue;
    output_of_signal_[number] = static_cast<std::uint32_t>(outputs_.size());
    outputs_.push_back(number);
    replay_.outputs.push_back(signals[number].name);
  }
}

void replay_recorder::set_output(std::uint32_t number, const assignment& from,
                                 std::uint64_t offset) {
  if (from.in_pattern) origins_.push_back({output_of_signal_[number], &from, offset});
}

void replay_recorder::check_size(std::uint64_t more_bytes, const place& where) const {
  try {
    check_replay_size(replay_.bytes() + shape_bytes_ + more_bytes);
  } catch (const input_error& error) {
    where.fail(error.what());
  }
}

std::uint32_t replay_recorder::number_of(const cycle_shape& shape, const place& where) {
  const std::size_t known = replay_.shapes.size();
  const std::uint32_t number = shapes_.of(shape, replay_);
  if (number == known) shape_bytes_ += 2 * bytes_of(shape);
  check_size(0, where);
  return number;
}

std::string replay_recorder::rest_levels(const signal_state& state) {
  std::string levels(inputs_.size(), 'X');
  for (std::size_t input = 0; input < inputs_.size(); ++input) {
    const std::uint32_t number = inputs_[input];
    const waveform shape = state.shape(number);
    levels[input] = level_of(shape);
    if (!is_pulse(shape)) continue;
    levels[input] = state.table->of(number).events(state.symbols[number]).rest;
    replay_.inputs[input].off_state = levels[input];
  }
  return levels;
}

std::map<double, cycle_moment> replay_recorder::moments_of(
    const signal_state& state, const std::vector<std::uint32_t>& strobes) const {
  std::map<double, cycle_moment> by_time;
  for (const std::uint32_t output : strobes) {
    const std::uint32_t number = outputs_[output];
    const waveform_set& waveforms = state.table->of(number);
    const double time = state.shape(number) == waveform::expects
                            ? waveforms.events(state.symbols[number]).strobe_s
                            : waveforms.strobe_s();
    by_time[time].strobes.push_back(output);
  }
  for (std::uint32_t input = 0; input < inputs_.size(); ++input) {
    const std::uint32_t number = inputs_[input];
    if (!is_pulse(state.shape(number))) continue;
    for (const auto& [time, level] : state.table->of(number).events(state.symbols[number]).edges) {
      by_time[time].edges.push_back({input, level});
    }
  }
  return by_time;
}

// A time that could not be worked out lies at 0 or past the period, and then none is kept.
cycle_times replay_recorder::times_of(const signal_state& state,
                                      const std::map<double, cycle_moment>& moments) const {
  constexpr double longest_period_s = 1;
  const auto femtoseconds = [](double seconds) -> std::uint64_t {
    return std::llround(seconds * 1e15);
  };
  const double period_s = state.table->period_s();
  if (period_s >= longest_period_s) return {};
  cycle_times times{femtoseconds(period_s)};
  for (const auto& [time, moment] : moments) {
    if (time <= 0 || time > period_s || (time == period_s && !moment.edges.empty())) return {};
    times.moments_fs.push_back(femtoseconds(time));
  }
  for (std::size_t input = 0; input < inputs_.size(); ++input) {
    const std::uint32_t number = inputs_[input];
    const double time = state.table->of(number).events('1').force_s;
    if (time <= 0 || time >= period_s) continue;
    times.inputs_fs.resize(inputs_.size());
    times.inputs_fs[input] = femtoseconds(time);
  }
  return times;
}

char replay_recorder::expected_level(const signal_state& state, std::uint32_t output) const {
  const std::uint32_t number = outputs_[output];
  if ((*signals_)[number].is_input && state.shape(number) != waveform::expects) return 'X';
  return response_level(state.table->of(number), state.symbols[number]);
}

void replay_recorder::add_vector(const signal_state& state, kind what,
                                 std::span<frame_writer* const> templates, const place& where) {
  budget_->spend(signals_->size(), where);
  // An X is a strobe where the pattern could as well have had a level. That is not so while the
  // tester drives the pin, or where it expects the pin to float.
  std::erase_if(origins_, [&](const output_origin& origin) {
    const std::uint32_t number = outputs_[origin.output];
    const char symbol = state.symbols[number];
    return origin.from->values[origin.offset] != symbol ||
           (expected_level(state, origin.output) == 'X' &&
            (state.shape(number) != waveform::unknown ||
             ((*signals_)[number].is_input && symbol == 'N')));
  });
  std::vector<bool> given(outputs_.size());
  for (const output_origin& origin : origins_) given[origin.output] = true;
  std::vector<std::uint32_t> strobes;
  for (std::uint32_t output = 0; output < outputs_.size(); ++output) {
    if (given[output] || expected_level(state, output) != 'X') strobes.push_back(output);
  }
  std::map<double, cycle_moment> moments = moments_of(state, strobes);
  cycle_shape shape{.what = what, .times = times_of(state, moments)};
  for (auto& [time, moment] : moments) shape.moments.push_back(std::move(moment));
  replay_.cycles.push_back({.shape = number_of(shape, where),
                            .first_input = replay_.forced.size(),
                            .first_output = replay_.expected.outputs.size()});
  cube_symbols.append(rest_levels(state), replay_.forced);
  add_expected(state, strobes, templates);
  origins_.clear();
}

void replay_recorder::add_expected(const signal_state& state,
                                   const std::vector<std::uint32_t>& strobes,
                                   std::span<frame_writer* const> templates) {
  if (strobes.empty()) return;
  trit_string& expected = replay_.expected.outputs;
  for (frame_writer* const each : templates) {
    for (const output_origin& origin : origins_) {
      frame_hole hole = expected_hole(state.table->of(outputs_[origin.output]), false);
      hole.argument = origin.from;
      hole.offset = static_cast<std::int64_t>(origin.offset);
      hole.first_cell = expected.size() + origin.output;
      hole.source = frame_format::source::expected_outputs;
      each->add_hole(hole);
    }
  }
  for (std::uint32_t output = 0; output < outputs_.size(); ++output) {
    expected.push_back(expected_level(state, output));
  }
}

void replay_recorder::add_shift(const signal_state& state, bool in_block, const place& where) {
  budget_->spend(signals_->size(), where);
  origins_.clear();
  if (!pass_) {
    pass_ = {.cycle = replay_.cycles.size()};
    replay_.cycles.emplace_back();
  }
  replay_.cycles.resize(pass_->cycle + 1);
  // One shift is a round of the Shift block, or else the first vector that pulses a clock.
  const bool continues = in_block && pass_->in_block;
  if (!in_block && (pass_->in_block || !pass_->moments.empty())) return;
  const std::string levels = rest_levels(state);
  if (!continues) *pass_ = {pass_->cycle, in_block, levels, levels, {}};
  cycle_moment changes;
  for (std::uint32_t input = 0; input < levels.size(); ++input) {
    if (levels[input] != pass_->last_levels[input] && levels[input] != 'X') {
      changes.edges.push_back({input, levels[input] == '1'});
    }
  }
  pass_->last_levels = levels;
  if (!changes.edges.empty()) pass_->moments.push_back(std::move(changes));
  for (auto& [time, moment] : moments_of(state, {})) pass_->moments.push_back(std::move(moment));
}

void replay_recorder::end_pass(kind what, std::uint64_t shifts, const scan_streams& streams,
                               const place& where) {
  if (!pass_ && what == kind::setup) return;
  if (!pass_) {
    pass_ = {.cycle = replay_.cycles.size(), .levels = std::string(inputs_.size(), 'X')};
    replay_.cycles.emplace_back();
  }
  chain_pass pass = std::move(*pass_);
  pass_.reset();
  for (const auto& input : streams.inputs) pass.levels[input_of_signal_[input.first]] = 'X';
  replay_.cycles[pass.cycle] = {
      .shape = number_of({what, std::move(pass.moments)}, where),
      .repeats = what == kind::setup ? std::max<std::uint64_t>(shifts, 1) : 1,
      .first_input = replay_.forced.size()};
  cube_symbols.append(pass.levels, replay_.forced);
  if (what == kind::load) replay_.pause_ends.push_back(pass.cycle + 1);
  if (what != kind::setup) last_pass_ = pass.cycle;
}

void replay_recorder::continue_pass(kind what, const scan_streams& streams, const place& where) {
  replay_cycle& first = replay_.cycles[last_pass_];
  cycle_shape shape = replay_.shape_of(first);
  if (what == kind::load && shape.what != kind::load) replay_.pause_ends.push_back(last_pass_ + 1);
  shape.what = what;
  if (pass_) {
    if (pass_->moments != shape.moments) {
      shape.moments.insert(shape.moments.end(), pass_->moments.begin(), pass_->moments.end());
    }
    replay_.cycles.erase(replay_.cycles.begin() + static_cast<std::ptrdiff_t>(pass_->cycle));
    pass_.reset();
  }
  first.shape = number_of(shape, where);
  for (const auto& input : streams.inputs) {
    forget(replay_.forced, first.first_input + input_of_signal_[input.first]);
  }
}

void replay_recorder::drop_last_load(const place& where) {
  for (std::uint64_t index = replay_.pause_ends.back() - 1; index < cycles(); ++index) {
    cycle_shape shape = replay_.shape_of(replay_.cycles[index]);
    shape.what = shape.what == kind::load ? kind::unload : kind::setup;
    replay_.cycles[index].shape = number_of(shape, where);
  }
  replay_.pause_ends.pop_back();
}

void replay_recorder::repeat_since(std::uint64_t first, std::uint64_t times, const place& where) {
  std::vector<replay_cycle>& cycles = replay_.cycles;
  if (first >= cycles.size() || (pass_ && pass_->cycle >= first)) return;
  const std::uint64_t count = cycles.size() - first;
  if (count == 1) {
    cycles.back().repeats *= times + 1;
    return;
  }
  check_size(std::min(times, limits::replay_bytes) * count * sizeof(replay_cycle), where);
  budget_->spend(times * count, where);
  for (std::uint64_t added = 0; added < times * count; ++added) {
    const replay_cycle copy = cycles[first + added];
    cycles.push_back(copy);
  }
}

void replay_recorder::add_unload(std::uint64_t pattern, const scan_loads& loads, std::size_t chain,
                                 const data_stream& stream, frame_writer* stil_template,
                                 const place& where) {
  trit_string& cells = replay_.expected.cells;
  const std::uint64_t more = loads.patterns() * loads.cells() - cells.size();
  check_size(more / 4, where);
  append_unknown(cells, more);
  const bool inverts = loads.chains()[chain].inverts;
  const waveform_set& waveforms = stream.table->of(stream.signal);
  std::array<char, 128> levels{};
  frame_hole hole = expected_hole(waveforms, inverts);
  hole.argument = stream.argument;
  hole.source = frame_format::source::expected_cells;
  for (std::uint64_t i = 0; i < std::min(stream.size, loads.chains()[chain].length); ++i) {
    const char symbol = stream.argument->values[stream.offset(i)];
    char& level = levels[symbol & 127];
    if (level == 0) level = response_level(waveforms, symbol);
    hole.first_cell = pattern * loads.cells() + loads.first_cell(chain) + i;
    if (level != 'X') cells.set(hole.first_cell, (level == '1') != inverts);
    if (stil_template == nullptr) continue;
    hole.offset = static_cast<std::int64_t>(stream.offset(i));
    stil_template->add_hole(hole);
  }
}

test_replay replay_recorder::finish(const scan_loads& loads) {
  // Until the first load, any vector might have been a pattern of a test without scan.
  std::vector<cycle_shape> shapes = std::exchange(replay_.shapes, {});
  for (cycle_shape& shape : shapes) force_before_moments(shape.times);
  shape_numbers numbers;
  std::vector<std::uint32_t> renumbered(shapes.size(), no_index);
  for (std::uint64_t index = 0; index < replay_.cycles.size(); ++index) {
    std::uint32_t& shape = replay_.cycles[index].shape;
    if (index < replay_.pause_ends[0] && shapes[shape].what == kind::capture) {
      shape = numbers.of({kind::setup, shapes[shape].moments, {}, shapes[shape].times}, replay_);
      continue;
    }
    if (renumbered[shape] == no_index) renumbered[shape] = numbers.of(shapes[shape], replay_);
    shape = renumbered[shape];
  }
  for (const scan_chain& chain : loads.chains()) {
    replay_.chains.push_back({input_of_signal_[chain.scan_in],
                              chain.scan_out ? output_of_signal_[*chain.scan_out] : no_index,
                              chain.inverts});
  }
  replay_.pause_ends.push_back(replay_.cycles.size());
  replay_.expected.cells.care.resize(loads.patterns() * loads.cells());
  replay_.expected.cells.value.resize(loads.patterns() * loads.cells());
  return std::move(replay_);
}

test_replay replay_recorder::finish_without_scan(std::uint64_t cells) {
  const std::vector<replay_cycle> cycles = std::exchange(replay_.cycles, {});
  const std::vector<cycle_shape> shapes = std::exchange(replay_.shapes, {});
  std::vector<std::uint32_t> input_cells(cells, no_index);
  replay_.cell_is_input.reset(cells);
  for (std::uint32_t input = 0; input < cells; ++input) {
    replay_.cell_is_input.set(input);
    if (replay_.inputs[input].off_state == 'X') input_cells[input] = input;
  }
  shape_numbers numbers;
  const replay_cycle load{.shape = numbers.of({.what = kind::load}, replay_),
                          .first_input = replay_.forced.size()};
  for (const replay_input& input : replay_.inputs) replay_.forced.push_back(input.off_state);
  auto next_pattern = input_vectors_.begin();
  bool holds_pattern = false;
  for (std::uint64_t index = 0; index < cycles.size(); ++index) {
    replay_cycle cycle = cycles[index];
    cycle_shape shape = shapes[cycle.shape];
    if (next_pattern != input_vectors_.end() && *next_pattern == index) {
      ++next_pattern;
      replay_.cycles.push_back(load);
      replay_.pause_ends.push_back(replay_.cycles.size());
      holds_pattern = true;
    }
    holds_pattern = holds_pattern && shape.what == kind::capture;
    if (holds_pattern) shape.input_cells = input_cells;
    for (std::uint32_t& input : shape.input_cells) {
      // A fill must not drive a two-way pin that the source leaves to the design.
      if (input != no_index && (*signals_)[inputs_[input]].is_output &&
          replay_.forced_value(cycle, input) == 'X') {
        input = no_index;
      }
      if (input != no_index) forget(replay_.forced, cycle.first_input + input);
    }
    if (!holds_pattern) shape.what = kind::setup;
    cycle.shape = numbers.of(shape, replay_);
    replay_.cycles.push_back(cycle);
  }
  replay_.pause_ends.push_back(replay_.cycles.size());
  replay_.expected.cells.reset(input_vectors_.size() * cells);
  return std::move(replay_);
}

}  // namespace scanfeed::stil
