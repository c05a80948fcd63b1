#include "compressor/readers/stil/primary_inputs.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <queue>
#include <utility>

#include "compressor/base/limits.hpp"
#include "compressor/patterns/replay_builder.hpp"

namespace scanfeed::stil {
namespace {

/// How many of `cells` further cells each chain gets, if each goes to the shortest.
std::vector<cell_run> share_out(const std::vector<declared_chain>& chains, std::uint64_t cells) {
  using length_and_index = std::pair<std::uint64_t, std::size_t>;
  std::priority_queue<length_and_index, std::vector<length_and_index>, std::greater<>> shortest;
  std::vector<cell_run> runs;
  for (const declared_chain& chain : chains) {
    shortest.emplace(chain.length, runs.size());
    runs.push_back({chain.length, 0});
  }
  for (; cells > 0; --cells) {
    const auto [length, index] = shortest.top();
    shortest.pop();
    shortest.emplace(length + 1, index);
    ++runs[index].skipped;
  }
  return runs;
}

/// The new cells of a chain are shifted in last, so they sit ahead of its inverters.
void extend_structure(scan_structure& structure, const std::vector<cell_run>& runs,
                      const std::vector<std::string>& new_names) {
  scan_structure extended{.chains = structure.chains};
  std::uint64_t old_cell = 0;
  auto new_name = new_names.begin();
  for (std::size_t chain = 0; chain < runs.size(); ++chain) {
    const auto [framed, added] = runs[chain];
    extended.chains[chain].length += added;
    if (!structure.cell_names.empty()) {
      const auto old_name = std::make_move_iterator(structure.cell_names.begin() + old_cell);
      extended.cell_names.insert(extended.cell_names.end(), old_name, old_name + framed);
      extended.cell_names.insert(extended.cell_names.end(), new_name, new_name + added);
    }
    if (!structure.inverted_cells.empty()) {
      extended.inverted_cells.append(structure.inverted_cells, old_cell, framed);
      extended.inverted_cells.append(bit_string(added));
    }
    old_cell += framed;
    new_name += added;
  }
  structure = std::move(extended);
}

test_set extend_patterns(const test_set& cubes, const std::vector<cell_run>& runs,
                         std::vector<trit_string> additions, std::uint64_t added_cells) {
  test_set extended(cubes.cells() + added_cells);
  trit_string pattern;
  std::uint64_t old_cell = 0;
  for (trit_string& addition : additions) {
    addition.care.resize(added_cells);
    addition.value.resize(added_cells);
    pattern.reset();
    std::uint64_t new_cell = 0;
    for (const cell_run& run : runs) {
      pattern.append(cubes.trits(), old_cell, run.framed);
      pattern.append(addition, new_cell, run.skipped);
      old_cell += run.framed;
      new_cell += run.skipped;
    }
    extended.add(pattern);
  }
  return extended;
}

/// Makes the captures take the `moved` inputs from the cells that `runs` have added.
void extend_replay(test_replay& replay, const test_set& cubes, const std::vector<cell_run>& runs,
                   const std::vector<std::uint32_t>& moved) {
  std::vector<std::uint32_t> added;
  for (const cell_run& run : runs) {
    replay.cell_is_input.append(bit_string(run.framed));
    for (std::uint64_t i = 0; i < run.skipped; ++i) {
      added.push_back(static_cast<std::uint32_t>(replay.cell_is_input.size()));
      replay.cell_is_input.push_back(true);
    }
  }
  const trit_string expected = std::exchange(replay.expected.cells, {});
  const trit_string forced = replay.forced;
  const std::vector<cycle_shape> shapes = std::exchange(replay.shapes, {});
  const std::size_t copies = added.size() / moved.size();
  shape_numbers numbers;
  std::uint64_t index = 0;
  for (std::uint64_t pause = 0; pause <= cubes.patterns(); ++pause) {
    for (std::size_t copy = 0; index < replay.pause_ends[pause]; ++index) {
      replay_cycle& cycle = replay.cycles[index];
      cycle_shape shape = shapes[cycle.shape];
      const auto fits = [&] {
        for (std::size_t i = 0; i < moved.size(); ++i) {
          const std::uint64_t cell = (pause - 1) * cubes.cells() + added[copy * moved.size() + i];
          if (cubes.trits()[cell] != forced[cycle.first_input + moved[i]]) return false;
        }
        return true;
      };
      if (pause > 0 && shape.what == cycle_shape::kind::capture) {
        // The later rounds of a loop go through the same vectors again.
        for (std::size_t tried = 0; tried < copies && !fits(); ++tried) copy = (copy + 1) % copies;
        shape.input_cells.assign(replay.inputs.size(), no_index);
        for (std::size_t i = 0; i < moved.size(); ++i) {
          shape.input_cells[moved[i]] = added[copy * moved.size() + i];
          forget(replay.forced, cycle.first_input + moved[i]);
        }
      }
      cycle.shape = numbers.of(shape, replay);
    }
  }
  for (std::uint64_t old_cell = 0; old_cell < expected.size();) {
    for (const cell_run& run : runs) {
      replay.expected.cells.append(expected, old_cell, run.framed);
      append_unknown(replay.expected.cells, run.skipped);
      old_cell += run.framed;
    }
  }
}

}  // namespace

primary_inputs::primary_inputs(const std::vector<signal>& signals, bool into_chains,
                               work_budget& budget)
    : signals_(&signals),
      into_chains_(into_chains),
      budget_(&budget),
      inputs_(inputs_among(signals)),
      pins_(signals.size()) {}

void primary_inputs::add_declared(const scan_declarations& declared) {
  for (const auto& output : declared.output_lengths) add_scan_signal(output.first);
  for (const std::uint32_t clock : declared.clocks) add_scan_signal(clock);
  for (const std::uint32_t enable : declared.enables) add_scan_signal(enable);
  enable_is_declared_ = !declared.enables.empty();
}

void primary_inputs::watch_shift(const signal_state& state, const place& where) {
  budget_->spend(inputs_.size(), where);
  for (const std::uint32_t number : inputs_) {
    const waveform shape = state.shape(number);
    pin& watched = pins_[number];
    if (is_pulse(shape)) watched.serves_scan = true;
    const bool steady = watched.shift_level == 0 || watched.shift_level == level_of(shape);
    watched.shift_level = steady ? level_of(shape) : 'X';
  }
}

void primary_inputs::watch_capture(const signal_state& state, std::uint64_t pattern,
                                   const place& where) {
  budget_->spend(inputs_.size(), where);
  if (into_chains_) captured_patterns_.push_back(static_cast<std::uint32_t>(pattern));
  for (const std::uint32_t number : inputs_) {
    const waveform shape = state.shape(number);
    const char level = level_of(shape);
    pin& watched = pins_[number];
    if (is_pulse(shape)) watched.pulses = true;
    if (level != 'X' && level != watched.shift_level) ++watched.opposite_captures;
    if (into_chains_) captured_.push_back(level);
  }
}

/// Few files name it. It holds one level in every shift, and the other in most captures.
void primary_inputs::find_scan_enable() {
  pin* best = nullptr;
  for (const std::uint32_t number : inputs_) {
    pin& each = pins_[number];
    if (each.serves_scan || each.pulses || each.opposite_captures == 0) continue;
    if (each.shift_level != '0' && each.shift_level != '1') continue;
    if (best == nullptr || std::pair(each.opposite_captures, each.shift_level) >
                               std::pair(best->opposite_captures, best->shift_level)) {
      best = &each;
    }
  }
  if (best != nullptr) best->serves_scan = true;
}

std::vector<trit_string> primary_inputs::vectors_by_pattern(const std::vector<std::uint32_t>& moved,
                                                            std::uint64_t patterns,
                                                            const place& where) const {
  std::vector<trit_string> by_pattern(patterns);
  trit_string previous;
  trit_string vector;
  for (std::size_t index = 0; index < captured_patterns_.size(); ++index) {
    if (captured_patterns_[index] == patterns) break;  // after the filler of the last unload
    vector.reset();
    for (const std::uint32_t input : moved)
      vector.push_back(captured_[index * inputs_.size() + input]);
    trit_string& vectors = by_pattern[captured_patterns_[index]];
    if (vectors.size() > 0 && vector == previous) continue;
    vectors.append(vector, 0, vector.size());
    where.check_limit(vectors.size() / moved.size(), limits::stil_input_vectors,
                      "input vectors after one load; leave the primary inputs on their pins");
    previous = vector;
  }
  return by_pattern;
}

std::vector<cell_run> primary_inputs::finish(pattern_file& file, const place& where) {
  if (!enable_is_declared_) find_scan_enable();
  std::vector<std::uint32_t> moved;  // as indexes into inputs_
  for (std::uint32_t index = 0; into_chains_ && index < inputs_.size(); ++index) {
    const pin& each = pins_[inputs_[index]];
    // A two-way pin needs its channel anyway, and a cell cannot say when to leave it open.
    const bool is_two_way = (*signals_)[inputs_[index]].is_output;
    if (!each.serves_scan && !each.pulses && !is_two_way) moved.push_back(index);
  }
  std::uint32_t& primary_pins = file.conditions.primary_pins;
  for (std::size_t number = 0; number < pins_.size(); ++number) {
    const signal& each = (*signals_)[number];
    if ((each.is_input || each.is_output) && !pins_[number].serves_scan) ++primary_pins;
  }
  if (moved.empty() || captured_patterns_.empty() || captured_patterns_[0] == file.cubes.patterns())
    return {{file.cubes.cells(), 0}};
  primary_pins -= static_cast<std::uint32_t>(moved.size());

  std::vector<trit_string> additions = vectors_by_pattern(moved, file.cubes.patterns(), where);
  std::uint64_t added_cells = 0;
  for (const trit_string& addition : additions)
    added_cells = std::max(added_cells, addition.size());
  where.check_limit(file.cubes.cells() + added_cells, limits::cells, "cells");
  budget_->spend(added_cells * (additions.size() + work_budget::name_steps), where);
  std::vector<std::string> names;
  for (std::uint64_t cell = 0; cell < added_cells; ++cell) {
    const std::string& name = (*signals_)[inputs_[moved[cell % moved.size()]]].name;
    budget_->spend(name.size(), where);
    names.push_back(cell < moved.size() ? name
                                        : fmt::format("{}@{}", name, cell / moved.size() + 1));
  }
  std::vector<cell_run> runs = share_out(file.structure.chains, added_cells);
  extend_structure(file.structure, runs, names);
  file.cubes = extend_patterns(file.cubes, runs, std::move(additions), added_cells);
  if (file.replay) extend_replay(*file.replay, file.cubes, runs, moved);
  return runs;
}

}  // namespace scanfeed::stil
