#include "compressor/readers/stil/test_recorder.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "compressor/base/limits.hpp"
#include "compressor/readers/input/text_input.hpp"
#include "compressor/readers/stil/unrolled_scan.hpp"

namespace scanfeed::stil {
namespace {

using cycle_kind = cycle_shape::kind;

bool clocks_or_measures(const signal_state& state) {
  for (std::uint32_t number = 0; number < state.symbols.size(); ++number) {
    const waveform shape = state.shape(number);
    if (is_pulse(shape) || shape == waveform::expects) return true;
  }
  return false;
}

}  // namespace

test_recorder::test_recorder(const definitions& defined, const read_options& options,
                             work_budget& budget)
    : defined_(&defined),
      signals_(&defined.signals()),
      options_(options),
      budget_(&budget),
      loads_(defined.signals(), budget),
      pins_(defined.signals(), options.primary_inputs_in_chain, budget),
      vectors_(std::in_place, defined.signals(), options, budget),
      scan_frames_(options) {
  if (options.keep_replay || defined.mentions_scan()) replay_.emplace(defined.signals(), budget);
}

void test_recorder::add(counter which, std::uint64_t amount, std::uint64_t times,
                        const place& where) {
  add_counted(values_[which], amount, times, limits::pause_cycles << 20, "expected values", where);
}

void test_recorder::warn_once(std::string_view topic, const place& where, std::string_view text) {
  if (warned_topics_.emplace(topic).second) warnings_.push_back(where.message(text));
}

void test_recorder::repeat_since(const bookmark& before, std::uint64_t times, const place& where) {
  pauses_.repeat_since(before.cycles, times, where);
  for (unsigned which = 0; which < counters; ++which) {
    add(static_cast<counter>(which), values_[which] - before.values[which], times, where);
  }
  if (!replay_) return;
  constexpr std::uint64_t most_unasked_cycles = 1 << 20;
  const std::uint64_t cycles =
      replay_->cycles() - std::min(before.replay_cycles, replay_->cycles());
  if (!options_.keep_replay && cycles > 1 && times > most_unasked_cycles / cycles) {
    replay_.reset();
  } else {
    replay_->repeat_since(before.replay_cycles, times, where);
  }
}

void test_recorder::replay_vector(const signal_state& state, vector_role role, const place& where) {
  if (scan_call_ && (role.in_shift_block || role.takes_scan_data)) {
    replay_->add_shift(state, role.in_shift_block, where);
    return;
  }
  std::vector<frame_writer*> templates = {scan_frames_.stil_template()};
  if (vectors_) templates.push_back(vectors_->frames().stil_template());
  std::erase(templates, nullptr);
  const bool captures =
      !role.is_setup && !role.in_shift_block && !scan_call_ && (pass_.loads || !has_loads());
  replay_->add_vector(state, captures ? cycle_kind::capture : cycle_kind::setup, templates, where);
}

void test_recorder::add_vector(const signal_state& state, vector_role role, const place& where) {
  const bool is_test = !role.is_setup && !role.in_shift_block && !scan_call_;
  const bool shifts = scan_call_ && (role.in_shift_block || role.takes_scan_data);
  pauses_.add_cycle(pass_.loads && is_test, shifts ? 0 : state.table->period_s(), where);
  if (replay_) replay_vector(state, role, where);
  if (pass_.loads && is_test) pins_.watch_capture(state, loads_.patterns() - 1, where);
  if (!scan_call_ && !pass_.was_used) {
    budget_->spend(signals_->size(), where);
    pass_.was_used = clocks_or_measures(state);
  }
  if (!vectors_) return;
  if (is_test) {
    add(outputs, expected_outputs_.size(), 1, where);
    add(unknown_outputs, expected_outputs_.size() - expected_outputs_.count_ones(), 1, where);
    if (vectors_->add(state, where)) {
      if (patterns_made_++ == 0) vector_clock_hz_ = state.table->clock_hz();
      if (replay_) replay_->mark_input_vector();
    }
  }
  vectors_->forget_inputs();
  expected_outputs_.reset();
  // A long loop before the first load must not be written out just in case no load follows.
  if (defined_->mentions_scan() && vectors_->outgrows(budget_->bytes())) {
    vectors_.reset();
    if (!options_.keep_replay) replay_.reset();
  }
}

void test_recorder::begin_scan_call(const place& where) {
  if (scan_call_) where.fail("a scan load or unload within another is not supported");
  scan_call_ = {.first_cycle = pauses_.totals().cycles};
}

void test_recorder::add_shift(const signal_state& state, const place& where) {
  if (!scan_call_ || scan_call_->first_shift) return;
  budget_->spend(signals_->size(), where);
  scan_call_->first_shift = pauses_.totals().cycles;
  scan_call_->shift_state = state;
}

/// Masks and controls of a compressor are often loaded through a scan input, but they have a
/// length of their own, and a group or a clock of their own, and are never shifted out.
bool test_recorder::loads_other_register(const scan_call& call, const scan_streams& streams,
                                         const scan_declarations& declared) const {
  if (!streams.loads || streams.can_unload) return false;
  const std::set<std::uint32_t>& clocks = has_loads() ? shift_clocks_ : declared.clocks;
  const bool other_clock = call.shift_state && !clocks.empty() &&
                           std::none_of(clocks.begin(), clocks.end(), [&](std::uint32_t clock) {
                             return is_pulse(call.shift_state->shape(clock));
                           });
  return std::all_of(streams.inputs.begin(), streams.inputs.end(), [&](const auto& input) {
    const auto [number, stream] = input;
    if (stream->size == 0) return true;
    const auto found = declared.input_lengths.find(number);
    const std::uint64_t length = loads_.length_behind(number).value_or(
        found == declared.input_lengths.end() ? 0 : found->second);
    return length != 0 && stream->size != length &&
           (other_clock || stream->argument->target->data_length == stream->size);
  });
}

void test_recorder::end_scan_call(const scan_streams& streams, const scan_declarations& declared,
                                  const place& where) {
  const scan_call call = std::exchange(scan_call_, std::nullopt).value_or(scan_call{});
  if (loads_other_register(call, streams, declared)) {
    warn_once("register", where,
              "this call loads a register that is no scan chain, such as the mask of a "
              "compressor. Its cycles count as set-up, and its bits are not compressed");
  } else {
    if (call.shift_state) pins_.watch_shift(*call.shift_state, where);
    for (const data_stream* output : streams.outputs) count_responses(*output, declared, where);
    if (streams.loads) loads_.settle_chains(streams, declared, where);
    if (streams.loads || has_loads()) {
      add_pass(call, streams, declared, where);
      return;
    }
  }
  const std::uint64_t now = pauses_.totals().cycles;
  if (replay_) {
    replay_->end_pass(cycle_kind::setup, now - call.first_shift.value_or(now), streams, where);
  }
}

void test_recorder::add_pass(const scan_call& call, const scan_streams& streams,
                             const scan_declarations& declared, const place& where) {
  loads_.pair_scan_outputs(streams, declared);
  const std::set<std::size_t> chains = loads_.chains_of(streams);
  budget_->spend(work_budget::statement_steps * chains.size(), where);
  std::uint64_t shifts = chains.empty() ? loads_.longest_chain() : 0;
  bool continues = !pass_.was_used && !pass_.chains.empty() && !chains.empty();
  for (const std::size_t chain : chains) {
    shifts = std::max(shifts, loads_.chains()[chain].length);
    continues = continues && !pass_.chains.contains(chain);
  }
  const std::uint64_t now = pauses_.totals().cycles;
  const bool is_whole = now - call.first_cycle >= shifts;
  if (!continues || !is_whole) {
    continues = false;
    const bool follows_load = pass_.loads;
    pass_ = {};
    if (follows_load) pass_.unloaded_pattern = loads_.patterns() - 1;
  }
  if (is_whole) add_responses(streams, where);
  if (streams.loads) loads_.add(streams, pass_.loads, where, scan_frames_);
  if (streams.loads && !is_whole) {
    where.fail(
        fmt::format("this load takes {} cycles, but its longest chain has {} cells; loading "
                    "only the shorter chains is not supported",
                    now - call.first_cycle, shifts));
  }
  if (replay_ && continues) {
    const bool loads = pass_.loads || streams.loads;
    replay_->continue_pass(loads ? cycle_kind::load : cycle_kind::unload, streams, where);
  } else if (replay_) {
    const cycle_kind unloading = is_whole ? cycle_kind::unload : cycle_kind::setup;
    replay_->end_pass(streams.loads ? cycle_kind::load : unloading,
                      now - call.first_shift.value_or(now), streams, where);
  }
  if (!is_whole) return;
  pass_.chains.insert(chains.begin(), chains.end());
  if (call.shift_state) {
    for (std::uint32_t number = 0; number < signals_->size(); ++number) {
      if (is_pulse(call.shift_state->shape(number))) shift_clocks_.insert(number);
    }
  }
  if (!streams.loads || pass_.loads) {
    pauses_.add_shifts(shifts);
    if (!continues) pauses_.add_unload();
    return;
  }
  if (loads_.patterns() == 1) begin_scan_test(call, declared);
  pass_.loads = true;
  ++patterns_made_;
  if (continues) pauses_.drop_unload();
  // The load proper is as many cycles as its longest chain. The others belong to the pauses.
  pauses_.add_load(std::min(call.first_shift.value_or(call.first_cycle), now - shifts), shifts,
                   where);
}

void test_recorder::begin_scan_test(const scan_call& call, const scan_declarations& declared) {
  vectors_.reset();
  if (!options_.keep_replay) replay_.reset();
  pins_.add_declared(declared);
  for (const scan_chain& chain : loads_.chains()) pins_.add_scan_signal(chain.scan_in);
  if (!call.shift_state) return;
  shift_clock_hz_ = call.shift_state->table->clock_hz();
  if (shift_clock_hz_) pauses_.set_shift_period(call.shift_state->table->period_s());
}

void test_recorder::add_responses(const scan_streams& streams, const place& where) {
  pass_.expects = pass_.expects || !streams.outputs.empty();
  if (!options_.keep_replay || !replay_ || !pass_.unloaded_pattern) return;
  for (const data_stream* output : streams.outputs) {
    const std::optional<std::size_t> chain = loads_.chain_of_output(output->signal);
    if (!chain) {
      warn_once("output", where,
                fmt::format("no chain is known to end in {}, so its expected values are not "
                            "checked; name it as the ScanOut of a ScanChain",
                            excerpt((*signals_)[output->signal].name)));
    } else if (output->table != nullptr) {
      replay_->add_unload(*pass_.unloaded_pattern, loads_, *chain, *output,
                          scan_frames_.stil_template(), where);
    }
  }
}

void test_recorder::count_responses(const data_stream& stream, const scan_declarations& declared,
                                    const place& where) {
  pins_.add_scan_signal(stream.signal);
  if (stream.table == nullptr) return;
  std::string scratch;
  std::string_view values = stream.values(scratch);
  budget_->spend(values.size(), where);
  const auto chain = declared.output_lengths.find(stream.signal);
  if (chain != declared.output_lengths.end() && chain->second != 0) {
    values = values.substr(0, chain->second);
  }
  trit_string expected;
  const std::size_t stop = stream.table->of(stream.signal).responses().append(values, expected);
  if (stop < values.size()) {
    stream.argument->source->where.fail(fmt::format("{} has no waveform for {}",
                                                    excerpt((*signals_)[stream.signal].name),
                                                    excerpt(values.substr(stop, 1))));
  }
  add(responses, values.size(), 1, where);
  add(unknown_responses, values.size() - expected.care.count_ones(), 1, where);
}

void test_recorder::end_step(const statement& source, bool in_loop) {
  for_frames([&](frame_writer& frame) { frame.end_step(source, in_loop); });
  if (vectors_) vectors_->forget_origins();
  if (replay_) replay_->forget_outputs();
}

void test_recorder::finish_scan_test(const std::string& framed_definitions, pattern_file& file,
                                     const place& where) {
  // A last unload must shift something in. Where nothing uses that, it is no pattern.
  const bool has_filler = pass_.loads && pass_.expects && !pass_.was_used && loads_.patterns() > 1;
  if (has_filler) loads_.drop_last();
  if (has_filler && replay_) replay_->drop_last_load(where);
  file.conditions = {.protocol = pauses_.finish(has_filler, where),
                     .clock_hz = shift_clock_hz_,
                     .response_bits = values_[responses],
                     .unknown_response_bits = values_[unknown_responses]};
  if (replay_) file.replay = replay_->finish(loads_);
  loads_.finish(file, where);
  scan_frames_.finish({pins_.finish(file, where), has_filler}, framed_definitions, file);
}

pattern_file test_recorder::finish(const std::string& framed_definitions,
                                   const scan_declarations* declared, const place& where) {
  pattern_file file{
      .name = *where.file, .format = "stil", .source_cycles = pauses_.totals().cycles};
  const bool declares_chains = declared != nullptr && !declared->chains.empty();
  if (has_loads()) {
    finish_scan_test(framed_definitions, file, where);
  } else if (declares_chains && replay_ &&
             roll_up_shifts(replay_->vectors(), *signals_, *declared, *budget_, file, where)) {
    if (options_.primary_inputs_in_chain) {
      where.fail("--primary-inputs chain needs scan loads that are calls, not single vectors");
    }
    file.conditions.clock_hz = vector_clock_hz_;
    if (!options_.keep_replay) file.replay.reset();
  } else if (vectors_ && patterns_made_ > 0) {
    if (declares_chains) {
      warn_once("vectors", where,
                "the file declares scan chains, but neither a call nor a run of vectors loads "
                "them whole, so each vector is taken as a pattern");
    }
    file.conditions = {.clock_hz = vector_clock_hz_,
                       .response_bits = values_[outputs],
                       .unknown_response_bits = values_[unknown_outputs]};
    vectors_->finish(file);
    if (options_.keep_replay && replay_) {
      file.replay = replay_->finish_without_scan(file.cubes.cells());
    }
    vectors_->frames().finish({{{file.cubes.cells(), 0}}}, framed_definitions, file);
  } else {
    throw input_error(file.name,
                      vectors_ ? "holds no patterns: it has no scan load and no vector that sets "
                                 "the inputs, set-up aside"
                               : "declares scan but loads no chain, and its loops are too long to "
                                 "take each vector as a pattern");
  }
  file.warnings = std::move(warnings_);
  return file;
}

}  // namespace scanfeed::stil
