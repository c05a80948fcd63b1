#include "model/response/circuit_under_test.hpp"

#include <bit>
#include <utility>

#include "compressor/base/errors.hpp"
#include "model/response/pin_player.hpp"

namespace scanfeed {
namespace {

constexpr std::size_t most_waiting_passes = 512;
constexpr std::uint64_t most_waiting_bits = std::uint64_t{1} << 27;

}  // namespace

circuit_under_test::circuit_under_test(const sc_core::sc_module_name& name,
                                       const chip_config& config, circuit_fitting fitting,
                                       probe* watcher)
    : sc_module(name),
      fitting_(std::move(fitting)),
      shape_(config),
      places_(fitting_.layout.leaving_places()),
      to_tester_(config.shift_hz, config.tester_hz),
      shift_clock_(config.shift_hz),
      watcher_(watcher) {
  const scan_layout& layout = fitting_.layout;
  if (layout.chain_count() != config.chains || layout.slices() != shape_.slices() ||
      config.mask_slices != shape_.mask_slices() || fitting_.input_cells.size() > layout.cells()) {
    throw input_error("the wiring does not have the chains, slices and masks of this chip");
  }
  if (!fitting_.answers) {
    SC_THREAD(answer_in_turn);
  }
}

void circuit_under_test::reset(const sc_core::sc_time& start) {
  shift_clock_.start_at(start);
  waiting_.clear();
  signature_leaves_.reset();
  loads_ = 0;
  held_load_ = pin_word::no_load;
  ++resets_;
}

void circuit_under_test::passed(const scan_pass& pass) {
  waiting_pass& next = waiting_.emplace_back(
      waiting_pass{.responses_leave = {pass.responses_leave.begin(), pass.responses_leave.end()},
                   .last_shift = pass.last_shift});
  if (pass.load != nullptr) {
    next.number = loads_++;
    next.load = *pass.load;
    next.cycles = driver.size() > 0 ? driver->cycles_after(next.number) : pin_cycles{};
  }
  if (!fitting_.answers) return has_work_.notify(sc_core::SC_ZERO_TIME);
  if (waiting_.size() >= most_waiting_passes ||
      waiting_.size() * fitting_.layout.pattern_bits() >= most_waiting_bits ||
      (driver.size() > 0 && driver->reacts_to_responses())) {
    answer_together();
  }
}

void circuit_under_test::test_ended(edge signature_leaves) {
  signature_leaves_ = signature_leaves;
  if (fitting_.answers) answer_together();
}

void circuit_under_test::end_if_due() {
  if (const auto leaves = std::exchange(signature_leaves_, {})) scan_out->test_ended(*leaves);
}

void circuit_under_test::answer_together() {
  if (has_stopped()) return waiting_.clear();
  std::vector<stimulus> given;
  for (const waiting_pass& pass : waiting_) {
    if (pass.cycles) given.push_back(stimulus_of(pass));
  }
  std::vector<capture> answers = fitting_.answers(given);
  for (std::size_t next = 0; !waiting_.empty(); waiting_.pop_front()) {
    shift_out(waiting_.front());
    if (!waiting_.front().cycles) continue;
    hold(waiting_.front(), given[next], std::move(answers[next]));
    ++next;
  }
  end_if_due();
}

// A user's circuit may wait, so it gets a thread of its own, in step with the kernel's time.
void circuit_under_test::answer_in_turn() {
  for (;; wait(has_work_)) {
    while (!waiting_.empty()) {
      const std::uint64_t resets = resets_;
      wait(shift_clock_.delay_to(waiting_.front().last_shift));
      if (resets != resets_) continue;
      const waiting_pass pass = std::move(waiting_.front());
      waiting_.pop_front();
      shift_out(pass);
      if (!pass.cycles || has_stopped()) continue;
      const stimulus given = stimulus_of(pass);
      capture answer = own_circuit.size() > 0 ? play_on(*own_circuit[0], given)
                                              : capture{fully_specified(given.cells)};
      if (resets == resets_) hold(pass, given, std::move(answer));
    }
    end_if_due();
  }
}

stimulus circuit_under_test::stimulus_of(const waiting_pass& pass) const {
  const scan_layout& layout = fitting_.layout;
  return {layout.in_cell_order(layout.without_mask(pass.load)), pass.cycles.value_or(pin_cycles{})};
}

void circuit_under_test::shift_out(const waiting_pass& pass) {
  const scan_layout& layout = fitting_.layout;
  unloaded_pass out{.load = std::exchange(held_load_, pin_word::no_load)};
  out.slices.reset(layout.pattern_bits());
  if (!pass.load.empty()) out.mask = response_mask::in_load(shape_, pass.load);
  if (out.load != pin_word::no_load && held_slices_.size() > 0) {
    out.slices = std::move(held_slices_);
  } else if (out.load != pin_word::no_load) {
    const bit_string& inverted = layout.inverted_cells();
    for (std::uint32_t first = 0; first < held_cells_.size(); first += 64) {
      const std::uint64_t values =
          held_cells_.value.read(first, 64) ^ (inverted.empty() ? 0 : inverted.read(first, 64));
      for (std::uint64_t known = held_cells_.care.read(first, 64); known != 0; known &= known - 1) {
        const int offset = std::countr_zero(known);
        out.slices.set(places_[first + offset], (values >> offset & 1) != 0);
      }
    }
    // A short chain runs out of cells, and then gives back the padding that it has just been sent.
    const unsigned chains = layout.chain_count();
    for (unsigned chain = 0; !pass.load.empty() && chain < chains; ++chain) {
      const std::uint64_t length = layout.chains()[chain].size();
      for (std::uint64_t slice = length; slice < layout.slices(); ++slice) {
        out.slices.set(slice * chains + chain,
                       pass.load[(shape_.mask_slices() + slice - length) * chains + chain]);
      }
    }
  }
  if (watcher_ != nullptr) watcher_->unloaded(out.slices);
  scan_out->unloaded(out, pass.responses_leave);
}

void circuit_under_test::hold(const waiting_pass& pass, const stimulus& given, capture answer) {
  held_load_ = pass.number;
  held_cells_ = std::move(answer.cells);
  held_slices_ = std::move(answer.leaving);
  const bit_string& inputs = fitting_.input_cells;
  for (std::uint64_t first = 0; first < std::min(inputs.size(), held_cells_.size()); first += 64) {
    for (std::uint64_t some = inputs.read(first, 64); some != 0; some &= some - 1) {
      const std::uint64_t cell = first + std::countr_zero(some);
      held_cells_.set(cell, given.cells[cell]);
    }
  }
  std::uint64_t first = 0;
  given.cycles.for_each([&](const replay_cycle& cycle, std::uint64_t last) {
    const test_replay& memory = *given.cycles.memory;
    if (!memory.shape_of(cycle).strobes() || first >= answer.outputs.size()) return;
    const auto pins = static_cast<unsigned>(memory.outputs.size());
    primary_outputs.write(word_of(to_tester_.at_or_after(pass.last_shift + last), pass.number,
                                  answer.outputs, std::exchange(first, first + pins), pins));
  });
}

}  // namespace scanfeed
