#define SC_INCLUDE_DYNAMIC_PROCESSES
#include <gmock/gmock.h>
#include <tlm_utils/simple_initiator_socket.h>

#include <functional>

#include "scanfeed/chip.hpp"
#include "tester/bench/fresh_kernel.hpp"

namespace scanfeed::testing {
namespace {

sc_core::sc_time cycle_time(std::uint64_t cycles) { return {20.0 * cycles, sc_core::SC_NS}; }

// The worked example of docs/timing.md: on 16 pins it loads 0000 and 1110, and ends on edge 18.
const std::string example_image = "00000011000000000101110000001000000010000000000000100010";
const std::string example_stream = "010";
const chip_config example_chip{.pins = 16, .chains = 2, .slices = 2, .buffer_bits = 40};

struct host : sc_core::sc_module, tlm::tlm_analysis_if<scan_load> {
  sc_core::sc_vector<tlm_utils::simple_initiator_socket<host>> sockets;
  const unsigned pins;
  chip device;
  std::string loads;

  host(const sc_core::sc_module_name& name, const chip_config& config, const decoder_choice& kind)
      : sc_module(name),
        sockets("socket", config.decoders),
        pins(config.pins / config.decoders),
        device("device", config, kind) {
    sockets.bind(device.pins);
    device.loaded.bind(*this);
  }

  void write(const scan_load& load) override {
    loads += std::to_string(load.pattern) + ":";
    for (unsigned bit = 0; bit < 4; ++bit) loads += load.bit(bit / 2, bit % 2) ? '1' : '0';
    loads += ' ';
  }

  /// All bits in one write to the first decoder. Says whether it was taken.
  bool send(const std::string& bits, sc_core::sc_time delay = {}) {
    const unsigned width = (pins + 7) / 8;
    std::vector<unsigned char> bytes((bits.size() + pins - 1) / pins * width);
    for (std::size_t at = 0; at < bits.size(); ++at) {
      if (bits[at] == '1') bytes[at / pins * width + at % pins / 8] |= 1U << at % pins % 8;
    }
    tlm::tlm_generic_payload payload;
    payload.set_write();
    payload.set_data_ptr(bytes.data());
    payload.set_data_length(bytes.size());
    payload.set_streaming_width(width);
    sockets[0]->b_transport(payload, delay);
    wait(delay);
    return payload.is_response_ok();
  }
};

void on_a_host(const chip_config& config, const decoder_choice& kind,
               const std::function<void(host&)>& script) {
  const fresh_kernel kernel;
  host top("top", config, kind);
  bool ran_to_its_end = false;
  sc_core::sc_spawn([&] {
    script(top);
    ran_to_its_end = true;
  });
  kernel.run();
  EXPECT_TRUE(ran_to_its_end);
}

TEST(the_end_of_a_test, shows_to_a_method_that_its_event_wakes) {
  std::uint64_t cycles_seen = 0;
  on_a_host(example_chip, table_decoders(), [&](host& top) {
    sc_core::sc_spawn_options method;
    method.spawn_method();
    method.dont_initialize();
    method.set_sensitivity(&top.device.finished_event());
    sc_core::sc_process_handle watch = sc_core::sc_spawn(
        [&] { cycles_seen = top.device.finished() ? top.device.cycles().tester_cycles : 0; },
        "watch", &method);
    top.send(example_image + example_stream);
    EXPECT_FALSE(top.device.finished());
    sc_core::wait(cycle_time(100));
    watch.kill();  // the kernel frees only processes that have ended
  });
  EXPECT_EQ(cycles_seen, 18);
}

TEST(a_reset, starts_each_kind_of_decoder_afresh_at_any_time) {
  const chip_config one_pin{.chains = 2, .slices = 2};
  const std::vector<std::tuple<chip_config, decoder_choice, std::string, std::string>> kinds = {
      {example_chip, table_decoders(), example_image + example_stream, "0:0000 1:1110 "},
      {example_chip, wired_decoders({example_image}), example_stream, "0:0000 1:1110 "},
      {one_pin, no_decoder(2), "01101000", "0:0110 1:1000 "},
      {one_pin, linear_decoders(16, 3), "101000000000000000000000", "0:0110 1:1000 "}};
  for (const auto& kind : kinds) {
    const std::string& bits = std::get<2>(kind);
    on_a_host(std::get<0>(kind), std::get<1>(kind), [&](host& top) {
      ASSERT_TRUE(top.send(bits));
      sc_core::wait(top.device.finished_event());
      const cycle_counts first = top.device.cycles();
      for (const std::string& broken_off : {std::string("1"), bits}) {
        top.device.reset();
        top.send(broken_off);
        sc_core::wait(1'000'007, sc_core::SC_NS);
        top.device.reset(cycle_time(3));
        EXPECT_FALSE(top.device.finished());
        const sc_core::sc_time start = sc_core::sc_time_stamp() + cycle_time(3);
        top.loads.clear();
        ASSERT_TRUE(top.send(bits)) << top.device.fault();
        sc_core::wait(top.device.finished_event());
        EXPECT_THAT(top.loads, ::testing::StartsWith(std::get<3>(kind)));
        EXPECT_EQ(sc_core::sc_time_stamp() - start, cycle_time(first.tester_cycles));
        EXPECT_EQ(top.device.cycles().tester_cycles, first.tester_cycles);
        EXPECT_EQ(top.device.cycles().table_load, first.table_load);
        EXPECT_EQ(top.device.cycles().table_load_cycles, first.table_load_cycles);
      }
    });
  }
}

TEST(a_second_test, is_refused_until_a_reset_but_zeros_may_fill_the_last_write) {
  on_a_host(example_chip, table_decoders(), [](host& top) {
    const std::string test = example_image + example_stream + "11111";
    EXPECT_TRUE(top.send(test + std::string(160, '0')));
    EXPECT_EQ(top.device.fault(), "");
    EXPECT_FALSE(top.send(test));
    EXPECT_THAT(top.device.fault(), ::testing::HasSubstr("after the end of the test"));
    for (const std::string& surplus : {std::string("1"), std::string(160, '0') + "1"}) {
      top.device.reset();
      EXPECT_EQ(top.device.fault(), "");
      EXPECT_FALSE(top.send(test + surplus));
    }
  });
}

TEST(a_reset, does_not_turn_back_the_time_of_a_write_that_it_cuts_short) {
  const chip_config two{.pins = 2, .chains = 2, .slices = 2, .decoders = 2};
  on_a_host(two, linear_decoders(16, 100), [](host& top) {
    sc_core::sc_spawn([&] {
      sc_core::wait(cycle_time(5000));
      top.device.reset();
    });
    EXPECT_FALSE(top.send(std::string(1000, '0'), cycle_time(8000)));
    EXPECT_EQ(sc_core::sc_time_stamp(), cycle_time(8000));
  });
}

TEST(a_reset, fails_a_write_that_waits_for_another_decoder) {
  const chip_config two{.pins = 2, .chains = 2, .slices = 2, .decoders = 2};
  on_a_host(two, linear_decoders(16, 100), [](host& top) {
    sc_core::sc_spawn([&] {
      sc_core::wait(cycle_time(5000));
      top.device.reset();
    });
    EXPECT_FALSE(top.send(std::string(1000, '0')));
    EXPECT_EQ(sc_core::sc_time_stamp(), cycle_time(5000));
  });
}

}  // namespace
}  // namespace scanfeed::testing
