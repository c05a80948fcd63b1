#pragma once

#include <cstdint>
#include <limits>
#include <span>
#include <string>
#include <vector>

#include "compressor/patterns/trit_string.hpp"

/// What a tester does around the scan loads, in a form that can be played on a circuit.
namespace scanfeed {

namespace limits {
/// The memory that a test_replay may take: two bits a value, and 32 bytes a cycle.
inline constexpr std::uint64_t replay_bytes = std::uint64_t{1} << 31;
}  // namespace limits

/// In place of the number of an input, an output or a cell.
inline constexpr std::uint32_t no_index = std::numeric_limits<std::uint32_t>::max();

struct replay_input {
  std::string name;  ///< as the file spells it, without quotes; empty if it names none
  /// '0' or '1' for a clock or a reset, which is an input that pulses somewhere. Otherwise 'X'.
  char off_state = 'X';

  bool operator==(const replay_input&) const = default;
};

/// The pins of the chain with the same number in scan_structure::chains.
struct replay_chain {
  std::uint32_t scan_in = no_index;   ///< among the inputs
  std::uint32_t scan_out = no_index;  ///< among the outputs, if the file tells
  bool inverts = false;               ///< the file says that values come out inverted

  bool operator==(const replay_chain&) const = default;
};

struct input_edge {
  std::uint32_t input = 0;
  bool level = false;

  // NOLINTNEXTLINE(modernize-use-nullptr): Clang 14 takes the 0 of a comparison for a pointer
  auto operator<=>(const input_edge&) const = default;
};

/// What happens at one time within a cycle: first the strobes, then all the edges at once.
struct cycle_moment {
  /// For files that name no clock: one pulse of every clock, with scan enable off or on.
  enum class clocking : std::uint8_t { none, capture, shift };

  /// The outputs to which the file gives an expected value here, even if that value is X.
  std::vector<std::uint32_t> strobes;
  std::vector<input_edge> edges;
  clocking all_clocks = clocking::none;

  // NOLINTNEXTLINE(modernize-use-nullptr): Clang 14 takes the 0 of a comparison for a pointer
  auto operator<=>(const cycle_moment&) const = default;
};

/// When a cycle's events happen in the source, in femtoseconds from the cycle's start.
struct cycle_times {
  std::uint64_t period_fs = 0;            ///< 0 where the source gives no times
  std::vector<std::uint64_t> moments_fs;  ///< one for each moment
  std::vector<std::uint64_t> inputs_fs;   ///< when each input is forced; empty if all are at 0

  // NOLINTNEXTLINE(modernize-use-nullptr): Clang 14 takes the 0 of a comparison for a pointer
  auto operator<=>(const cycle_times&) const = default;
};

/// What many cycles have in common. Patterns whose cycles have equal shapes differ only in values.
struct cycle_shape {
  enum class kind : std::uint8_t {
    setup,    ///< one cycle of set-up, or one that a load has around its shifts
    capture,  ///< one cycle of launch or capture
    load,     ///< all shifts of the next pattern's load; the moments are those of one shift
    unload,   ///< all shifts of a pass of the chains that loads no pattern
  };

  kind what = kind::capture;
  /// In the order of their times, all after the inputs are forced. A pulse is two edges.
  std::vector<cycle_moment> moments;
  /// Empty, or for each input the cell of the last loaded pattern that gives its value, or
  /// no_index. That is so for FAN and ATALANTA files, for STIL without scan, and with
  /// --primary-inputs chain.
  std::vector<std::uint32_t> input_cells;
  cycle_times times;  ///< a load and an unload have none

  bool strobes() const;
  // NOLINTNEXTLINE(modernize-use-nullptr): Clang 14 takes the 0 of a comparison for a pointer
  auto operator<=>(const cycle_shape&) const = default;
};

struct replay_cycle {
  std::uint32_t shape = 0;  ///< among test_replay::shapes
  char scan_in = 'X';       ///< the bit that enters the chain under clocking::shift
  std::uint64_t repeats = 1;
  /// Where its values start in test_replay::forced, one for each input. An input that pulses has
  /// its off state there. One that is not driven, a scan input during a load, and one that comes
  /// from a cell have X.
  std::uint64_t first_input = 0;
  /// Where its values start in expected_values::outputs, one for each output, if its shape strobes.
  std::uint64_t first_output = 0;

  bool operator==(const replay_cycle&) const = default;
};

/// What the tester expects. X is no expectation.
struct expected_values {
  trit_string outputs;  ///< see replay_cycle::first_output
  /// For pattern after pattern, a value for each cell: what the first load or unload after the
  /// pattern shifts out. Order and polarity are those of the cubes, so a cell that has kept its
  /// value has the one that was loaded. At the scan output, replay_chain::inverts applies.
  trit_string cells;

  bool operator==(const expected_values&) const = default;
};

/// A test of T patterns has T + 1 pauses, as in scan_protocol. Every pause but the last ends with
/// one cycle of kind `load`. A bidirectional pin is both an input and an output.
struct test_replay {
  std::vector<replay_input> inputs;
  std::vector<std::string> outputs;
  std::vector<replay_chain> chains;  ///< empty where the file declares no chains
  /// Empty, or a one for each cell that stands for a primary input and is no flip-flop.
  bit_string cell_is_input;

  std::vector<cycle_shape> shapes;  ///< all different
  std::vector<replay_cycle> cycles;
  std::vector<std::uint64_t> pause_ends;  ///< for each pause, the first cycle after it
  trit_string forced;                     ///< see replay_cycle::first_input
  expected_values expected;

  /// Pause 0 comes before the first pattern, and pause p + 1 applies pattern p.
  std::span<const replay_cycle> pause(std::uint64_t index) const {
    const std::uint64_t first = index == 0 ? 0 : pause_ends[index - 1];
    return std::span(cycles).subspan(first, pause_ends[index] - first);
  }
  /// The cycle that stands for the shifts of a pattern, with the values that are held meanwhile.
  const replay_cycle& load(std::uint64_t pattern) const { return pause(pattern).back(); }
  const cycle_shape& shape_of(const replay_cycle& cycle) const { return shapes[cycle.shape]; }
  /// '0', '1' or 'X'. The shape's input_cells come first.
  char forced_value(const replay_cycle& cycle, std::uint32_t input) const {
    return forced[cycle.first_input + input];
  }
  /// '0', '1' or 'X', for a cycle whose shape strobes.
  char expected_value(const replay_cycle& cycle, std::uint32_t output) const {
    return expected.outputs[cycle.first_output + output];
  }
  /// What counts against limits::replay_bytes.
  std::uint64_t bytes() const;

  bool operator==(const test_replay&) const = default;
};

}  // namespace scanfeed
