#include "scenarios/kinds/none/none_kind.hpp"

#include <fmt/format.h>

#include <array>
#include <bit>
#include <numeric>

#include "compressor/base/units.hpp"
#include "compressor/raw/raw_code.hpp"
#include "compressor/raw/raw_encoder.hpp"
#include "model/compactor/compactor_shape.hpp"
#include "model/decoders/none/bypass.hpp"
#include "tester/bench/bench.hpp"

namespace scanfeed {
namespace {

constexpr std::string_view deserialiser_body = R"(  scanfeed_deserialiser #(
      .PINS({}),
      .CHAINS({}),
      .BUFFER_BITS({}),
      .UNIT({})
  ) deserialiser (
      .take_slice(shift{}),
      .slice(scan_in),
      .*
  );
)";

constexpr std::string_view wires_body = R"(  wire unused = shift;

  assign has_slice = 1;
  assign scan_in = pins;
)";

// The tester holds each word until the chains take it, so nothing has to store it.
bool is_wires(const chip_config& chip) {
  return chip.pins == chip.chains && chip.buffer_bits == chip.pins;
}

unsigned unit_bits(const chip_config& chip) { return std::gcd(chip.pins, chip.chains); }

// The weights are fitted to Yosys.
double deserialiser_area(const chip_config& chip) {
  const unsigned unit = unit_bits(chip);
  const auto bits = static_cast<double>(chip.buffer_bits);
  const auto level_bits = static_cast<unsigned>(std::bit_width(chip.buffer_bits / unit));
  double multiplexers = 0;  // of the shifter, where a word can overlap its shifted self
  double reach = chip.pins;
  for (unsigned stage = 0; stage < level_bits; ++stage) {
    const auto distance = static_cast<double>(std::uint64_t{unit} << stage);
    multiplexers += std::max(reach - distance, 0.0);
    reach = std::min(bits, reach + distance);
  }
  const auto word_place_bits =
      static_cast<double>(std::bit_width((chip.buffer_bits - chip.pins) / unit));
  return 10.36 * bits + 2.18 * multiplexers + 6.76 * level_bits +
         (9.23 + 1.47 * chip.pins) * word_place_bits;
}

// The baseline's buffer is far larger than it needs to be. A larger one never makes a test longer,
// so bisection finds the least that is as fast.
std::uint64_t fast_enough_buffer(chip_config chip, const compressed_test& test) {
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
  std::string_view name() const override { return "none"; }

  std::span<const std::string_view> own_settings() const override {
    static constexpr std::array<std::string_view, 1> own{"buffer-bits"};
    return own;
  }

  bool expands() const override { return false; }
  bool encodes_for_machine(const settings& /*chosen*/) const override { return false; }

  encoding encode(const encoding_task& task) const override {
    raw_encoder encoder;
    const std::array<pattern_encoder*, 1> all{&encoder};
    encode_cubes(task.loads.start(), all, task.chip.chains);
    return {.codes = {std::make_shared<raw_code>(
                encoder.take_loads(), std::uint64_t{task.chip.chains} * task.chip.slices)}};
  }

  shared_code parse(field_reader& in, const load_shape& shape) const override {
    return raw_code::parse(in, shape);
  }

  chip_config fit(chip_config chip, const compressed_test& test) const override {
    chip.buffer_bits = fast_enough_buffer(chip, test);
    chip.flow = flow_control::open_loop;
    chip.decoder_hz = chip.tester_hz;
    chip.decoder_width = 0;
    chip.capacity = {0, 0, 0};
    return chip;
  }

  bool has_unload_pin(const chip_config& chip) const override { return !is_wires(chip); }

  decoder_choice model(const compressed_test& test) const override {
    return no_decoder(test.loads().loads);
  }

  decoder_verilog verilog(const compressed_test& test, const chip_config& chip) const override {
    check_single_clock(chip, "the Verilog of a chip without a decoder");
    decoder_verilog text{.has_unload = has_unload_pin(chip) && !test.plan.fills_unloads,
                         .has_hold = scan_out_can_stall(chip)};
    if (!is_wires(chip)) text.modules = verilog_folder("none");
    add_shift_gate(text, 1, chip.tester_hz / chip.shift_hz);
    text.body += is_wires(chip)
                     ? std::string(wires_body)
                     : fmt::format(deserialiser_body, chip.pins, chip.chains, chip.buffer_bits,
                                   unit_bits(chip), text.has_unload ? " && !unload" : "");
    return text;
  }

  double area(const compressed_test& /*test*/, const chip_config& chip) const override {
    const double gate = shift_gate_area(ceil_div(chip.tester_hz, chip.shift_hz));
    return is_wires(chip) ? gate : gate + deserialiser_area(chip);
  }

  std::vector<decoder_fact> facts(const compressed_test& /*test*/,
                                  const chip_config& chip) const override {
    return {{"decoder", is_wires(chip)
                            ? "none: each pin is wired to a chain"
                            : fmt::format("none: a register of {} cuts words into slices",
                                          counted(chip.buffer_bits, "bit"))}};
  }
};

}  // namespace

const decoder_kind& none_kind() {
  static const none kind;
  return kind;
}

}  // namespace scanfeed
