#include "model/rtl/compactor/compactor_hardware.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <bit>

namespace scanfeed {
namespace {

constexpr std::string_view compactor_module =
    R"(// All that stands between the chains and the out pins. Written by `scanfeed rtl`.
module scanfeed_compactor (
    input  wire reset_n,
    input  wire tester_clock,
    input  wire shift_clock,
    input  wire shift,  // the coming edge of shift_clock takes a slice from the decoders, or unloads
    // verilator lint_off UNUSEDSIGNAL
    input  wire [{chains}-1:0] scan_in,
    // verilator lint_on UNUSEDSIGNAL
    output wire sets_mask,  // that slice is for the mask, and must not reach the chains
    input  wire [{chains}-1:0] scan_out,
    output wire [{out_pins}-1:0] responses
);
  wire [{bits}-1:0] sums;

{network}
  scanfeed_response_register #(.BITS({bits}), .OUT_PINS({out_pins}), .FEEDBACK({bits}'h{feedback:x})) outputs (
      .take(shift && !sets_mask),
      .*
  );
endmodule
)";

constexpr std::string_view masked_network = R"(  wire [{0}-1:0] seen;

  scanfeed_mask #(.CHAINS({0}), .SLICES({1}), .MASK_SLICES({2}), .WINDOW_BITS({3})) masking (.*);

  // The last bit comes first.
  assign sums = {{
{4}
  }};
)";

std::string network_of(const compactor_shape& shape) {
  if (shape.mask_bits() == 0) return "  assign sets_mask = 0;\n  assign sums = scan_out;\n";
  std::vector<std::string> sums(shape.register_bits());
  for (unsigned chain = 0; chain < shape.chains(); ++chain) {
    for (const unsigned bit : shape.row(chain)) {
      const bool line_is_full = sums[bit].size() - (sums[bit].rfind('\n') + 1) > 84;
      sums[bit] += sums[bit].empty() ? "    " : line_is_full ? "\n      ^ " : " ^ ";
      sums[bit] += fmt::format("seen[{}]", chain);
    }
  }
  std::replace(sums.begin(), sums.end(), std::string(), std::string("    1'b0"));
  return fmt::format(masked_network, shape.chains(), shape.slices(), shape.mask_slices(),
                     shape.window_number_bits(), fmt::join(sums.rbegin(), sums.rend(), ",\n"));
}

}  // namespace

std::vector<text_file> compactor_verilog(const compactor_shape& shape) {
  using fmt::arg;
  std::vector<text_file> files = verilog_folder("compactor");
  std::erase_if(files, [&](const text_file& file) {
    return shape.mask_bits() == 0 && file.name == "scanfeed_mask.v";
  });
  files.push_back(
      {"scanfeed_compactor.v",
       fmt::format(compactor_module, arg("chains", shape.chains()),
                   arg("out_pins", shape.out_pins()), arg("bits", shape.register_bits()),
                   arg("network", network_of(shape)), arg("feedback", shape.feedback()))});
  return files;
}

// The weights are fitted to Yosys.
double compactor_area(const compactor_shape& shape) {
  if (shape.kind() == compactor_kind::assumed) return 0;
  const double bits = shape.register_bits();
  double area = 8.34 * bits + (shape.accumulates() ? 45 : 0);
  if (shape.groups() > 1) {
    area += 3.09 * (bits - shape.out_pins()) + 12.1 * std::bit_width(shape.groups() - 1);
  }
  if (shape.mask_bits() == 0) return area;
  double sums = 0;
  for (unsigned chain = 0; chain < shape.chains(); ++chain) {
    sums += static_cast<double>(shape.row(chain).size());
  }
  const double counter_bits = std::bit_width(std::max(shape.slices(), shape.mask_slices()) - 1);
  return area + 22 + 9.98 * shape.chains() + 3.51 * std::max(sums - bits, 0.0) +
         14.7 * counter_bits + 38.9 * shape.window_number_bits();
}

}  // namespace scanfeed
