#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <vector>

#include "compressor/patterns/replay_builder.hpp"
#include "compressor/readers/stil/scan_loads.hpp"
#include "compressor/readers/stil/signal_state.hpp"

namespace scanfeed::stil {

/// Writes down every cycle of a test as a test_replay. All the shifts of a call become one cycle.
/// Whatever adds throws input_error past limits::replay_bytes.
class replay_recorder {
 public:
  using kind = cycle_shape::kind;

  replay_recorder(const std::vector<signal>& signals, work_budget& budget);

  /// An output gets the value at `offset` of an assignment.
  void set_output(std::uint32_t number, const assignment& from, std::uint64_t offset);
  /// The values that set_output() was given belong to no vector.
  void forget_outputs() { origins_.clear(); }

  /// The expected values become holes of the `templates`.
  void add_vector(const signal_state& state, kind what, std::span<frame_writer* const> templates,
                  const place& where);
  /// The last vector is a pattern of a test without scan.
  void mark_input_vector() { input_vectors_.push_back(replay_.cycles.size() - 1); }
  /// A vector that shifts the chains, within a Shift block or not.
  void add_shift(const signal_state& state, bool in_block, const place& where);
  /// Ends a call that shifted. As set-up, it lasted `shifts` cycles.
  void end_pass(kind what, std::uint64_t shifts, const scan_streams& streams, const place& where);
  /// Ends a call that shifted further chains of the last pass, which is now of this kind.
  void continue_pass(kind what, const scan_streams& streams, const place& where);
  /// The last load was only the filler of an unload.
  void drop_last_load(const place& where);

  std::uint64_t cycles() const { return replay_.cycles.size(); }
  /// Adds the cycles from `first` on so many more times.
  void repeat_since(std::uint64_t first, std::uint64_t times, const place& where);

  /// The expected values of the pattern that `pattern` counts from 0, as one chain shifts them out.
  void add_unload(std::uint64_t pattern, const scan_loads& loads, std::size_t chain,
                  const data_stream& stream, frame_writer* stil_template, const place& where);

  /// As it stands, without pauses.
  const test_replay& vectors() const { return replay_; }
  /// For a test with scan loads, and for one without.
  test_replay finish(const scan_loads& loads);
  test_replay finish_without_scan(std::uint64_t cells);

 private:
  struct output_origin {
    std::uint32_t output;
    const assignment* from;
    std::uint64_t offset;
  };

  std::string rest_levels(const signal_state& state);
  /// By their times in seconds.
  std::map<double, cycle_moment> moments_of(const signal_state& state,
                                            const std::vector<std::uint32_t>& strobes) const;
  cycle_times times_of(const signal_state& state,
                       const std::map<double, cycle_moment>& moments) const;
  char expected_level(const signal_state& state, std::uint32_t output) const;
  void add_expected(const signal_state& state, const std::vector<std::uint32_t>& strobes,
                    std::span<frame_writer* const> templates);
  std::uint32_t number_of(const cycle_shape& shape, const place& where);
  void check_size(std::uint64_t more_bytes, const place& where) const;

  const std::vector<signal>* signals_;
  work_budget* budget_;
  std::vector<std::uint32_t> inputs_;
  std::vector<std::uint32_t> outputs_;
  std::vector<std::uint32_t> input_of_signal_;
  std::vector<std::uint32_t> output_of_signal_;

  test_replay replay_;
  shape_numbers shapes_;
  std::uint64_t shape_bytes_ = 0;
  std::vector<output_origin> origins_;
  std::vector<std::uint64_t> input_vectors_;

  /// The shifts of the running call.
  struct chain_pass {
    std::uint64_t cycle = 0;
    bool in_block = false;
    std::string levels;
    std::string last_levels;
    std::vector<cycle_moment> moments;
  };
  std::optional<chain_pass> pass_;
  std::uint64_t last_pass_ = 0;
};

}  // namespace scanfeed::stil
