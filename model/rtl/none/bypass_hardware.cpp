#include "model/rtl/none/bypass_hardware.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <bit>

#include "compressor/base/bit_string.hpp"
#include "model/compactor/compactor_shape.hpp"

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

}  // namespace

decoder_verilog bypass_verilog(const chip_config& chip, bool has_unload) {
  decoder_verilog text{.has_unload = has_unload, .has_hold = scan_out_can_stall(chip)};
  if (!is_wires(chip)) text.modules = verilog_folder("none");
  add_shift_gate(text, 1, chip.tester_hz / chip.shift_hz);
  text.body += is_wires(chip)
                   ? std::string(wires_body)
                   : fmt::format(deserialiser_body, chip.pins, chip.chains, chip.buffer_bits,
                                 unit_bits(chip), text.has_unload ? " && !unload" : "");
  return text;
}

double bypass_area(const chip_config& chip) {
  const double gate = shift_gate_area(ceil_div(chip.tester_hz, chip.shift_hz));
  return is_wires(chip) ? gate : gate + deserialiser_area(chip);
}

}  // namespace scanfeed
