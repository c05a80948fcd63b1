#include "model/stages/input_buffer.hpp"

#include <algorithm>
#include <mutex>
#include <utility>

namespace scanfeed {

input_buffer::input_buffer(const sc_core::sc_module_name& name, const decoder_config& config)
    : sc_module(name),
      config_(config),
      clock_(config.tester_hz),
      word_bytes_(static_cast<unsigned>(ceil_div(config.pins, 8))) {
  socket.register_b_transport(this, &input_buffer::b_transport);
}

tlm::tlm_response_status input_buffer::check(const tlm::tlm_generic_payload& payload) const {
  const unsigned length = payload.get_data_length();
  if (payload.get_address() != 0) return tlm::TLM_ADDRESS_ERROR_RESPONSE;
  if (payload.is_read()) return tlm::TLM_COMMAND_ERROR_RESPONSE;
  if (!payload.is_write()) return tlm::TLM_OK_RESPONSE;
  if (payload.get_byte_enable_ptr() != nullptr) return tlm::TLM_BYTE_ENABLE_ERROR_RESPONSE;
  if (length % word_bytes_ != 0 || std::min(length, payload.get_streaming_width()) != word_bytes_) {
    return tlm::TLM_BURST_ERROR_RESPONSE;
  }
  return payload.get_data_ptr() == nullptr ? tlm::TLM_GENERIC_ERROR_RESPONSE : tlm::TLM_OK_RESPONSE;
}

void input_buffer::b_transport(tlm::tlm_generic_payload& payload, sc_core::sc_time& delay) {
  payload.set_response_status(check(payload));
  if (!payload.is_write() || payload.is_response_error()) return;

  const sc_core::sc_time begin_time = sc_core::sc_time_stamp() + delay;
  const edge begin = clock_.edges_until(begin_time);
  const std::uint64_t resets = resets_;
  const std::lock_guard one_write_at_a_time(pins_in_use_);
  const bool came_too_late = closed_;
  if (resets == resets_) edge_ = std::max(edge_, begin);
  for (unsigned offset = 0; offset < payload.get_data_length() && resets == resets_;
       offset += word_bytes_) {
    offer(payload.get_data_ptr() + offset);
  }
  if (resets != resets_) {
    payload.set_response_status(tlm::TLM_GENERIC_ERROR_RESPONSE);
    delay = begin_time - std::min(begin_time, sc_core::sc_time_stamp());
    return;
  }
  const bool works = consumer->advance();
  // Words of zeros may fill up the write in which the data end.
  const bool drops = closed_ && (came_too_late || dropped_data_ || holds_surplus());
  has_refused_ = has_refused_ || drops;
  if (!works || drops) payload.set_response_status(tlm::TLM_GENERIC_ERROR_RESPONSE);
  delay = clock_.delay_to(edge_);
}

void input_buffer::reset(const sc_core::sc_time& start) {
  clock_.start_at(start);
  bits_ = {};
  entered_.clear();
  taken_.clear();
  token_start_ = edge_ = 0;
  closed_ = awaited_ = dropped_data_ = has_refused_ = false;
  ++resets_;
  room_changed_.notify(sc_core::SC_ZERO_TIME);
}

bool input_buffer::holds_surplus() const {
  bit_cursor left = bits_.front();
  left.skip(left.left() % config_.pins);
  while (left.left() > 0) {
    if (left.take(64) != 0) return true;
  }
  return false;
}

[[gnu::flatten]] void input_buffer::offer(const unsigned char* word) {
  ++edge_;
  if (!(room_is_known() || await_room())) return;
  if (closed_) {
    dropped_data_ = dropped_data_ || std::any_of(word, word + word_bytes_,
                                                 [](unsigned char byte) { return byte != 0; });
    return;
  }

  const std::uint64_t held_after = entered_.total() + config_.pins;
  const edge room = taken_.reached(held_after - std::min(held_after, config_.buffer_bits));
  if (room > edge_ && config_.flow == flow_control::open_loop) return;
  edge_ = std::max(edge_, room);
  enter(word);
}

bool input_buffer::room_is_known() const {
  return closed_ || entered_.total() + config_.pins <= taken_.total() + config_.buffer_bits;
}

// A lone decoder can always tell when it will take the bits that it holds. One of several may have
// to hear from the others first, and only then does the write wait for the kernel.
bool input_buffer::await_room() {
  consumer->advance();
  const std::uint64_t resets = resets_;
  while (resets == resets_ && !room_is_known()) {
    awaited_ = true;
    if (config_.flow == flow_control::handshake) {
      wait(room_changed_);
    } else if (const auto left = clock_.delay_to(edge_); left != sc_core::SC_ZERO_TIME) {
      wait(left, room_changed_);
    } else {
      return false;
    }
  }
  return resets == resets_;
}

void input_buffer::enter(const unsigned char* word) {
  for (unsigned pin = 0; pin < config_.pins; pin += 8) {
    bits_.back().append(word[pin / 8], std::min(8U, config_.pins - pin));
  }
  entered_.record(config_.pins, edge_);
  if (config_.watcher != nullptr) {
    config_.watcher->word_entered(config_.index, edge_, bits_.back(), config_.pins);
  }
}

void input_buffer::take(unsigned bits, edge room_from) {
  if (bits > 0) taken_.record(bits, room_from);
  if (std::exchange(awaited_, false)) room_changed_.notify(sc_core::SC_ZERO_TIME);
}

void input_buffer::end_token() {
  bits_.pop(taken_.total() - token_start_);
  token_start_ = taken_.total();
}

void input_buffer::close() {
  closed_ = true;
  room_changed_.notify(sc_core::SC_ZERO_TIME);
}

}  // namespace scanfeed
