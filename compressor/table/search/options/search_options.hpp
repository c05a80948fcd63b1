#pragma once

#include <algorithm>
#include <atomic>
#include <cstdint>
#include <functional>
#include <optional>

#include <array>
#include <string_view>
#include "compressor/base/limits.hpp"
#include "compressor/table/covering.hpp"

namespace scanfeed {

enum class search_method : std::uint8_t { nine_c, nine_c_huffman, ea, best };
inline constexpr std::array<std::string_view, 4> method_names{"9c", "9c-huffman", "ea", "best"};

/// What `best` minimises: the stream, the stream and the table image, or the test time.
enum class search_objective : std::uint8_t { stream, total, time };

/// The paper's evolutionary algorithm, with its published settings.
struct ea_options {
  unsigned population = 10;
  unsigned children = 5;
  unsigned crossover_percent = 30;
  unsigned mutation_percent = 30;
  unsigned inversion_percent = 10;
  std::uint64_t stall_generations = 500;  ///< stop after so many without a gain
  std::uint64_t max_solutions = 0;        ///< stop after so many legal solutions; 0 for never
  bool scalar_kernel = false;             ///< for benchmarks: the same result, more slowly
};

/// The largest table that may come out.
struct table_bounds {
  unsigned block_bits = limits::block_bits;
  unsigned entries = limits::entries;
  unsigned codeword_bits = limits::codeword_bits;
  /// Optional: whether a decoder for this K and L is small enough. False stays false as they grow.
  std::function<bool(unsigned block_bits, unsigned entries)> affordable;
};

/// What a table asks of a decoder.
struct table_size {
  unsigned block_bits = 1;
  unsigned entries = 1;
  unsigned codeword_bits = 1;  ///< of the longest

  /// The least size that holds both this and the table.
  table_size with(const code_table& table) const {
    return {std::max(block_bits, table.block_bits()), std::max(entries, table.size()),
            std::max(codeword_bits, table.longest_codeword())};
  }
};

/// What tables cost in silicon, and how much they may cost. Without `of_size` area plays no part.
struct area_rule {
  /// The area of the whole chip if it holds tables of this size. It must not fall as they grow.
  std::function<double(const table_size&)> of_size;
  /// Optional, where the area depends on what a table holds. `of_size` is then only a first guess.
  std::function<double(const block_code&)> of_code;
  std::optional<double> limit;
  /// What the chip's other tables need. One decoder loads them all, so it has the largest K, the
  /// largest L and the longest codeword among them and the new one.
  table_size held;
  /// `time` gives the smallest table that it finds within this share of the best time.
  double time_slack = 0;
};

/// The machine of docs/timing.md, as far as the `time` objective needs it.
struct link_speed {
  unsigned pins = 1;
  std::uint64_t tester_hz = 1;
  std::uint64_t decoder_hz = 1;
  std::uint64_t shift_hz = 1;
  unsigned decoder_width = 0;  ///< bits a decoder cycle; 0 for a whole token
  std::uint64_t buffer_bits = 256;
  std::uint64_t pause_cycles = 1;  ///< shift cycles between two patterns, on average
  /// Optional: the simulated tester cycles of a code, which then decide between the finalists.
  /// Called on the thread that started the search.
  std::function<std::uint64_t(const block_code&)> tester_cycles;
  bool buffer_grows = false;  ///< to twice what a block and a pin word need, if that is more
};

/// How a long search is watched and cut short.
struct search_control {
  /// Optional: the share of the work that is done. Called from one thread at a time.
  std::function<void(double)> progress;
  /// Optional: once true, the search ends soon with the best that it has.
  const std::atomic<bool>* stop = nullptr;

  bool stopped() const { return stop != nullptr && stop->load(std::memory_order_relaxed); }
};

struct search_options {
  search_method method = search_method::best;
  std::optional<unsigned> block_bits;  ///< unset: the method's default, or the choice of `best`
  std::optional<unsigned> entries;     ///< an upper bound, since unused vectors are dropped
  std::optional<framing> frame;
  search_objective objective = search_objective::total;
  bool reusable = false;  ///< keep the all-U vector
  unsigned effort = 5;    ///< 1 to 9: a budget of work, not of time
  std::uint64_t seed = 1;
  unsigned threads = 0;  ///< 0 for all cores; never changes the result
  /// Optional: `best` refines this code instead of searching afresh, and keeps its K and framing.
  /// It need not cover the set; if it does and keeps the bounds, the result is no worse.
  std::optional<block_code> start;
  ea_options ea;
  table_bounds bounds;
  area_rule area;
  bool wired = false;  ///< the table is built into the chip, so no image is sent
  link_speed link;
  search_control control;
};

}  // namespace scanfeed
