#include "model/rtl/linear/linear_hardware.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <bit>

#include "model/compactor/compactor_shape.hpp"

namespace scanfeed {
namespace {

constexpr std::string_view linear_module =
    R"(// A linear decoder: its ring, its phase shifter and its list of paces. They follow from the numbers
// of pins, chains, stages and slices, whatever the patterns. Written by `scanfeed rtl`.
module {name} (
    input  wire reset_n,
    input  wire tester_clock,
    input  wire [{pins}-1:0] pins,
    input  wire shift,
    output wire has_slice,
    output wire [{chains}-1:0] slice
);
  wire take_word;
  wire [{pace_bits}-1:0] pace;
  reg [{count_bits}-1:0] first_words, step_words;
  reg [3:0] sixteenths;
  reg [{stages}-1:0] ring;

  scanfeed_pacer #(.PINS({pins}), .SLICES({slices}), .PACE_BITS({pace_bits}), .COUNT_BITS({count_bits})) pacer (.*);

  always @*
    case (pace)
{paces}    endcase

  // The last stage comes first.
  always @(posedge tester_clock or negedge reset_n)
    if (!reset_n) ring <= 0;
    else if (take_word)
      ring <= {{
{ring}
      }};

  // The last chain comes first.
  assign slice = {{
{taps}
  }};
endmodule
)";

unsigned count_bits(const linear_shape& shape) {
  std::uint64_t most = ceil_div(1 + shape.pace_bits(), shape.wiring().pins());
  for (const pace& each : shape.paces()) most = std::max(most, each.words_for(1));
  return std::bit_width(most);
}

std::string pace_lines(const linear_shape& shape) {
  std::string lines;
  for (std::size_t number = 0; number < shape.paces().size(); ++number) {
    const pace& each = shape.paces()[number];
    lines += fmt::format(
        "      {1}'d{2}: {{first_words, step_words, sixteenths}} = {{{0}'d{3}, {0}'d{4}, "
        "4'd{5}}};\n",
        count_bits(shape), shape.pace_bits(), number, each.words_for(1), each.step / pace::unit,
        each.step % pace::unit);
  }
  return lines;
}

std::string ring_lines(const ring_wiring& wiring) {
  const unsigned stages = wiring.stages();
  std::vector<std::string> sums;
  for (unsigned stage = 0; stage < stages; ++stage) {
    sums.push_back(fmt::format("        ring[{}]", (stage + stages - 1) % stages));
  }
  for (const auto& [from, to] : wiring.chords()) sums[to] += fmt::format(" ^ ring[{}]", from);
  for (const auto& [pin, stage] : wiring.injectors())
    sums[stage] += fmt::format(" ^ pins[{}]", pin);
  return fmt::format("{}", fmt::join(sums.rbegin(), sums.rend(), ",\n"));
}

std::string tap_lines(const ring_wiring& wiring) {
  std::vector<std::string> sums;
  for (const auto& [a, b, c] : wiring.taps()) {
    sums.push_back(fmt::format("    ring[{}] ^ ring[{}] ^ ring[{}]", a, b, c));
  }
  return fmt::format("{}", fmt::join(sums.rbegin(), sums.rend(), ",\n"));
}

std::string module_text(const std::string& name, const linear_shape& shape) {
  using fmt::arg;
  const ring_wiring& wiring = shape.wiring();
  return fmt::format(linear_module, arg("name", name), arg("pins", wiring.pins()),
                     arg("chains", wiring.chains()), arg("stages", wiring.stages()),
                     arg("slices", shape.slices()), arg("pace_bits", shape.pace_bits()),
                     arg("count_bits", count_bits(shape)), arg("paces", pace_lines(shape)),
                     arg("ring", ring_lines(wiring)), arg("taps", tap_lines(wiring)));
}

}  // namespace

decoder_verilog linear_verilog(std::span<const linear_shape> shapes, const chip_config& chip) {
  decoder_verilog verilog{.has_hold = scan_out_can_stall(chip),
                          .modules = verilog_folder("linear")};
  add_shift_gate(verilog, chip.decoders, chip.tester_hz / chip.shift_hz);
  unsigned first_pin = 0;
  unsigned first_chain = 0;
  for (std::size_t index = 0; index < shapes.size(); ++index) {
    const ring_wiring& wiring = shapes[index].wiring();
    const std::string name = fmt::format("scanfeed_linear_decoder_{}", index);
    verilog.modules.push_back({name + ".v", module_text(name, shapes[index])});
    verilog.body +=
        fmt::format(R"(  {0} decoder_{1} (
      .pins(pins[{2}+:{3}]),
      .has_slice(has_slice[{1}]),
      .slice(scan_in[{4}+:{5}]),
      .*
  );
)",
                    name, index, first_pin, wiring.pins(), first_chain, wiring.chains());
    first_pin += wiring.pins();
    first_chain += wiring.chains();
  }
  return verilog;
}

double linear_area(std::span<const linear_shape> shapes, const chip_config& chip) {
  double area = shift_gate_area(chip.tester_hz / chip.shift_hz);
  for (const linear_shape& shape : shapes) {
    const ring_wiring& wiring = shape.wiring();
    const auto sums = static_cast<double>(wiring.injectors().size() + wiring.chords().size() +
                                          2 * std::size_t{wiring.chains()});
    const auto counter_bits =
        static_cast<double>(count_bits(shape) + std::bit_width(shape.slices() - 1));
    // The weights are fitted to Yosys.
    area += 73 + 11.8 * wiring.stages() + 2.17 * sums + 16 * counter_bits +
            4.04 * static_cast<double>(shape.paces().size());
  }
  return area;
}

}  // namespace scanfeed
