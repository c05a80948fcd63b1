#include "model/rtl/top/whole_chip.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <map>

#include "compressor/base/embedded_file.hpp"
#include "model/circuit/insertion/netlist_editor.hpp"
#include "model/rtl/circuit/circuit_files.hpp"
#include "model/rtl/circuit/verilog_text.hpp"
#include "model/rtl/top/design.hpp"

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

  wire [1:0] free_clocks;
  wire [PINS-1:0] levels, driven, sensed;  // in the order of pins.txt
{nets}
  scanfeed_tester #(
      .PINS(PINS),
      .SETUP_VECTORS({setup_vectors}),
      .FIRST_DESIGN_PIN({first_design_pin}),
      .CLOCKS({clocks}),
      .TESTER_HZ(64'd{tester_hz}),
      .FIRST_HZ(64'd{decoder_hz}),
      .SECOND_HZ(64'd{shift_hz})
  ) tester (
      .*
  );

  scanfeed_chip chip (
      {connections}
  );
endmodule
`endif
)";

constexpr std::string_view added_logic_script =
    R"(# Maps all that scanfeed has added to the design, as synthesis.ys maps the decoder and the compactor:
#   yosys added.ys
read_verilog -lib cells.v
read_verilog -sv -defer scanfeed_*.v
read_verilog -sv scan_cells.v circuit.v chip.v
hierarchy -check -top scanfeed_chip
)";

/// The ports of the chip, and what the testbench connects them to.
class chip_pins {
 public:
  chip_pins(const netlist& design, const decoder_verilog& decoders, const chip_config& chip,
            const std::vector<std::string>& signals)
      : first_design_pin(signals.size() - design.ports.size()) {
    for (std::size_t pin = 0; pin < first_design_pin; ++pin) channels_[signals[pin]] = pin;
    add_port("test", wire_of("test"));
    for (const char* name : {"reset_n", "tester_clock"}) add_own(name, wire_of(name));
    add_bus("pins", "levels", chip.pins, "input");
    add_own("scan_enable", wire_of("scan_enable"));
    if (decoders.has_unload) add_control("unload");
    if (decoders.has_hold) add_control("hold");
    if (decoders.has_own_clocks) {
      has_free_clocks = !has_signal("shift_clock");
      add_own("decoder_clock", has_free_clocks ? "free_clocks[0]" : wire_of("decoder_clock"));
      add_own("shift_clock", has_free_clocks ? "free_clocks[1]" : wire_of("shift_clock"));
      test_logic.insert(test_logic.end(), {".ready()", ".refused()"});
    }
    add_bus("responses", "sensed", chip.out_pins, "output");
    for (const verilog_port& port : verilog_ports(design.ports)) add_design(port);
  }

  std::vector<std::string> ports;
  std::vector<std::string> test_logic;
  std::vector<std::string> connections;
  std::string nets;
  std::size_t first_design_pin;
  bool has_free_clocks = false;

 private:
  static std::string signal_of(std::string_view port) {
    return fmt::format("\"scanfeed_{}\"", port);
  }
  bool has_signal(std::string_view port) const { return channels_.contains(signal_of(port)); }
  std::string wire_of(std::string_view port) const {
    return fmt::format("levels[{}]", channels_.at(signal_of(port)));
  }

  void add_port(std::string_view name, std::string_view outside,
                std::string_view type = "input wire") {
    ports.push_back(fmt::format("{} scanfeed_{}", type, name));
    connections.push_back(fmt::format(".scanfeed_{}({})", name, outside));
  }

  void add_own(std::string_view name, std::string_view outside,
               std::string_view type = "input wire") {
    add_port(name, outside, type);
    test_logic.push_back(fmt::format(".{0}(scanfeed_{0})", name));
  }

  void add_bus(const std::string& name, std::string_view side, unsigned width,
               std::string_view direction) {
    const std::size_t first = channels_.at(signal_of(name + "[0]"));
    add_own(name, fmt::format("{}[{}:{}]", side, first + width - 1, first),
            fmt::format("{} wire [{}:0]", direction, width - 1));
  }

  void add_control(std::string_view name) {
    if (has_signal(name)) return add_own(name, wire_of(name));
    test_logic.push_back(fmt::format(".{}(1'b0)", name));
  }

  void add_design(const verilog_port& port) {
    std::vector<std::string> bits;
    for (std::uint32_t place = 0; place < port.width; ++place) {
      const std::size_t pin = first_design_pin + port.first + place;
      if (port.direction != pin_direction::inout) {
        const char* side = port.direction == pin_direction::input ? "levels" : "sensed";
        bits.push_back(fmt::format("{}[{}]", side, pin));
        continue;
      }
      nets += fmt::format(
          "  wire pad_{0} = driven[{0}] ? levels[{0}] : 1'bz;\n  assign sensed[{0}] = pad_{0};\n",
          pin);
      bits.push_back(fmt::format("pad_{}", pin));
    }
    ports.push_back(port.declaration());
    connections.push_back(bits.size() == 1
                              ? fmt::format(".{}({})", port.name, bits[0])
                              : fmt::format(".{}({{{}}})", port.name, fmt::join(bits, ", ")));
  }

  std::map<std::string, std::size_t> channels_;
};

}  // namespace

std::vector<text_file> whole_chip_files(const restitched_design& circuit,
                                        const decoder_verilog& decoders, const chip_config& chip,
                                        const chip_program& program) {
  using fmt::arg;
  const chip_pins pins(circuit.original, decoders, chip, program.signals);
  const char* clock = decoders.has_own_clocks ? "scanfeed_shift_clock" : "scanfeed_tester_clock";
  std::vector<text_file> files{
      {"chip.v",
       fmt::format(chip_module, arg("lint", gate_level_lint),
                   arg("ports", fmt::join(pins.ports, ",\n    ")), arg("chains", chip.chains),
                   arg("clock", clock), arg("circuit", circuit_module),
                   arg("test_logic", fmt::join(pins.test_logic, ",\n      ")))},
      {"testbench.v",
       fmt::format(chip_testbench, arg("lint", gate_level_lint),
                   arg("pins", program.signals.size()), arg("setup_vectors", program.setup_vectors),
                   arg("nets", pins.nets), arg("first_design_pin", pins.first_design_pin),
                   arg("clocks", pins.has_free_clocks ? 2 : 0), arg("tester_hz", chip.tester_hz),
                   arg("decoder_hz", chip.decoder_hz), arg("shift_hz", chip.shift_hz),
                   arg("connections", fmt::join(pins.connections, ",\n      ")))},
      {"pins.txt", fmt::format("{}\n", fmt::join(program.signals, "\n"))},
      {"added.ys", std::string(added_logic_script).append(mapping_script())}};
  for (circuit_file& file : circuit_files(circuit))
    files.push_back({std::move(file.name), std::move(file.text)});
  for (const auto& [name, bytes] : chip_folder_files())
    files.push_back({std::string(name), std::string(bytes)});
  return files;
}

double chain_clock_gate_area() { return 2 * added_gates::latch + 3 * added_gates::and_gate; }

}  // namespace scanfeed
