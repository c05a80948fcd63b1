#include "scenarios/flow/program/whole_chip.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "compressor/base/embedded_file.hpp"
#include "model/rtl/circuit/circuit_files.hpp"
#include "model/rtl/circuit/verilog_text.hpp"

namespace scanfeed {

std::span<const embedded_file> chip_folder_files();

namespace {

constexpr std::string_view chip_module = R"(// The whole chip. Written by `scanfeed rtl`.
{lint}module scanfeed_chip (
    {ports}
);
  wire scanfeed_chain_enable, scanfeed_sets_mask;
  wire [{chains}-1:0] scanfeed_in, scanfeed_out;

  scanfeed_top scanfeed_test_logic (
      {test_logic},
      .chain_enable(scanfeed_chain_enable),
      .sets_mask(scanfeed_sets_mask),
      .scan_in(scanfeed_in),
      .scan_out(scanfeed_out)
  );

  // The chains' clock gate; replace it by your library's cell. The circuit leaves shifting only
  // after the last pulse has ended.
  reg scanfeed_pulses, scanfeed_shift;
  always @*
    if (!{clock}) begin
      scanfeed_pulses = scanfeed_chain_enable && scanfeed_scan_enable && !scanfeed_sets_mask;
      scanfeed_shift <= scanfeed_scan_enable;
    end
  wire scanfeed_clock = {clock} && scanfeed_pulses;

  {circuit} scanfeed_design (.*);
endmodule
)";

constexpr std::string_view chip_testbench = R"(// Written by `scanfeed rtl`; see README.txt.
`ifndef SYNTHESIS
{lint}module testbench;
  localparam PINS = {pins};

  wire reset_n;
  wire [1:0] free_clocks;
  wire [PINS-1:0] levels, driven, sensed;  // in the order of pins.txt
{nets}
  tester #(
      .PINS(PINS),
      .FIRST_DESIGN_PIN({first_design_pin}),
      .CLOCKS({clocks}),
      .TESTER_HZ(64'd{tester_hz}),
      .FIRST_HZ(64'd{decoder_hz}),
      .SECOND_HZ(64'd{shift_hz})
  ) tester (
      .*
  );

  scanfeed_chip chip (
      .scanfeed_test(1'b1),
      {connections}
  );
endmodule
`endif
)";

/// The ports of the chip, and what the testbench connects them to.
class chip_pins {
 public:
  chip_pins(const netlist& design, const decoder_verilog& decoders, const complete_test& test) {
    const control_pins& controls = test.played().controls;
    add_own("reset_n", "reset_n");
    add_own("tester_clock", take("levels", 1));
    add_own("pins", take("levels", test.chip().pins), test.chip().pins);
    add_own("scan_enable", take("levels", 1));
    add_control("unload", decoders.has_unload, controls.unload);
    add_control("hold", decoders.has_hold, controls.hold);
    if (decoders.has_own_clocks) {
      add_own("decoder_clock", "free_clocks[0]");
      add_own("shift_clock", "free_clocks[1]");
      test_logic.insert(test_logic.end(), {".ready()", ".refused()"});
    }
    add_own("responses", take("sensed", test.chip().out_pins), test.chip().out_pins, "output");
    first_design_pin = count;
    for (const verilog_port& port : verilog_ports(design.ports)) add_design(port);
  }

  std::vector<std::string> ports{"input wire scanfeed_test"};
  std::vector<std::string> test_logic;
  std::vector<std::string> connections;
  std::string nets;
  unsigned first_design_pin = 0;
  unsigned count = 0;

 private:
  std::string take(std::string_view bus, unsigned width) {
    count += width;
    if (width == 1) return fmt::format("{}[{}]", bus, count - 1);
    return fmt::format("{}[{}:{}]", bus, count - 1, count - width);
  }

  void add_own(std::string_view name, std::string_view outside, unsigned width = 0,
               std::string_view direction = "input") {
    const std::string range = width == 0 ? "" : fmt::format("[{}:0] ", width - 1);
    ports.push_back(fmt::format("{} wire {}scanfeed_{}", direction, range, name));
    test_logic.push_back(fmt::format(".{0}(scanfeed_{0})", name));
    connections.push_back(fmt::format(".scanfeed_{}({})", name, outside));
  }

  void add_control(std::string_view name, bool is_port, bool is_pin) {
    const std::string outside = is_pin ? take("levels", 1) : "";
    if (is_port && is_pin) add_own(name, outside);
    if (is_port && !is_pin) test_logic.push_back(fmt::format(".{}(1'b0)", name));
  }

  void add_design(const verilog_port& port) {
    std::vector<std::string> bits;
    for (std::uint32_t left = port.width; left > 0; --left) {
      if (port.direction != pin_direction::inout) {
        bits.push_back(take(port.direction == pin_direction::input ? "levels" : "sensed", 1));
        continue;
      }
      nets += fmt::format(
          "  wire pad_{0} = driven[{0}] ? levels[{0}] : 1'bz;\n  assign sensed[{0}] = pad_{0};\n",
          count);
      bits.push_back(fmt::format("pad_{}", count++));
    }
    ports.push_back(port.declaration());
    connections.push_back(bits.size() == 1
                              ? fmt::format(".{}({})", port.name, bits[0])
                              : fmt::format(".{}({{{}}})", port.name, fmt::join(bits, ", ")));
  }
};

std::string pin_list(const stil_signals& signals) {
  std::string text = fmt::format("{}\n", stil_signals::clock);
  for (const auto* names : {&signals.data, &signals.control, &signals.responses, &signals.design})
    for (const std::string& name : *names) text += name + '\n';
  return text;
}

}  // namespace

std::vector<text_file> whole_chip_files(const restitched_design& circuit,
                                        const decoder_verilog& decoders,
                                        const complete_test& test) {
  using fmt::arg;
  const chip_config& chip = test.chip();
  const chip_pins pins(circuit.original, decoders, test);
  const char* clock = decoders.has_own_clocks ? "scanfeed_shift_clock" : "scanfeed_tester_clock";
  std::vector<text_file> files{
      {"chip.v",
       fmt::format(chip_module, arg("lint", gate_level_lint),
                   arg("ports", fmt::join(pins.ports, ",\n    ")), arg("chains", chip.chains),
                   arg("clock", clock), arg("circuit", circuit_module),
                   arg("test_logic", fmt::join(pins.test_logic, ",\n      ")))},
      {"testbench.v",
       fmt::format(chip_testbench, arg("lint", gate_level_lint), arg("pins", pins.count),
                   arg("nets", pins.nets), arg("first_design_pin", pins.first_design_pin),
                   arg("clocks", decoders.has_own_clocks ? 2 : 0), arg("tester_hz", chip.tester_hz),
                   arg("decoder_hz", chip.decoder_hz), arg("shift_hz", chip.shift_hz),
                   arg("connections", fmt::join(pins.connections, ",\n      ")))},
      {"pins.txt", pin_list(test.signals())}};
  for (circuit_file& file : circuit_files(circuit))
    files.push_back({std::move(file.name), std::move(file.text)});
  for (const auto& [name, bytes] : chip_folder_files())
    files.push_back({std::string(name), std::string(bytes)});
  return files;
}

}  // namespace scanfeed
