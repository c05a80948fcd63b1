#include "scenarios/kinds/none/none_kind.hpp"

#include <fmt/format.h>

#include <array>

#include "compressor/base/units.hpp"
#include "compressor/raw/raw_code.hpp"
#include "compressor/raw/raw_encoder.hpp"
#include "model/decoders/none/bypass.hpp"
#include "model/rtl/none/bypass_hardware.hpp"
#include "tester/bench/bench.hpp"

namespace scanfeed {
namespace {

// The baseline's buffer is far larger than it needs to be. A larger one never makes a test longer,
// so bisection finds the least that is as fast.
std::uint64_t fast_enough_buffer(chip_config chip, const applied_test& test) {
  const scan_protocol protocol = test.played_protocol();
  const unsigned unit = unit_bits(chip);
  std::uint64_t enough = (chip.buffer_bits + chip.chains) / unit;
  std::uint64_t least = least_bypass_bits(chip) / unit;
  const auto cycles_with = [&](std::uint64_t units) {
    chip.buffer_bits = units * unit;
    return simulate_raw(chip, protocol).tester_cycles;
  };
  const std::uint64_t fastest = cycles_with(enough);
  for (std::uint64_t reach = 0; least < enough; reach = 2 * reach + 1) {
    const std::uint64_t tried = std::min(least + reach, (least + enough) / 2);
    if (cycles_with(tried) <= fastest) {
      enough = tried;
    } else {
      least = tried + 1;
    }
  }
  return enough * unit;
}

class none final : public decoder_kind {
 public:
  none() : decoder_kind({.name = "none", .own_settings = {"buffer-bits"}, .expands = false}) {}

  bool encodes_for_machine(const encoder_settings& /*chosen*/) const override { return false; }

  encoding encode(const encoding_task& task) const override {
    raw_encoder encoder;
    task.loads.encode({&encoder});
    return {.codes = {std::make_shared<raw_code>(
                encoder.take_loads(), std::uint64_t{task.chip.chains} * task.chip.slices)}};
  }

  shared_code parse(field_reader& in, const load_shape& shape) const override {
    return raw_code::parse(in, shape);
  }

  chip_config fit(chip_config chip, const applied_test& test) const override {
    chip.buffer_bits = fast_enough_buffer(chip, test);
    chip.flow = flow_control::open_loop;
    chip.decoder_hz = chip.tester_hz;
    chip.decoder_width = 0;
    chip.capacity = {0, 0, 0};
    return chip;
  }

  decoder_verilog verilog(const applied_test& test, const chip_config& chip) const override {
    check_single_clock(chip, "the Verilog of a chip without a decoder");
    return bypass_verilog(chip, !is_wires(chip) && !test.plan.fills_unloads);
  }

  fitted_decoders decoders(const applied_test& test, const chip_config& chip) const override {
    return {.model = no_decoder(test.loads().loads),
            .area = bypass_area(chip),
            .facts = {{"decoder", is_wires(chip)
                                      ? "none: each pin is wired to a chain"
                                      : fmt::format("none: a register of {} cuts words into slices",
                                                    counted(chip.buffer_bits, "bit"))}},
            .has_unload_pin = !is_wires(chip)};
  }
};

}  // namespace

const decoder_kind& none_kind() {
  static const none kind;
  return kind;
}

}  // namespace scanfeed
