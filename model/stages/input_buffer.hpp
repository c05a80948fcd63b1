#pragma once

#include <tlm_utils/simple_target_socket.h>

#include <systemc>
#include <tlm>

#include "model/stages/bit_queue.hpp"
#include "model/stages/decoder_config.hpp"
#include "model/stages/ledger.hpp"
#include "model/stages/stages.hpp"

namespace scanfeed {

/// Takes a word from the pins on each tester edge on which it has room. Back-pressure shows as the
/// delay of the write.
class input_buffer final : public sc_core::sc_module, public bit_source_if {
 public:
  tlm_utils::simple_target_socket<input_buffer> socket{"socket"};
  sc_core::sc_port<consumer_if> consumer{"consumer"};

  input_buffer(const sc_core::sc_module_name& name, const decoder_config& config);

  /// Forgets all words, fails the writes that are under way, and counts edges from `start` on.
  void reset(const sc_core::sc_time& start);
  /// Whether a write was refused because the decoder takes no more data.
  bool has_refused() const { return has_refused_; }

  bit_cursor token() const override { return bits_.front(); }
  edge arrival(unsigned bits) override { return entered_.reached(taken_.total() + bits); }
  void take(unsigned bits, edge room_from) override;
  void end_token() override;
  void close() override;

 private:
  void b_transport(tlm::tlm_generic_payload& payload, sc_core::sc_time& delay);
  tlm::tlm_response_status check(const tlm::tlm_generic_payload& payload) const;
  void offer(const unsigned char* word);
  bool room_is_known() const;
  bool await_room();
  bool holds_surplus() const;
  void enter(const unsigned char* word);

  const decoder_config config_;
  clock_domain clock_;
  const unsigned word_bytes_;

  bit_queue bits_;
  ledger<edge> entered_;
  ledger<edge> taken_;
  std::uint64_t token_start_ = 0;
  edge edge_ = 0;  // the last on which a word was on the pins
  bool closed_ = false;
  bool awaited_ = false;
  bool dropped_data_ = false;  // a word that was not all zeros came after close()
  bool has_refused_ = false;
  std::uint64_t resets_ = 0;
  sc_core::sc_event room_changed_;
  sc_core::sc_mutex pins_in_use_{"pins_in_use"};
};

}  // namespace scanfeed
