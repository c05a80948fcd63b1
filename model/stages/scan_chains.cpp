#include "model/stages/scan_chains.hpp"

#include <algorithm>
#include <utility>

#include "model/compactor/compactor_shape.hpp"

namespace scanfeed {

scan_chains::scan_chains(const sc_core::sc_module_name& name, const chip_config& config,
                         probe* watcher)
    : sc_module(name),
      config_(config),
      watcher_(watcher),
      shift_clock_(config.shift_hz),
      tester_clock_(config.tester_hz),
      to_tester_(config.shift_hz, config.tester_hz),
      from_tester_(config.tester_hz, config.shift_hz),
      response_cycles_(compactor_shape(config).response_cycles()) {}

void scan_chains::end_of_elaboration() {
  for (int i = 0; i < sources.size(); ++i) sources_.push_back(sources[i]);
  has_circuit_ = circuit.size() > 0;
}

void scan_chains::reset(const sc_core::sc_time& start) {
  shift_clock_.start_at(start);
  tester_clock_.start_at(start);
  responses_leave_.clear();
  cells_.reset();
  slices_in_ = 0;
  loads_ = edge_ = response_sent_ = 0;
  begun_ = false;
  cycles_ = {};
  end_time_.reset();
  finished_event_.cancel();
}

[[gnu::flatten]] bool scan_chains::advance() {
  if (!std::exchange(begun_, true)) pause(false);
  while (load_slice()) {
    if (++slices_in_ == config_.slices) finish_load();
  }
  return true;
}

bool scan_chains::load_slice() {
  provenance slowest;
  for (slice_source_if* source : sources_) {
    const provenance* slice = source->next_slice();
    if (slice == nullptr) return false;
    slowest = {std::max(slowest.table_loaded, slice->table_loaded),
               std::max(slowest.supplied, slice->supplied), std::max(slowest.ready, slice->ready)};
  }
  idle_until(slowest.table_loaded, cycles_.table_load);
  idle_until(slowest.supplied, cycles_.waiting_for_pins);
  idle_until(slowest.ready, cycles_.waiting_for_decoder);
  shift(loads_ > 0);
  for (slice_source_if* source : sources_) source->shift_into(cells_, edge_);
  if (watcher_ != nullptr) watcher_->shifted(edge_, cells_);
  return true;
}

void scan_chains::idle_until(edge first_free, std::uint64_t& cause) {
  if (first_free <= edge_ + 1) return;
  cause += first_free - 1 - edge_;
  edge_ = first_free - 1;
}

void scan_chains::shift(bool carries_response) {
  if (carries_response && response_cycles_ > 0) {
    idle_until(from_tester_.after(response_sent_), cycles_.waiting_for_scan_out);
    response_sent_ = to_tester_.at_or_after(edge_ + 1) + response_cycles_ - 1;
  }
  ++edge_;
  ++cycles_.shifting;
  if (has_circuit_) responses_leave_.push_back(to_tester_.at_or_after(edge_));
}

void scan_chains::end_pass(const bit_string* load) {
  if (!has_circuit_) return;
  circuit->passed({load, responses_leave_, edge_});
  responses_leave_.clear();
}

void scan_chains::finish_load() {
  loaded.write({loads_++, shift_clock_.time_of(edge_), config_.chains, config_.slices,
                cells_.words().data()});
  end_pass(&cells_);
  cells_.reset();
  slices_in_ = 0;

  const bool last = std::all_of(sources_.begin(), sources_.end(),
                                [](const slice_source_if* source) { return source->exhausted(); });
  pause(last);
  if (!last) return;
  if (has_circuit_) circuit->test_ended(to_tester_.at_or_after(edge_));
  if (const std::uint64_t cycles = compactor_shape(config_).signature_cycles(); cycles > 0) {
    response_sent_ = to_tester_.at_or_after(edge_) + cycles - 1;
  }
  const edge end = std::max(to_tester_.at_or_after(edge_), response_sent_);
  idle_until(from_tester_.at_or_after(response_sent_) + 1, cycles_.waiting_for_scan_out);
  end_time_ = sc_core::sc_time_stamp() + tester_clock_.delay_to(end);
  finished_event_.notify(tester_clock_.delay_to(end));
}

void scan_chains::pause(bool last) {
  const scan_enable_if::pause plain_scan{loads_ > 0 ? 1U : 0U, last ? 1U : 0U};
  const auto next = scan_enable.size() > 0 ? scan_enable->pause_after(loads_, last) : plain_scan;
  if (watcher_ != nullptr && next.held_cycles > 0) watcher_->held(edge_ + 1, next.held_cycles);
  edge_ += next.held_cycles;
  cycles_.capture += next.held_cycles;
  unload(next.unloads * config_.slices);
}

void scan_chains::unload(std::uint64_t shifts) {
  if (response_cycles_ == 0 && watcher_ == nullptr && !has_circuit_) {
    edge_ += shifts;
    cycles_.shifting += shifts;
    return;
  }
  for (; shifts > 0; --shifts) {
    shift(true);
    if (watcher_ != nullptr) watcher_->shifted(edge_, cells_);
    if (responses_leave_.size() == config_.slices) end_pass(nullptr);
  }
}

cycle_counts scan_chains::cycles() const {
  cycle_counts counts = cycles_;
  if (!end_time_ || !finished()) return counts;
  counts.tester_cycles = tester_clock_.edges_until(*end_time_);
  counts.shift_cycles = edge_;
  return counts;
}

}  // namespace scanfeed
