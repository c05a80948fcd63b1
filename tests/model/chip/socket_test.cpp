#define SC_INCLUDE_DYNAMIC_PROCESSES
#include <gtest/gtest.h>
#include <tlm_utils/simple_initiator_socket.h>

#include <functional>

#include "scanfeed/chip.hpp"
#include "tester/bench/fresh_kernel.hpp"

namespace scanfeed::testing {
namespace {

using sc_core::SC_NS;
using sc_core::sc_time;

// A chip with 12 pins, so two bytes a word, and a thread that does what a test says.
struct platform : sc_core::sc_module {
  tlm_utils::simple_initiator_socket<platform> socket{"socket"};
  chip device{"device", {.pins = 12, .chains = 2, .slices = 2, .buffer_bits = 27}};
  std::vector<unsigned char> bytes = std::vector<unsigned char>(16);
  tlm::tlm_generic_payload payload;
  sc_time delay;
  sc_time answered;

  platform(const sc_core::sc_module_name& name, const std::function<void(platform&)>& script)
      : sc_module(name) {
    socket.bind(device.pins[0]);
    socket.register_nb_transport_bw(this, &platform::respond);
    sc_core::sc_spawn([this, script] { script(*this); });
  }

  tlm::tlm_sync_enum respond(tlm::tlm_generic_payload& /*payload*/, tlm::tlm_phase& phase,
                             sc_time& ahead) {
    if (phase != tlm::BEGIN_RESP) return tlm::TLM_ACCEPTED;
    answered = sc_core::sc_time_stamp() + ahead;
    return tlm::TLM_COMPLETED;
  }

  void prepare(unsigned words) {
    payload.set_write();
    payload.set_address(0);
    payload.set_data_ptr(bytes.data());
    payload.set_data_length(2 * words);
    payload.set_streaming_width(2);
    payload.set_byte_enable_ptr(nullptr);
    payload.set_response_status(tlm::TLM_INCOMPLETE_RESPONSE);
  }

  tlm::tlm_response_status send() {
    socket->b_transport(payload, delay);
    return payload.get_response_status();
  }
};

void on_a_platform(const std::function<void(platform&)>& script) {
  const fresh_kernel kernel;
  bool ran_to_its_end = false;
  const platform top("top", [&](platform& self) {
    script(self);
    ran_to_its_end = true;
  });
  kernel.run();
  EXPECT_TRUE(ran_to_its_end);
}

TEST(socket, answers_what_it_does_not_accept_with_the_base_protocols_errors_and_no_delay) {
  on_a_platform([](platform& p) {
    const auto answer = [&](const std::function<void()>& change) {
      p.prepare(2);
      change();
      return p.send();
    };
    EXPECT_EQ(answer([&] { p.payload.set_read(); }), tlm::TLM_COMMAND_ERROR_RESPONSE);
    EXPECT_EQ(answer([&] { p.payload.set_address(2); }), tlm::TLM_ADDRESS_ERROR_RESPONSE);
    EXPECT_EQ(answer([&] { p.payload.set_byte_enable_ptr(p.bytes.data()); }),
              tlm::TLM_BYTE_ENABLE_ERROR_RESPONSE);
    EXPECT_EQ(answer([&] { p.payload.set_data_length(3); }), tlm::TLM_BURST_ERROR_RESPONSE);
    EXPECT_EQ(answer([&] { p.payload.set_data_length(0); }), tlm::TLM_BURST_ERROR_RESPONSE);
    EXPECT_EQ(answer([&] { p.payload.set_streaming_width(4); }), tlm::TLM_BURST_ERROR_RESPONSE);
    EXPECT_EQ(answer([&] { p.payload.set_command(tlm::TLM_IGNORE_COMMAND); }),
              tlm::TLM_OK_RESPONSE);
    EXPECT_EQ(p.delay, sc_core::SC_ZERO_TIME);

    tlm::tlm_dmi dmi;
    EXPECT_FALSE(p.socket->get_direct_mem_ptr(p.payload, dmi));
    EXPECT_EQ(p.socket->transport_dbg(p.payload), 0U);
  });
}

TEST(socket, a_write_ends_on_the_tester_edge_of_its_last_word) {
  on_a_platform([](platform& p) {
    p.prepare(2);
    p.delay = sc_time(105, SC_NS);  // within cycle 6 of 20 ns
    EXPECT_EQ(p.send(), tlm::TLM_OK_RESPONSE);
    EXPECT_EQ(p.delay, sc_time(140, SC_NS));
    // 24 bits entered and edge 7 took 8; only edge 8, which takes 14, makes room for 12 more.
    p.bytes[0] = 0x3f;
    p.prepare(1);
    p.send();
    EXPECT_EQ(p.delay, sc_time(180, SC_NS));
  });
}

TEST(socket, serves_the_non_blocking_interface_too) {
  on_a_platform([](platform& p) {
    p.prepare(2);
    tlm::tlm_phase phase = tlm::BEGIN_REQ;
    EXPECT_EQ(p.socket->nb_transport_fw(p.payload, phase, p.delay), tlm::TLM_ACCEPTED);
    sc_core::wait(100, SC_NS);
    EXPECT_EQ(p.answered, sc_time(40, SC_NS));
    EXPECT_TRUE(p.payload.is_response_ok());
  });
}

TEST(socket, a_decoder_that_was_sent_a_bad_image_answers_with_an_error) {
  on_a_platform([](platform& p) {
    p.prepare(8);  // all zeros: a header that counts no slices
    EXPECT_EQ(p.send(), tlm::TLM_GENERIC_ERROR_RESPONSE);
    EXPECT_NE(p.device.fault().find("counts no slices"), std::string::npos);
    EXPECT_FALSE(p.device.finished());
  });
}

}  // namespace
}  // namespace scanfeed::testing
