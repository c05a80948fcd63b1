
#include <tlm_utils/tlm_quantumkeeper.h>

#include <algorithm>

namespace scanfeed {
namespace {

constexpr double longest_burst_vectors = 4096;

}  // namespace

tester::tester(const sc_core::sc_module_name& name, std::span<const tester_program> programs,
               const scan_protocol& protocol, std::uint64_t tester_hz)
    : sc_module(name),
      pins("pins", programs.size()),
      programs_(programs),
      protocol_(protocol),
      tester_hz_(tester_hz),
      bursts_(programs.size()) {
  for (std::size_t index = 0; index < programs.size(); ++index) {
    sc_core::sc_spawn([this, index] { play(index); }, sc_core::sc_gen_unique_name("play"));
  }
}

scan_enable_if::pause tester::pause_after(std::uint64_t loads, bool last) {
  if (last) ended_in_step_ = loads + 1 == protocol_.size();
  if (loads >= protocol_.size()) return {};
  const scan_pause& next = protocol_[loads];
  return {next.held_cycles(), next.unloads};
}

void tester::play(std::size_t index) {
  tlm_utils::tlm_quantumkeeper keeper;
  keeper.reset();
  // A burst is about a quantum long, so with a quantum of zero every vector is a write of its own.
  const double quantum_cycles = tlm_utils::tlm_quantumkeeper::get_global_quantum().to_seconds() *
                                static_cast<double>(tester_hz_);
  const auto burst_vectors =
      static_cast<std::uint64_t>(std::clamp(quantum_cycles, 1.0, longest_burst_vectors));

  auto& [held_memory, bytes, payload] = bursts_[index];
  vector_memory& memory = held_memory.emplace(programs_[index]);
  payload.set_write();
  payload.set_streaming_width(memory.vector_bytes());
  while (memory.vectors_left() > 0) {
    memory.play(burst_vectors, bytes);
    payload.set_address(0);
    payload.set_data_ptr(bytes.data());
    payload.set_data_length(static_cast<unsigned>(bytes.size()));
    payload.set_dmi_allowed(false);
    payload.set_response_status(tlm::TLM_INCOMPLETE_RESPONSE);

    sc_core::sc_time delay = keeper.get_local_time();
    pins[index]->b_transport(payload, delay);
    if (payload.is_response_error()) return;
    keeper.set_and_sync(delay);
  }
  ++programs_played_;
}

}  // namespace scanfeed
