#include "compressor/readers/stil/interpreter.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "compressor/readers/input/text_input.hpp"

namespace scanfeed::stil {
namespace {

using kind = step::kind;

bool is_named_setup(std::string_view name) {
  return lower_case(name).find("setup") != std::string::npos;
}

char mapped(char symbol, std::string_view pairs) {
  for (std::size_t at = 0; at < pairs.size(); at += 2) {
    if (pairs[at] == symbol) return pairs[at + 1];
  }
  return symbol;
}

/// The call's own data, and for each `name = #` those of its caller that concern these signals.
std::vector<const assignment*> arguments_of(const step& call, const call_data* outer) {
  std::vector<const assignment*> arguments;
  std::set<std::uint32_t> passed_on;
  for (const assignment& each : call.assignments) {
    if (each.passes_on) {
      passed_on.insert(each.target->signals.begin(), each.target->signals.end());
    } else {
      arguments.push_back(&each);
    }
  }
  if (passed_on.empty()) return arguments;
  for (const assignment* each : outer->arguments()) {
    const std::vector<std::uint32_t>& members = each->target->signals;
    if (std::any_of(members.begin(), members.end(),
                    [&](std::uint32_t member) { return passed_on.contains(member); })) {
      arguments.push_back(each);
    }
  }
  return arguments;
}

}  // namespace

interpreter::interpreter(const std::vector<signal>& signals, test_recorder& recorder,
                         work_budget& budget)
    : signals_(&signals),
      recorder_(&recorder),
      budget_(&budget),
      state_{std::string(signals.size(), 'N'), &usual_waveforms_},
      fixed_(signals.size(), 0) {}

void interpreter::run_statement(const step& next, compiler& origin) {
  if (stopped_) return;
  compiler_ = &origin;
  run(next, {});
  recorder_->for_frames([&](frame_writer& frame) { frame.end_statement(*next.source); });
}

void interpreter::run_all(const std::vector<step>& steps, const context& around) {
  for (const step& each : steps) {
    if (!stopped_) run(each, around);
  }
}

void interpreter::run(const step& next, context around) {
  const place& where = next.source->where;
  budget_->spend(work_budget::statement_steps, where);
  where.check_limit(++around.depth, limits::stil_nesting, "nested calls and loops");
  compiler_->set_variables(next, variables_);
  switch (next.what) {
    case kind::loop:
      run_loop(next, around);
      return;
    case kind::shift:
      run_shift(next, around);
      break;
    case kind::call:
      run_call(next, around);
      break;
    case kind::vector:
      run_vector(next, around);
      break;
    case kind::condition:
    case kind::fixed:
      for (const assignment& each : next.assignments)
        assign(each, next.what == kind::fixed, around);
      recorder_->end_condition();
      break;
    case kind::table:
      state_.table = next.table;
      break;
    case kind::stop:
      stopped_ = true;
      break;
    case kind::measure:
      recorder_->note_use_of_load();
      break;
    case kind::nothing:
      break;
  }
  if (around.data == nullptr) recorder_->end_step(*next.source, around.in_loop);
}

void interpreter::run_vector(const step& vector, const context& around) {
  const place& where = vector.source->where;
  bool takes_scan_data = vector.takes_data && (around.in_shift || around.shifts_without_block);
  for (const assignment& each : vector.assignments) assign(each, false, around);
  if (takes_scan_data) recorder_->add_shift(state_, where);
  // A first or last shift may stand outside the Shift block.
  for (const assignment& each : vector.assignments) {
    for (const std::uint32_t parameter : each.parameters) {
      const data_stream& stream = around.data->of_parameter(parameter);
      if (stream.taken_per_shift != 0 && (*signals_)[stream.signal].is_input) {
        takes_scan_data = true;
      }
    }
  }
  recorder_->add_vector(state_, {around.is_setup, around.in_shift, takes_scan_data}, where);
}

void interpreter::set_signal(const assignment& target, std::size_t position, const assignment& from,
                             std::uint64_t offset) {
  const std::uint32_t number = target.target->signals[position];
  if (fixed_[number] != 0) return;
  if (target.joins && (*signals_)[number].is_input && state_.shape(number) != waveform::off) return;
  const char symbol = from.values[offset];
  state_.symbols[number] = target.maps.empty() ? symbol : mapped(symbol, target.maps[position]);
  recorder_->set_signal(number, from, offset, state_);
}

void interpreter::assign(const assignment& values, bool fix, const context& around) {
  const std::vector<std::uint32_t>& members = values.target->signals;
  budget_->spend(members.size() + 1, values.source->where);
  auto parameter = values.parameters.begin();
  for (std::size_t position = 0; position < members.size(); ++position) {
    const std::uint32_t number = members[position];
    const char symbol = values.values[position];
    if (fix) fixed_[number] = 0;
    if (parameter == values.parameters.end() || (symbol != '#' && symbol != '%')) {
      set_signal(values, position, values, position);
    } else if (data_stream& stream = around.data->of_parameter(*parameter++); symbol == '%') {
      if (stream.size > 0) set_signal(values, position, *stream.argument, stream.offset(0));
    } else {
      if (stream.table == nullptr) stream.pad_symbol = state_.symbols[number];
      if (stream.table == nullptr || around.in_shift) stream.table = state_.table;
      const std::uint64_t slot = stream.taken++;
      // Scan data leave the state alone: it is what pads the next load.
      if (stream.taken_per_shift == 0 && slot < stream.size) {
        set_signal(values, position, *stream.argument, stream.offset(slot));
      }
    }
    if (fix) fixed_[number] = 1;
  }
}

void interpreter::run_loop(const step& loop, context around) {
  around.in_loop = true;
  const place& where = loop.source->where;
  const std::uint64_t count =
      loop.counts_late ? compiler_->loop_count(*loop.source, variables_) : loop.count;
  for (std::uint64_t round = 1; round <= count && !stopped_; ++round) {
    budget_->spend(work_budget::statement_steps, where);
    const test_recorder::bookmark before = recorder_->now();
    const std::uint64_t patterns_before = recorder_->patterns_made();
    const variable_values variables_before = variables_;
    run_all(loop.body, around);
    // From the second round on, each starts in the state that the one before it started in.
    const bool takes_data = loop.takes_data && !around.in_shift;
    if (round == 1 || round == count || takes_data || stopped_ || variables_ != variables_before ||
        recorder_->patterns_made() != patterns_before) {
      continue;
    }
    const std::uint64_t left = count - round;
    recorder_->repeat_since(before, left, where);
    if (around.data == nullptr) {
      recorder_->for_frames([&](frame_writer& frame) { frame.add_rounds(*loop.source, left); });
    }
    break;
  }
}

void interpreter::run_shift(const step& shift, context around) {
  const std::uint64_t rounds = around.data->rounds(shift.count);
  if (rounds == 0) return;
  around.in_shift = true;
  const test_recorder::bookmark before = recorder_->now();
  run_all(shift.body, around);
  recorder_->repeat_since(before, rounds - 1, shift.source->where);
}

void interpreter::run_call(const step& call, const context& around) {
  const routine& callee = *call.callee;
  const place& where = call.source->where;
  std::uint64_t steps = signals_->size() + callee.shifts + 8 * callee.parameters.size();
  for (const assignment& each : call.assignments) steps += 32 * each.target->signals.size();
  if (around.data != nullptr) steps += around.data->streams().size();
  budget_->spend(work_budget::name_steps + steps + callee.name.size(), where);

  call_data data(callee, arguments_of(call, around.data));
  for (const data_stream& stream : data.streams()) {
    if (stream.unused == 0 || !(*signals_)[stream.signal].is_input) continue;
    recorder_->warn_once(
        "unused", where,
        fmt::format("{} takes no '#' for {} of the values that {} is given; as the standard says, "
                    "they are ignored",
                    excerpt(callee.name), stream.unused, excerpt((*signals_)[stream.signal].name)));
  }
  const bool may_shift =
      std::any_of(data.streams().begin(), data.streams().end(), [](const data_stream& stream) {
        return stream.size > 1 || (stream.size > 0 && stream.taken_per_shift > 0);
      });
  const scan_streams scan =
      may_shift ? scan_streams(data, compiler_->scan(), *signals_) : scan_streams();
  const bool sets_up =
      call.assignments.empty() &&
      (is_named_setup(callee.name) || (!callee.is_procedure && recorder_->patterns_made() == 0));

  const signal_state state_before = callee.is_procedure ? state_ : signal_state();
  std::string fixed_before = fixed_;
  if (!scan.empty()) recorder_->begin_scan_call(where);
  run_all(callee.body, {.data = &data,
                        .shifts_without_block = !scan.empty() && callee.shifts == 0,
                        .is_setup = around.is_setup || sets_up,
                        .depth = around.depth});
  if (!scan.empty()) recorder_->end_scan_call(scan, compiler_->scan(), where);
  // A macro is part of its caller, while a procedure leaves the caller's state as it found it.
  if (callee.is_procedure) state_ = state_before;
  fixed_ = std::move(fixed_before);
}

}  // namespace scanfeed::stil
