#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <set>

#include "compressor/patterns/pattern_file.hpp"
#include "compressor/readers/input/byte_input.hpp"
#include "compressor/readers/input/read_options.hpp"
#include "compressor/readers/stil/input_vectors.hpp"
#include "compressor/readers/stil/pause_counter.hpp"
#include "compressor/readers/stil/primary_inputs.hpp"
#include "compressor/readers/stil/replay_recorder.hpp"
#include "compressor/readers/stil/scan_loads.hpp"

namespace scanfeed::stil {

/// Makes a pattern file of what the interpreter does. Until the first scan load it cannot know
/// whether the test has any, so up to then it also takes each input vector as a pattern.
class test_recorder {
 public:
  /// Expected values so far. Rounds of a loop that make no pattern only add to these.
  enum counter { responses, unknown_responses, outputs, unknown_outputs, counters };
  /// A moment of the test, from which a loop repeats.
  struct bookmark {
    pause_counter::tally cycles;
    std::array<std::uint64_t, counters> values{};
    std::uint64_t replay_cycles = 0;
  };
  /// What the interpreter knows about a vector.
  struct vector_role {
    bool is_setup = false;
    bool in_shift_block = false;
    bool takes_scan_data = false;
  };

  test_recorder(const definitions& defined, const read_options& options, work_budget& budget);

  bookmark now() const { return {pauses_.totals(), values_, replay_ ? replay_->cycles() : 0}; }
  /// Grows with each pattern of either kind.
  std::uint64_t patterns_made() const { return patterns_made_; }
  /// Adds `times` what was counted since `before`. Throws input_error past limits::pause_cycles.
  void repeat_since(const bookmark& before, std::uint64_t times, const place& where);

  /// A signal gets the value at `offset` of an assignment.
  void set_signal(std::uint32_t number, const assignment& from, std::uint64_t offset,
                  const signal_state& state) {
    if (replay_ && (*signals_)[number].is_output) replay_->set_output(number, from, offset);
    if (!vectors_) return;
    if ((*signals_)[number].is_input) {
      vectors_->set_input(number, from, offset);
    } else {
      expected_outputs_.push_back(state.shape(number) == waveform::expects);
    }
  }
  /// A condition's values for outputs only mask them.
  void end_condition() {
    expected_outputs_.reset();
    if (replay_) replay_->forget_outputs();
  }
  void add_vector(const signal_state& state, vector_role role, const place& where);
  /// The test has clocked or measured what the chains hold.
  void note_use_of_load() { pass_.was_used = true; }

  /// Around a call that shifts scan data, with one add_shift() where it begins to.
  void begin_scan_call(const place& where);
  void add_shift(const signal_state& state, const place& where);
  void end_scan_call(const scan_streams& streams, const scan_declarations& declared,
                     const place& where);

  /// Calls `write` for each frame that is being kept.
  template <typename Write>
  void for_frames(const Write& write) {
    scan_frames_.for_each(write);
    if (vectors_) vectors_->frames().for_each(write);
  }
  /// After each statement of a Pattern block that is no Loop.
  void end_step(const statement& source, bool in_loop);
  /// Only the first warning about a topic is kept.
  void warn_once(std::string_view topic, const place& where, std::string_view text);

  /// The level that a signal has held in every shift, or else no digit.
  char shift_level(std::uint32_t number) const { return pins_.shift_level(number); }

  /// `framed_definitions` is the part of the frame before the Pattern blocks. `declared` may be
  /// null if the file mentions no scan. Throws input_error if the test has no pattern.
  pattern_file finish(const std::string& framed_definitions, const scan_declarations* declared,
                      const place& where);

 private:
  struct scan_call {
    std::uint64_t first_cycle = 0;
    std::optional<std::uint64_t> first_shift;
    std::optional<signal_state> shift_state;
  };
  /// The calls that shift each chain once. Mostly it is one call, but groups may take turns.
  struct chain_pass {
    std::set<std::size_t> chains;
    std::optional<std::uint64_t> unloaded_pattern;
    bool loads = false;
    bool expects = false;
    bool was_used = false;
  };

  bool has_loads() const { return loads_.patterns() > 0; }
  void add(counter which, std::uint64_t amount, std::uint64_t times, const place& where);
  void replay_vector(const signal_state& state, vector_role role, const place& where);
  bool loads_other_register(const scan_call& call, const scan_streams& streams,
                            const scan_declarations& declared) const;
  void add_pass(const scan_call& call, const scan_streams& streams,
                const scan_declarations& declared, const place& where);
  void begin_scan_test(const scan_call& call, const scan_declarations& declared);
  void add_responses(const scan_streams& streams, const place& where);
  void count_responses(const data_stream& stream, const scan_declarations& declared,
                       const place& where);
  void finish_scan_test(const std::string& framed_definitions, pattern_file& file,
                        const place& where);

  const definitions* defined_;
  const std::vector<signal>* signals_;
  read_options options_;
  work_budget* budget_;
  scan_loads loads_;
  primary_inputs pins_;
  pause_counter pauses_;
  std::optional<input_vectors> vectors_;
  frame_pair scan_frames_;
  /// Unasked, it is kept up to the first load, in case the shifts are written out as vectors.
  std::optional<replay_recorder> replay_;
  std::set<std::string, std::less<>> warned_topics_;
  std::vector<std::string> warnings_;

  std::array<std::uint64_t, counters> values_{};
  std::uint64_t patterns_made_ = 0;
  std::optional<std::uint64_t> vector_clock_hz_;
  std::optional<std::uint64_t> shift_clock_hz_;
  std::set<std::uint32_t> shift_clocks_;
  bit_string expected_outputs_;
  std::optional<scan_call> scan_call_;
  chain_pass pass_;
};

}  // namespace scanfeed::stil
