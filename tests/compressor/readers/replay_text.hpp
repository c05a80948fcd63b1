#pragma once

#include <array>

#include "compressor/writers/updated_stil.hpp"
#include "tests/support/files.hpp"
#include "tests/support/reading.hpp"

namespace scanfeed::testing {

/// A cycle as "kind inputs moments". A lower-case letter among the inputs is a cell, from a on.
inline std::string cycle_text(const test_replay& replay, const replay_cycle& cycle) {
  const cycle_shape& shape = replay.shape_of(cycle);
  std::string text = std::array{"setup ", "capture ", "load ", "unload "}[int(shape.what)];
  for (std::uint32_t input = 0; input < replay.inputs.size(); ++input) {
    const bool from_cell = !shape.input_cells.empty() && shape.input_cells[input] != no_index;
    text += from_cell ? char('a' + shape.input_cells[input]) : replay.forced_value(cycle, input);
  }
  for (const cycle_moment& moment : shape.moments) {
    for (const std::uint32_t output : moment.strobes) {
      text += " " + replay.outputs[output] + "=" + replay.expected_value(cycle, output);
    }
    for (const input_edge& edge : moment.edges) {
      text += " " + replay.inputs[edge.input].name + (edge.level ? "+" : "-");
    }
    if (moment.all_clocks == cycle_moment::clocking::capture) text += " clocks";
    if (moment.all_clocks == cycle_moment::clocking::shift) (text += " shift") += cycle.scan_in;
  }
  return cycle.repeats == 1 ? text : text + " *" + std::to_string(cycle.repeats);
}

inline rows played(const test_replay& replay) {
  rows cycles;
  for (const replay_cycle& cycle : replay.cycles) cycles.push_back(cycle_text(replay, cycle));
  return cycles;
}

inline test_replay replay_of(std::string_view text, read_options options = {}) {
  options.keep_replay = true;
  return read_bytes(text, options).replay.value();
}

inline std::string updated(const pattern_file& file, const rows& loads,
                           const expected_values& expected) {
  const scratch_folder folder;
  output_file out(folder / "out");
  write_updated_stil(file, test_set::parse(loads), expected, out);
  out.commit();
  return file_bytes(folder / "out");
}

}  // namespace scanfeed::testing
