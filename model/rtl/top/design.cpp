#include "model/rtl/top/design.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "compressor/base/embedded_file.hpp"
#include "model/rtl/compactor/compactor_hardware.hpp"

namespace scanfeed {

std::span<const embedded_file> rtl_folder_files();

namespace {

constexpr std::string_view top_module =
    R"(// All that stands between the tester and the chains of this chip. Written by `scanfeed rtl`.
module scanfeed_top (
    {}
);
{}{}endmodule
)";

constexpr std::string_view compactor_instance = R"(
  scanfeed_compactor compactor (
      .shift_clock({}),
      .shift(chain_enable && scan_enable),
      .*
  );
)";

constexpr std::string_view testbench_module =
    R"(// Written by `scanfeed rtl`; see README.txt.
`ifndef SYNTHESIS
module testbench;
  localparam PINS = {}, CHAINS = {}, DECODERS = {}, OUT_PINS = {};

  wire reset_n, tester_clock, decoder_clock, shift_clock;
  wire refused, scan_enable, unload, hold, chain_enable, sets_mask;
  wire [PINS-1:0] pins;
  wire [DECODERS-1:0] ready;
  wire [CHAINS-1:0] scan_in, scan_out;
  wire [OUT_PINS-1:0] responses;

{}  tester #(PINS, CHAINS, DECODERS, OUT_PINS, {:d}) tester (.*);
  scanfeed_top chip (.*);
endmodule
`endif
)";

bool has_compactor(const chip_config& chip) { return chip.compactor != compactor_kind::assumed; }

std::string top_text(const decoder_verilog& decoders, const chip_config& chip) {
  std::vector<std::string> ports;
  const auto add = [&](bool present, std::string port) {
    if (present) ports.push_back(std::move(port));
  };
  add(true, "input  wire reset_n");
  add(true, "input  wire tester_clock");
  add(true, fmt::format("input  wire [{}-1:0] pins", chip.pins));
  add(decoders.has_own_clocks, fmt::format("output wire [{}-1:0] ready", chip.decoders));
  add(decoders.has_own_clocks, "input  wire decoder_clock");
  add(decoders.has_own_clocks, "output wire refused");
  add(decoders.has_own_clocks, "input  wire shift_clock");
  add(true, "input  wire scan_enable");
  add(decoders.has_unload, "input  wire unload");
  add(decoders.has_hold, "input  wire hold");
  add(true, "output wire chain_enable");
  add(true, fmt::format("output wire [{}-1:0] scan_in", chip.chains));
  add(has_compactor(chip), "output wire sets_mask");
  add(has_compactor(chip), fmt::format("input  wire [{}-1:0] scan_out", chip.chains));
  add(has_compactor(chip), fmt::format("output wire [{}-1:0] responses", chip.out_pins));
  const char* chain_clock = decoders.has_own_clocks ? "shift_clock" : "tester_clock";
  return fmt::format(top_module, fmt::join(ports, ",\n    "), decoders.body,
                     has_compactor(chip) ? fmt::format(compactor_instance, chain_clock) : "");
}

std::string testbench_text(const decoder_verilog& decoders, const chip_config& chip) {
  std::string absent_outputs;
  if (!decoders.has_own_clocks) absent_outputs += "  assign {ready, refused} = 0;\n";
  if (!has_compactor(chip)) absent_outputs += "  assign {sets_mask, responses} = 0;\n";
  return fmt::format(testbench_module, chip.pins, chip.chains, chip.decoders,
                     has_compactor(chip) ? chip.out_pins : 1, absent_outputs, has_compactor(chip));
}

}  // namespace

std::vector<text_file> design_files(const decoder_verilog& decoders, const chip_config& chip) {
  std::vector<text_file> files = decoders.modules;
  files.push_back({"scanfeed_top.v", top_text(decoders, chip)});
  files.push_back({"testbench.v", testbench_text(decoders, chip)});
  if (has_compactor(chip)) {
    for (text_file& file : compactor_verilog(compactor_shape(chip)))
      files.push_back(std::move(file));
  }
  for (const auto& [name, bytes] : rtl_folder_files()) {
    files.push_back({std::string(name), std::string(bytes)});
  }
  return files;
}

std::string_view mapping_script() {
  const std::span<const embedded_file> files = rtl_folder_files();
  const std::string_view script =
      std::ranges::find(files, "synthesis.ys", &embedded_file::name)->bytes;
  return script.substr(script.find("\n\n") + 1);
}

}  // namespace scanfeed
