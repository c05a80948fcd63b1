#include "scanfeed/tester.hpp"

#include <tlm_utils/simple_initiator_socket.h>
#include <tlm_utils/tlm_quantumkeeper.h>

#include <algorithm>

#include "compressor/base/errors.hpp"
#include "model/response/response_stages.hpp"
#include "tester/comparator.hpp"
#include "tester/tester_memory.hpp"

namespace scanfeed {
namespace {

constexpr double longest_burst_vectors = 4096;

tester_memory memory_of(const test_program& program) {
  if (!program.vectors) throw input_error("this program is empty; make_program() makes one");
  const program_vectors& held = *program.vectors;
  return {held.data,
          held.pauses,
          program.config.tester_hz,
          held.script->replay ? &*held.script->replay : nullptr,
          held.pattern_loads,
          &held.strobes};
}

}  // namespace

class tester::channels final : public scan_enable_if, public pin_driver_if {
 public:
  channels(const tester_memory& memory, const tester_options& options)
      : memory_(memory),
        options_(options),
        sockets_("pins", memory.data.size()),
        bursts_(memory.data.size()),
        out_pins_(strobes().out_pins, {}, options, log_),
        primary_outputs_(
            strobes().primary_outputs,
            memory.cycles != nullptr ? memory.cycles->outputs : std::vector<std::string>(), options,
            log_) {
    for (std::size_t index = 0; index < memory.data.size(); ++index) {
      sc_core::sc_spawn([this, index] { play(index); }, sc_core::sc_gen_unique_name("play"));
    }
  }

  void connect(chip& tested) {
    if (tested.pins.size() != sockets_.size()) {
      throw input_error("the chip has another number of decoders than the tester's program");
    }
    sockets_.bind(tested.pins);
    tested.scan_enable.bind(*this);
    tested.drive_inputs_from(*this);
    tested.responses.bind(out_pins_);
    tested.primary_outputs.bind(primary_outputs_);
  }

  bool finished() const {
    return has_stopped() || (programs_played_ == memory_.data.size() && ended_in_step_);
  }

  fail_log log() const {
    fail_log all = log_;
    if (!has_stopped()) {
      out_pins_.fail_the_rest(all);
      primary_outputs_.fail_the_rest(all);
    }
    std::ranges::stable_sort(all.first_fails, {}, &tester_fail::cycle);
    return all;
  }

 private:
  struct burst {
    std::optional<vector_memory> memory;
    std::vector<unsigned char> bytes;
    tlm::tlm_generic_payload payload;
  };

  const strobe_lists& strobes() const {
    static const strobe_lists none;
    return memory_.strobes != nullptr ? *memory_.strobes : none;
  }

  pause pause_after(std::uint64_t loads, bool last) override {
    if (last) ended_in_step_ = loads + 1 == memory_.pauses.size();
    if (loads >= memory_.pauses.size()) return {};
    return {memory_.pauses[loads].held_cycles(), memory_.pauses[loads].unloads};
  }

  std::optional<pin_cycles> cycles_after(std::uint64_t load) override {
    const std::span<const std::uint32_t> loads = memory_.pattern_loads;
    const auto found = std::lower_bound(loads.begin(), loads.end(), load);
    if (found == loads.end() || *found != load) return std::nullopt;
    return pin_cycles{memory_.cycles, static_cast<std::uint64_t>(found - loads.begin())};
  }

  bool reacts_to_responses() const override { return options_.stop_at_failure; }
  bool has_stopped() const override { return log_.stopped_at.has_value(); }

  void play(std::size_t index) {
    tlm_utils::tlm_quantumkeeper keeper;
    keeper.reset();
    // A burst is about a quantum long. A tester that may have to stop does not run ahead at all.
    const double quantum_cycles = tlm_utils::tlm_quantumkeeper::get_global_quantum().to_seconds() *
                                  static_cast<double>(memory_.tester_hz);
    const auto burst_vectors = static_cast<std::uint64_t>(
        std::clamp(quantum_cycles, 1.0, reacts_to_responses() ? 1.0 : longest_burst_vectors));
    auto& [held_memory, bytes, payload] = bursts_[index];
    vector_memory& memory = held_memory.emplace(memory_.data[index]);
    payload.set_write();
    payload.set_streaming_width(memory.vector_bytes());
    while (memory.vectors_left() > 0 && !has_stopped()) {
      memory.play(burst_vectors, bytes);
      payload.set_address(0);
      payload.set_data_ptr(bytes.data());
      payload.set_data_length(static_cast<unsigned>(bytes.size()));
      payload.set_dmi_allowed(false);
      payload.set_response_status(tlm::TLM_INCOMPLETE_RESPONSE);
      sc_core::sc_time delay = keeper.get_local_time();
      sockets_[index]->b_transport(payload, delay);
      if (payload.is_response_error()) return;
      keeper.set(delay);
      if (keeper.need_sync() || reacts_to_responses()) keeper.sync();
    }
    ++programs_played_;
  }

  const tester_memory memory_;
  const tester_options options_;
  sc_core::sc_vector<tlm_utils::simple_initiator_socket<tester>> sockets_;
  // One a socket. On a thread's stack they would leak when a failed run leaves the thread waiting.
  std::vector<burst> bursts_;
  fail_log log_;
  comparator out_pins_;
  comparator primary_outputs_;
  std::size_t programs_played_ = 0;
  bool ended_in_step_ = false;
};

tester::tester(const sc_core::sc_module_name& name, const test_program& program,
               const tester_options& options)
    : tester(name, memory_of(program), options) {
  vectors_ = program.vectors;
}

tester::tester(const sc_core::sc_module_name& name, const tester_memory& memory,
               const tester_options& options)
    : sc_module(name), channels_(std::make_unique<channels>(memory, options)) {}

tester::~tester() = default;

void tester::connect(chip& tested) { channels_->connect(tested); }
bool tester::finished() const { return channels_->finished(); }
fail_log tester::log() const { return channels_->log(); }

}  // namespace scanfeed
